// Keeps the keys that `derive` adds out of a record's layout, where there would be too many layouts.
//
// Any record that has gone out to JavaScript can come back to any `derive`, so k of those could make k! layouts of each.
// Past a budget, generic code makes one _extended_ layout of each, with a slot that lists what has been added. Such a
// record may have any key that some `derive` of the program names, and is asked at run time.

import { BINDER_PREFIX } from '../../core/binders.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, POOLED } from '../../types/atoms.ts';
import { ADDITIONS_SLOT } from '../../types/layouts.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { callMember, callMethod, libraryMethod, passing, positional } from './calls.ts';
import { branch } from './expressions.ts';
import { bindMethod, isLibraryKey, readSlot } from './members.ts';
import { type Arm, perform } from './outlines.ts';
import { libraryModule } from './records.ts';

const FILE = 'internal/additions.y';

export function isExtended(atom: Atom): boolean {
  return atom.kind === 'shape' && atom.layout.addable !== undefined;
}

/** Whether the record's additions must be searched for the key. */
export function mayBeAdded(atom: Atom, key: string, span: Span): boolean {
  if (atom.kind !== 'shape' || isLibraryKey(key, span)) return false;
  return atom.layout.addable?.has(key) === true && !atom.layout.members.has(key);
}

export function additionsOf(frame: Frame, record: Operand, atom: Atom): Operand {
  return readSlot(frame, record, atom, ADDITIONS_SLOT);
}

/** Calls a method of std/internal/additions.y. */
export function onAdditions(frame: Frame, method: string, operands: readonly Operand[], span: Span): Operand {
  return callMethod(frame, libraryMethod(frame, FILE, method), libraryModule(frame, FILE), positional(operands), span);
}

/** `use` gets the member's value if it has been added, with a method bound to the record. */
export function withAdded(
  frame: Frame,
  record: Operand,
  atom: Atom,
  key: string,
  span: Span,
  use: (value: Operand) => Operand,
  otherwise: () => Operand,
): Operand {
  if (!mayBeAdded(atom, key, span)) return otherwise();
  const operands = [additionsOf(frame, record, atom), frame.text(key)];
  const test = (): Operand => onAdditions(frame, 'holds', operands, span);
  return branch(frame, [{ test, body: () => use(onAdditions(frame, 'get', [...operands, record], span)) }], otherwise);
}

/** The key that a binder is for. */
function boundKeyOf(atom: Atom): string | undefined {
  const [key] = atom.kind === 'shape' ? atom.layout.members.keys() : [];
  return key?.startsWith(BINDER_PREFIX) ? key.slice(BINDER_PREFIX.length) : undefined;
}

const isBinder = (atom: Atom): boolean => boundKeyOf(atom) !== undefined;

/** A list of additions can hold anything, and this item is known to be a binder. */
export function asBinder(frame: Frame, value: Operand): Operand {
  const fits = (atom: Atom): boolean => atom === POOLED || isBinder(atom);
  return frame.dispatch(value, fits, (part, atom) => (fits(atom) ? part : frame.unreachable()));
}

/** `native.bindTo(binder, record)`: the binder's method as a function, with the record as its `self`. */
export function bindTo(caller: Frame, binder: Operand, record: Operand, written: Span): Operand {
  const arm: Arm = (frame, part, atom, [self], span) => {
    const key = boundKeyOf(atom) ?? frame.unreachable();
    return bindMethod(
      frame,
      callMember(frame, part, BINDER_PREFIX + key, passing(positional([self])), span),
      key,
      span,
    );
  };
  return caller.split(asBinder(caller, binder), (part, atom) =>
    perform(caller, { name: ['bind'], selector: isBinder, arm }, part, atom, [record], written),
  );
}
