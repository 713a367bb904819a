// Shows a Y value in a page, and shows the result of each of its handlers in its place.

import { pinnedValues } from '../crossing.ts';
import { callEntry } from '../entry.ts';
import { isPlainObject } from '../host/from-js.ts';
import { numberText } from '../host/number-text.ts';
import { newTree, type Tree } from '../host/tree.ts';
import { patchChildren, type Shown } from './patch.ts';

/** Without a value, it shows the file's. */
export function mountWidget(root: Element, value: unknown): void {
  if (!root?.replaceChildren) throw new TypeError(`\`mount\` needs an element, but got ${root}`);
  let tree = treeWith('', value === undefined ? callEntry<Tree>('draw', '`Render`') : childFor(value));
  let shown: Shown[] = [];
  let isBusy = false;

  function show(): void {
    const waiting = new Set(root.querySelectorAll('[autofocus]'));
    shown = patchChildren(root, shown, tree, [], react);
    // A browser heeds `autofocus` only once for each page.
    [...root.querySelectorAll<HTMLElement>('[autofocus]')].find((element) => !waiting.has(element))?.focus();
  }

  function react({ nodes, attributes, mappers }: Shown, event: Event): void {
    // Patching fires events too, and an event goes on to elements that were removed. Their handlers are out of date.
    if (isBusy || !root.contains(nodes[0])) return;
    if (event.type === 'submit') event.preventDefault();
    const control = event.target as HTMLInputElement;
    const { checked } = control;
    isBusy = true;
    try {
      tree = callEntry('react', 'a handler', attributes.get(`on${event.type}`), mappers, event);
    } catch (error) {
      reportError(error);
    }
    try {
      // After a failure this takes back what the user typed or ticked.
      show();
      // A box is ticked before the click reaches the elements around it, and its own `change` is still to come.
      if (event.type === 'click' && control !== nodes[0] && checked !== undefined) control.checked = checked;
    } finally {
      isBusy = false;
    }
  }

  root.replaceChildren();
  show();
}

function treeWith(tag: string, ...children: Tree['children']): Tree {
  return { ...newTree(tag), children };
}

/** JavaScript's own data is shown as its copy in Y would be. It is not copied, which would take most of the library. */
function childFor(value: unknown): Tree | string {
  if (pinnedValues.has(value as object)) return callEntry('drawPinned', '`Render`', pinnedValues.get(value as object));
  const wrap = (tag: string, item: unknown): Tree => treeWith(tag, childFor(item));
  if (Array.isArray(value)) return { ...newTree('ul'), children: Array.from(value, (item) => wrap('li', item)) };
  if (value instanceof Map || (value && isPlainObject(value))) {
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return { ...newTree('dl'), children: entries.flatMap(([key, item]) => [wrap('dt', key), wrap('dd', item)]) };
  }
  if (typeof value === 'number') return numberText(value);
  return Object(value) === value ? '<host>' : String(value ?? null);
}
