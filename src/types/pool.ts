// The generic records that meet many others. One atom, `POOLED`, stands for them all, so that a type stays small
// however many there are.

import { remember } from '../support/collections.ts';
import { type Cell, NEVER, newCell, type Shape } from './atoms.ts';

/** Picks the records that an operation applies to: those with a key, or those that pass a test. */
export type Selector = string | ((shape: Shape) => boolean);

/** Each page becomes one function, and is all that must be analysed again when a record is added to it. */
const PAGE_SIZE = 48;

export class Pool {
  private readonly members = new Set<Shape>();
  /** Full pages, then one with room. */
  private readonly pages = new Map<Selector, Cell[]>();
  private readonly tests = new Set<(shape: Shape) => boolean>();

  admit(shape: Shape): void {
    if (this.members.has(shape)) return;
    this.members.add(shape);
    const { members, addable = [] } = shape.layout;
    for (const key of new Set([...members.keys(), ...addable])) this.list(shape, key);
    for (const test of this.tests) if (test(shape)) this.list(shape, test);
  }

  /** Pages are read in order, up to the first that is empty. */
  page(selector: Selector, index: number): Cell {
    if (typeof selector !== 'string' && !this.tests.has(selector)) {
      this.tests.add(selector);
      for (const shape of this.members) if (selector(shape)) this.list(shape, selector);
    }
    return this.pagesOf(selector)[index] ?? newCell(NEVER);
  }

  hasKey(key: string): boolean {
    return this.page(key, 0).type.length > 0;
  }

  private pagesOf(selector: Selector): Cell[] {
    return remember(this.pages, selector, () => [newCell(NEVER)]);
  }

  private list(shape: Shape, selector: Selector): void {
    const pages = this.pagesOf(selector);
    const last = pages[pages.length - 1];
    last.type = [...last.type, shape];
    if (last.type.length === PAGE_SIZE) pages.push(newCell(NEVER));
    for (const reader of last.readers) reader.invalidate();
  }
}
