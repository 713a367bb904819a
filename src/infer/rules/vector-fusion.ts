// Spares the vectors in the middle of a chain such as `(a + b * 2).sum()` from being stored. std/vector.y says how.

import type { Core, Method } from '../../core/tree.ts';
import { libraryFile } from '../../resolve/library.ts';
import { type Atom, find, NUMBER, type Type } from '../../types/atoms.ts';
import { dataSlot } from '../../types/layouts.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { emitCall } from './calls.ts';

/** The members that read each item at most once, and keep nothing of `self`. */
const READERS = new Set('+ - * / % negate above below equals map where sum mean dot'.split(' '));

function vectorMethod(atom: Atom, key: string): Method | undefined {
  const member = atom.kind === 'shape' ? atom.layout.members.get(key) : undefined;
  const isOwn = member?.kind === 'method' && member.method.span.source === libraryFile('vector.y').source;
  return isOwn ? member.method : undefined;
}

function holdsOnlyNumbers(frame: Frame, vectors: Type): boolean {
  const itemsOf = (atom: Atom): Type =>
    atom.kind === 'shape' ? frame.read(find(atom).slots[atom.layout.slotIndex.get(dataSlot('items')) ?? 0]) : [];
  const isNumeric = (list: Atom): boolean =>
    list.kind === 'list' && frame.read(find(list).item).every((item) => item === NUMBER);
  return vectors.flatMap(itemsOf).every(isNumeric);
}

/**
 * `value`, which was just evaluated from `written`, or its unstored twin if the library's `reader` is all that will
 * see it. If it is a right operand, `left` is the other one, whose own method would come first.
 */
export function unstoredVector(frame: Frame, written: Core, value: Operand, reader: string, left?: Operand): Operand {
  const call = value.local.operation;
  const isFresh = written.kind === 'invoke' || written.kind === 'binary' || written.kind === 'unary';
  if (frame.solver.options.isChecking || !isFresh || call?.kind !== 'call' || !READERS.has(reader)) return value;
  const { method, effects, world } = call.callee;
  if (world === 'generic') return value;
  const [receiver] = method.receiver ? call.arguments[0].type : [];
  const twin = receiver && vectorMethod(receiver, method.name) === method && vectorMethod(receiver, `_${method.name}`);
  if (!twin || left?.type.some((atom) => atom !== NUMBER && !vectorMethod(atom, reader))) return value;
  if (method.name === 'map' && (frame.read(effects).length > 0 || !holdsOnlyNumbers(frame, value.type))) return value;
  if (!frame.retract(value.local)) return value;
  return emitCall(frame, twin, twin.receiver ? call.arguments : call.arguments.slice(1), call.span);
}
