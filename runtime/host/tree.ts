// The trees that std/internal/tree.y builds, and the events that std/internal/widget.y reads.

import { escapeHtml } from './quoting.ts';

/** What `html.raw` was given. */
export interface Markup {
  readonly raw: string;
}

export interface Tree {
  /** Empty for a group of children with no element around them. */
  readonly tag: string;
  /** By name: text, a boolean or a pinned handler. `key` is among them. */
  readonly attributes: Map<string, unknown>;
  readonly children: (Tree | Markup | string)[];
  /** The markup of the children. */
  markup: string;
  /** The pinned function of an `html.map`. */
  readonly mapper?: unknown;
}

export function newTree(tag: string): Tree {
  return { tag, attributes: new Map(), children: [], markup: '' };
}

export function newMappedTree(mapper: unknown): Tree {
  return { ...newTree(''), mapper };
}

/** The names that mean something to the patcher are kept in lower case. SVG needs the others as they are. */
export function addAttribute(tree: Tree, name: string, value: unknown): Tree {
  tree.attributes.set(/^(on|(key|value|checked|selected)$)/i.test(name) ? name.toLowerCase() : name, value);
  return tree;
}

export function addTree(tree: Tree, child: Tree | Markup | string, markup: string): Tree {
  tree.children.push(child);
  tree.markup += markup;
  return tree;
}

export function addText(tree: Tree, text: string): Tree {
  return addTree(tree, text, escapeHtml(text));
}

export function addMarkup(tree: Tree, raw: string): Tree {
  return addTree(tree, { raw }, raw);
}

export function markupIn(tree: Tree): string {
  return tree.markup;
}

/** The element that has the handler if it is a control, else the one that the event came from. */
function controlOf({ currentTarget, target }: Event): Partial<HTMLInputElement> {
  return (typeof (currentTarget as HTMLInputElement).value === 'string' ? currentTarget : target) as HTMLInputElement;
}

export function eventType(event: Event): string {
  return event.type;
}

export function eventValue(event: Event): string {
  const { value } = controlOf(event);
  return typeof value === 'string' ? value : '';
}

export function eventChecked(event: Event): boolean {
  return controlOf(event).checked === true;
}

/** While an input method composes text, its keys are its own. */
export function eventKey(event: KeyboardEvent): string {
  return typeof event.key === 'string' && !event.isComposing ? event.key : '';
}
