// Spares a range from being stored where it is only read by index, as in `range(0, n).reverse()`.
//
// This is a promise of the library, which holds at every level of optimisation: a loop over a range takes no memory.

import type { CoreOf } from '../../core/tree.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { callMethod, libraryMethod, positional } from './calls.ts';

/** The members of lists that only read `self` by index, and keep nothing of it. */
const READERS = new Set(
  `fold foldIndexed map mapIndexed flatMap filter count sum sumBy any all find findIndex findMap zip reverse`.split(
    ' ',
  ),
);

/** A stand-in that works its items out as they are needed, if `target` is a range that nothing else can see. */
export function unstoredRange(
  frame: Frame,
  { target: written, key }: CoreOf<'invoke'>,
  target: Operand,
): Operand | undefined {
  const call = target.local.operation;
  if (frame.solver.options.isChecking || written.kind !== 'invoke' || call?.kind !== 'call') return undefined;
  const { method, world } = call.callee;
  if (world === 'generic' || method.name !== 'range' || !READERS.has(key)) return undefined;
  if (method !== libraryMethod(frame, 'list.y', 'range') || !frame.retract(target.local)) return undefined;
  const standIn = libraryMethod(frame, 'internal/range.y', 'unstored');
  return callMethod(frame, standIn, undefined, positional(call.arguments), call.span);
}
