// Infers `here()`.

import { number, recordOf, text } from '../../core/build.ts';
import { positionAt, type Span, writtenSpan } from '../../source/source.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import type { Node } from '../solver.ts';
import { evaluate } from './expressions.ts';

/** Where the expression at `span` starts. For a call that the library makes, that is the user's call of the library. */
export function positionOf(frame: Frame, written: Span): Operand {
  const { solver } = frame;
  let span = frame.place(written);
  // The position is a constant of these specialisations, so no other call may share them.
  for (let node: Node | undefined = frame.node; node && isLibrary(node.method.span); node = node.parent) {
    node.isPrivate = true;
    span = frame.node.origin ?? span;
  }
  const { source, start } = writtenSpan({ ...span, start: solver.starts.get(span) ?? span.start });
  const { line, column } = positionAt(source, start);
  const fields = { file: text(source.name, span), line: number(line, span), column: number(column, span) };
  return evaluate(frame, recordOf('Position', Object.entries(fields), span));
}
