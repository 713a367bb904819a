// Collects the syntax errors of one file, leaving out those that only follow from another.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { type Message, tooManyErrors } from '../diagnostics/syntax-messages.ts';
import type { Source } from '../source/source.ts';

const MAX_ERRORS = 20;

export class ErrorList {
  private readonly source: Source;
  private readonly found: Diagnostic[] = [];
  private overflowed = false;
  private derailed = false;

  constructor(source: Source) {
    this.source = source;
  }

  add(start: number, end: number, message: Message): void {
    if (this.found.length === MAX_ERRORS) this.overflowed = true;
    else this.found.push({ severity: 'error', span: { source: this.source, start, end }, ...message });
  }

  /** For an error after which the structure of the file is a guess. */
  addDerailing(start: number, end: number, message: Message): void {
    this.add(start, end, message);
    this.derailed = true;
  }

  /** Whether errors in the structure of the file would still be worth reading. */
  get trustsStructure(): boolean {
    return !this.derailed && !this.overflowed;
  }

  hasErrorWithin(start: number, end: number): boolean {
    return this.found.some(({ span }) => span.start >= start && span.start <= end);
  }

  /** In source order. */
  finish(): Diagnostic[] {
    const sorted = this.found.toSorted((a, b) => a.span.start - b.span.start);
    const last = sorted.at(-1);
    if (!this.overflowed || !last) return sorted;
    return sorted.with(-1, { ...last, notes: [...(last.notes ?? []), tooManyErrors(MAX_ERRORS)] });
  }
}
