// Changes the DOM to match a view, keeping the nodes that are still wanted.
//
// What is called with `?.` is left out of the glue of a program that has no use for it: see src/bindings/browser.ts.

import { changedBlock, cloneBlock } from './blocks.ts';
import { bindControl } from './controls.ts';
import { createElement, read } from './dom.ts';
import { startEffect } from './effects.ts';
import { matchChildren, movedChildren } from './matching.ts';
import { parseRaw } from './raw.ts';
import { newShown, type Shown } from './shown.ts';
import { setSpecialAttribute } from './special-attributes.ts';
import type { Tree, View } from './view.ts';

/** Brings a child to its `wanted` view. Gives whether that changed anything on screen. */
function patch(shown: Shown): boolean {
  const before = shown.view as Tree;
  const view = changedBlock?.(shown) ?? shown.wanted;
  if (view === before) return false;
  shown.view = view;
  if (typeof view === 'string') {
    shown.nodes[0].nodeValue = view;
    return true;
  }
  if (view.tag[0] === '#') return false;
  let isChanged = false;
  for (const name in before.attributes)
    if (!Object.hasOwn(view.attributes, name)) isChanged = setAttribute(shown, name) || isChanged;
  for (const name in view.attributes) {
    const value = view.attributes[name];
    if (value === before.attributes[name]) continue;
    if (!name.startsWith('on')) isChanged = setAttribute(shown, name, value);
    else if (before.attributes[name] === undefined) addEventListener.call(shown.nodes[0], name.slice(2), shown);
  }
  return patchChildren(shown, view.children) || isChanged;
}

function setAttribute(shown: Shown, name: string, value?: unknown): true {
  if (bindControl?.(shown, name, value) || setSpecialAttribute?.(shown, name, value)) return true;
  const [element] = shown.nodes;
  if (value || value === '')
    Element.prototype.setAttribute.call(element, name, value === true ? '' : (value as string));
  else Element.prototype.removeAttribute.call(element, name);
  return true;
}

export function patchChildren(parent: Shown, views: readonly View[]): boolean {
  const old = parent.children;
  const children =
    matchChildren?.(parent, views, create) ??
    views.map((view, place) => {
      const child = old[place];
      if (!child || (child.view as Tree).tag !== (view as Tree).tag) return create(parent, view, place);
      child.wanted = view;
      return child;
    });
  let isChanged = false;
  let needsArranging = children.length !== old.length;
  children.forEach((child, index) => {
    if (patch(child)) {
      isChanged = true;
      needsArranging ||= read(child.nodes[0], 'parentNode') !== (parent.nodes[0] as Node);
    }
    needsArranging ||= child !== old[index];
  });
  if (needsArranging) arrange(parent, children);
  return isChanged || needsArranging;
}

function create(parent: Shown, view: View, place: number): Shown {
  const shown = newShown(parent.page, [], place, view);
  shown.parent = parent;
  const element = parent.nodes[0] as Element;
  shown.nodes =
    typeof view === 'string'
      ? [new Text()]
      : (cloneBlock?.(shown, element) ??
        parseRaw?.(shown, element) ??
        startEffect?.(shown) ?? [createElement(element, view.tag)]);
  return shown;
}

function arrange(parent: Shown, children: Shown[]): void {
  const [element] = parent.nodes;
  const container = element instanceof HTMLTemplateElement ? element.content : element;
  const isInside = (node: Node): boolean => read(node, 'parentNode') === container;
  const old = parent.children;
  for (const child of old) child.parent = undefined;
  for (const child of children) child.parent = parent;
  parent.children = children;

  // Where a script has replaced one of our nodes, its stand-in must go. Else what scripts have added can stay.
  const stale = new Set(old.every(({ nodes }) => nodes.every(isInside)) ? [] : read(container, 'childNodes'));
  for (const child of old) for (const node of child.nodes) child.parent ? stale.delete(node) : stale.add(node);
  for (const node of stale) if (isInside(node)) Node.prototype.removeChild.call(container, node);

  const moved = movedChildren?.(old, children, container);
  let previous: Node | undefined;
  for (const child of children) {
    for (const node of child.nodes) {
      if (moved?.has(child) || !isInside(node)) {
        const next = previous ? read(previous, 'nextSibling') : read(container, 'firstChild');
        Node.prototype.insertBefore.call(container, node, next);
      }
      previous = node;
    }
  }
}
