// Spares lists from being made: a range that is walked at once, and the result of a `map` that can be done in place.

import type { CoreOf } from '../core/tree.ts';
import type { Span } from '../syntax/source.ts';
import { find, sameType } from './atoms.ts';
import { callMethod, callValue, libraryMethod, positional } from './calls.ts';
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

/** Whether a list holds records of one shape, and `fn` gives that same shape for each. */
export function keepsItemShape(frame: Frame, { type }: Operand, fn: Operand, span: Span): boolean {
  const list = type.length === 1 ? find(type[0]) : undefined;
  const item = list?.kind === 'list' && !frame.solver.options.isChecking ? frame.read(list.item) : [];
  if (item.length !== 1 || item[0].kind !== 'shape') return false;
  const { result } = frame.block(() => callValue(frame, fn, [frame.input(item)], span));
  return result !== undefined && sameType(result.type, item);
}
