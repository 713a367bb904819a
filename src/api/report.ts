// Diagnostics as plain data, for the library's callers and for `y check --format json`.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { renderDiagnostic } from '../diagnostics/render.ts';
import { positionAt } from '../source/source.ts';
import type * as Public from './types.ts';

export function publicDiagnostic(diagnostic: Diagnostic): Public.Diagnostic {
  const { severity, message, span, hint = null, notes = [] } = diagnostic;
  const end = positionAt(span.source, span.end);
  return {
    severity,
    message,
    file: span.source.name,
    ...positionAt(span.source, span.start),
    endLine: end.line,
    endColumn: end.column,
    hint,
    notes,
    rendered: renderDiagnostic(diagnostic),
  };
}
