// Infers the values that copy only part of what JavaScript passed.
//
// A projection is a record of just the fields that an export was seen to use, and an opaque value is one of which it was
// seen to use nothing. Both are guesses. Each operation whose answer could differ for the whole value calls
// `noteMisuse`, and the export is then compiled again without the guess.

import { missingField } from '../../diagnostics/type-errors.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, NEVER, type Shape, UNSET } from '../../types/atoms.ts';
import { dataSlot } from '../../types/layouts.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { isLibraryKey, readSlot } from './members.ts';

/** The field in which a projection keeps its object, if it may go back out. No program can write this key. */
export const SOURCE_KEY = '\ud800source';
/** In `solver.misused`, for the opaque values of any export. */
export const OPAQUE = '\ud800opaque';

export function isProjection(atom: Atom): atom is Shape {
  return atom.kind === 'shape' && atom.layout.projects !== undefined;
}

export function isOpaque(atom: Atom): boolean {
  return atom.kind === 'shape' && atom.layout.special === 'host' && atom.layout.name === 'Opaque';
}

export function isPartial(atom: Atom): boolean {
  return isProjection(atom) || isOpaque(atom);
}

/** A projection knows its kind, but not all its members. An opaque value knows neither. */
export function noteMisuse({ solver }: Frame, { type }: Operand, asked: 'kind' | 'members' = 'members'): void {
  for (const atom of type) {
    if (isOpaque(atom)) solver.misused.add(OPAQUE);
    else if (asked === 'members' && isProjection(atom)) solver.misused.add(atom.layout.projects ?? '');
  }
}

export function requirePresent(frame: Frame, value: Operand, key: string, span: Span): Operand {
  const fail = (): Operand => {
    const { message } = missingField(key, { noun: 'this record', keys: [], isCallable: false, builtAt: undefined });
    return frame.emit({ kind: 'raise', message: frame.text(message), span: frame.place(span) }, NEVER);
  };
  return frame.dispatch(
    value,
    (atom) => atom === UNSET,
    (part, atom) => (atom === UNSET ? fail() : part),
  );
}

export function hasCopiedField(
  frame: Frame,
  target: Operand,
  shape: Shape,
  key: Operand | string,
  span: Span,
): Operand {
  if (typeof key === 'string' && (key === 'Render' || isLibraryKey(key, span))) return frame.boolean(key === 'Render');
  if (typeof key === 'string' && shape.layout.members.has(key))
    return frame.test(readSlot(frame, target, shape, dataSlot(key)), (atom) => atom !== UNSET);
  noteMisuse(frame, target);
  return frame.boolean(false);
}
