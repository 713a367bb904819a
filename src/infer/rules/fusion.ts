// Spares lists from being made: those in the middle of a chain such as `range(0, n).map(f).filter(g).sum()`, and the
// result of a `map` that can be done in place.

import type { CoreOf, Method } from '../../core/tree.ts';
import type { Span } from '../../source/source.ts';
import { find, sameType } from '../../types/atoms.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { callMethod, callValue, libraryMethod, positional } from './calls.ts';

/** The members of lists that take each item once, in order, and keep nothing of `self`. */
const FOLDS = new Set(['fold', 'map', 'flatMap', 'filter', 'count', 'sum']);
/** Those that only read `self` by index. */
const READS = new Set([...FOLDS, 'mapIndexed', 'any', 'all', 'find', 'findIndex', 'zip', 'reverse']);

/** A stand-in that works its items out as they are needed, if `target` is a list that nothing else can see. */
export function unstoredList(
  frame: Frame,
  { target: written, key }: CoreOf<'invoke'>,
  target: Operand,
): Operand | undefined {
  const call = target.local.operation;
  if (frame.solver.options.isChecking || written.kind !== 'invoke' || call?.kind !== 'call') return undefined;
  const { method, effects, world } = call.callee;
  if (world === 'generic') return undefined;
  const isFrom = (file: string): boolean => method === libraryMethod(frame, file, method.name);
  let standIn: Method | undefined;
  if (method.name === 'range' && READS.has(key) && isFrom('list.y')) {
    standIn = libraryMethod(frame, 'internal/range.y', 'unstored');
  } else if (
    (method.name === 'map' || method.name === 'filter') &&
    FOLDS.has(key) &&
    isFrom('internal/list-members.y')
  ) {
    if (frame.read(effects).length === 0) standIn = libraryMethod(frame, 'internal/stream.y', method.name);
  }
  if (!standIn || !frame.retract(target.local)) return undefined;
  return callMethod(frame, standIn, undefined, positional(call.arguments), call.span);
}

/** Whether a list holds records of one shape, and `fn` gives that same shape for each. */
export function keepsItemShape(frame: Frame, { type }: Operand, fn: Operand, span: Span): boolean {
  const list = type.length === 1 ? find(type[0]) : undefined;
  const item =
    list?.kind === 'list' && list.world === 'typed' && !frame.solver.options.isChecking ? frame.read(list.item) : [];
  if (item.length !== 1 || item[0].kind !== 'shape') return false;
  const { result } = frame.block(() => callValue(frame, fn, [frame.input(item)], span));
  return result !== undefined && sameType(result.type, item);
}
