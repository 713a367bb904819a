// Has the checker look at the calls that only a host makes: of handlers, and of callables handed to JavaScript.

import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, find, isPlain, NULL, type Shape, type Type } from '../../types/atoms.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { callValue } from './calls.ts';

export function suppose(frame: Frame, build: () => Operand): Operand {
  if (!frame.solver.options.isChecking) return frame.known(NULL);
  return frame.emit({ kind: 'suppose', body: frame.block(build) }, [NULL]);
}

/** Takes each function among the values, or in a list or record of them, to be called with arguments of any kind. */
export function supposeCalled(frame: Frame, values: readonly Operand[], span: Span): void {
  const partsOf = (atom: Atom): Type =>
    atom.kind === 'list' ? frame.read(find(atom).item) : isPlain(atom) ? fieldsOf(frame, find(atom)) : [];
  const given = values.flatMap(({ type }) => type);
  const parts = given.flatMap(partsOf);
  for (const atom of new Set([...given, ...parts, ...parts.flatMap(partsOf)])) {
    const member = atom.kind === 'shape' ? atom.layout.members.get(CALL_KEY) : undefined;
    const count =
      member?.kind === 'method' ? member.method.parameters.length : member?.kind === 'forward' && member.arity?.[1];
    if (typeof count !== 'number') continue;
    const unknowns = Array.from({ length: count }, () => frame.unknown);
    suppose(frame, () => callValue(frame, frame.known(atom), unknowns, span));
  }
}

function fieldsOf(frame: Frame, { layout, slots }: Shape): Type {
  return slots.flatMap((cell, index) => (layout.slots[index].name.startsWith('.') ? frame.read(cell) : []));
}
