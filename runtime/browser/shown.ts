// What a page shows at present: a tree beside the DOM, with the view that each node was last patched to.

import type { startJob } from '../tasks.ts';
import { BLANK, type Tree, type View } from './view.ts';

/** Runs after each drawing. It gets the child whose handler led to that, and the handler's argument. */
export type Watcher = (source?: Shown, argument?: unknown) => void;

/** One mounted widget. */
export interface Page {
  readonly element: Element;
  readonly watchers: Set<Watcher>;
  /** Calls a child's handler, and draws what that gives. */
  react(source: Shown, name: string, argument: unknown): void;
  readonly startJob: typeof startJob;
  /** Takes the failure of a task that has no `onError`, in place of the window. */
  readonly report?: (error: unknown) => void;
}

export interface Shown {
  readonly page: Page;
  /** Absent for the root, and once it is removed. */
  parent?: Shown;
  /** Only raw markup and effects have other than one. */
  nodes: ChildNode[];
  view: View;
  /** What it is about to be patched to. */
  wanted: View;
  children: Shown[];
  /** Its place in its list as that was written, and the places of the nested lists around it. */
  place: number;
  list?: string;
  /** Those of the `html.map`s between it and its parent, innermost first. */
  mappers?: readonly unknown[];
  /** The latest block, if `view` was filled in from one. */
  block?: Tree;
  handleEvent(event: Event): void;
}

export function newShown(page: Page, nodes: ChildNode[], place: number, wanted: View): Shown {
  return { page, parent: undefined, nodes, view: BLANK, wanted, children: [], place, handleEvent };
}

function handleEvent(this: Shown, event: Event): void {
  const name = `on${event.type}`;
  if (handlerOf(this, name) === false) return;
  if (name === 'onsubmit') event.preventDefault();
  this.page.react(this, name, event);
}

/** `false` if there is none. Inside a block, a function gives the latest. */
export function handlerOf({ view }: Shown, name: string): unknown {
  const handler = (view as Tree).attributes[name] ?? false;
  return typeof handler === 'function' ? handler() : handler;
}

export function isShown(shown: Shown): boolean {
  return shown.parent ? isShown(shown.parent) : shown.nodes[0] === shown.page.element;
}

/** Innermost first. */
export function mappersAround({ mappers = [], parent }: Shown): unknown[] {
  return parent ? [...mappers, ...mappersAround(parent)] : [];
}
