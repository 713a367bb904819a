// Shows a Y value in a page, and shows the result of each of its handlers in its place.

import { callEntry } from '../entry.ts';
import { isPlainObject } from '../host/from-js.ts';
import { numberText } from '../host/number-text.ts';
import { Pinned } from '../pins.ts';
import { startJob } from '../tasks.ts';
import { patchChildren } from './patch.ts';
import { handlerOf, isShown, mappersAround, newShown, type Page, type Shown } from './shown.ts';
import { BLANK, type View } from './view.ts';

/** Without a value, it shows the file's. */
export function mountWidget(element: Element, value: unknown): void {
  if (!element?.replaceChildren) throw new TypeError(`\`mount\` needs an element, but got ${element}`);
  let view = value === undefined ? callEntry<View>('draw', '`Render`') : viewOfData(value);
  const waiting: Parameters<Page['react']>[] = [];
  const page: Page = { element, watchers: new Set(), react, startJob };
  const root = newShown(page, [element], 0, view);

  function show(source?: Shown, argument?: unknown): void {
    patchChildren(root, [view]);
    for (const watcher of page.watchers) watcher(source, argument);
  }

  /** Handlers and patching fire events too, as by moving the focus. Those wait for the drawing that is under way. */
  function react(...call: Parameters<Page['react']>): void {
    if (waiting.push(call) > 1) return;
    try {
      for (const each of waiting) answer(...each);
    } finally {
      waiting.length = 0;
    }
  }

  function answer(source: Shown, name: string, argument: unknown): void {
    // An event goes on to elements that were removed, whose handlers are out of date.
    const handler = isShown(source) && handlerOf(source, name);
    if (handler === false) return;
    try {
      view = callEntry('react', 'a handler', handler, mappersAround?.(source) ?? [], argument);
    } catch (error) {
      reportError(error);
    }
    // After a failure this takes back what the user typed or ticked.
    show(source, argument);
  }

  // This ends the effects of a widget that was here before.
  element.dispatchEvent(new Event('y-mount'));
  element.replaceChildren();
  show();
}

/** JavaScript's own data is shown as its copy in Y would be. It is not copied, which would take most of the library. */
function viewOfData(value: unknown): View {
  const pinned = Pinned.behind(value);
  if (pinned !== undefined) return callEntry('drawPinned', '`Render`', pinned);
  const wrap = (tag: string, item: unknown): View => ({ ...BLANK, tag, children: [viewOfData(item)] });
  if (Array.isArray(value)) return { ...BLANK, tag: 'ul', children: Array.from(value, (item) => wrap('li', item)) };
  if (value instanceof Map || (value && isPlainObject(value))) {
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return { ...BLANK, tag: 'dl', children: entries.flatMap(([key, item]) => [wrap('dt', key), wrap('dd', item)]) };
  }
  if (typeof value === 'number') return numberText(value);
  return Object(value) === value ? '<host>' : String(value ?? null);
}
