// Questions about record shapes that several phases ask.

import { CALL_KEY } from '../source/ast.ts';
import { type Atom, find, isPlain, type Shape } from './atoms.ts';
import { isDataMember } from './layouts.ts';

export function plainRecord(atom: Atom): Shape | undefined {
  return isPlain(atom) ? find(atom) : undefined;
}

/** JavaScript is not given the methods of these, which would all have to be compiled for any arguments. */
export function isLibraryModule(atom: Atom): boolean {
  const members = [...(plainRecord(atom)?.layout.members ?? [])];
  return members.some(
    ([key, member]) => key !== CALL_KEY && member.kind === 'method' && member.method.literal?.isModule,
  );
}

export function hasMethod(atom: Atom, key: string): boolean {
  const member = atom.kind === 'shape' ? atom.layout.members.get(key) : undefined;
  return member !== undefined && !isDataMember(member);
}
