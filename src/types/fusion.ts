// Spares a range that is walked at once, as in `list.range(0, n).fold(…)`, from ever being stored.

import type { CoreOf } from '../core/tree.ts';
import { callMethod, libraryMethod, positional } from './calls.ts';
import type { Frame } from './frame.ts';
import type { Operand } from './typed-tree.ts';

/** The members of lists that only read `self` by index, and keep nothing of it. */
const WALKS = new Set([
  'fold',
  'map',
  'mapIndexed',
  'flatMap',
  'filter',
  'any',
  'all',
  'count',
  'find',
  'findIndex',
  'sum',
  'zip',
  'reverse',
]);

/** A stand-in that works its items out, if `target` is a range that nothing else can see. */
export function unstoredRange(
  frame: Frame,
  { target: written, key }: CoreOf<'invoke'>,
  target: Operand,
): Operand | undefined {
  const call = target.local.operation;
  if (frame.solver.options.isChecking || written.kind !== 'invoke' || !WALKS.has(key) || call?.kind !== 'call')
    return undefined;
  const { method } = call.callee;
  if (method.name !== 'range' || method !== libraryMethod(frame, 'list.y', 'range') || !frame.retract(target.local))
    return undefined;
  return callMethod(
    frame,
    libraryMethod(frame, 'range.y', 'unstored'),
    undefined,
    positional(call.arguments),
    call.span,
  );
}
