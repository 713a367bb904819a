// What the compiler tells the user about a program.

import type { Span } from '../source/source.ts';

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** What is wrong, in the user's terms. */
  readonly message: string;
  readonly span: Span;
  /** The suggested mend, shown beside the marked source. */
  readonly hint?: string;
  readonly notes?: readonly string[];
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}
