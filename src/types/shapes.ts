// Questions about record shapes that several phases ask.

import type { Method } from '../core/tree.ts';
import { CALL_KEY } from '../source/ast.ts';
import { postorder } from '../support/graphs.ts';
import { type Atom, type Cell, find, isPlain, type Shape, type Type } from './atoms.ts';
import { dataSlot, isDataMember } from './layouts.ts';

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

const LONGEST_INDIRECTION = 8;

/** The method that calling `key` on a value of this type always runs. */
export function methodBehind(type: Type, key: string, read = (cell: Cell): Type => cell.type): Method | undefined {
  let [target, name] = [type, key];
  for (let depth = 0; depth < LONGEST_INDIRECTION && target.length === 1; depth++) {
    const shape = find(target[0]);
    const member = shape.kind === 'shape' ? shape.layout.members.get(name) : undefined;
    if (member?.kind === 'method') return member.method;
    if (shape.kind !== 'shape' || (member?.kind !== 'forward' && member?.kind !== 'data')) break;
    const slot = member.kind === 'data' ? dataSlot(name) : member.slot;
    target = read(shape.slots[shape.layout.slotIndex.get(slot) ?? 0]);
    name = member.kind === 'data' ? CALL_KEY : member.key;
  }
  return undefined;
}

export function fieldType(shape: Shape, key: string): Type {
  const index = shape.layout.slotIndex.get(dataSlot(key));
  return index === undefined ? [] : find(shape).slots[index].type;
}

export function dictItems(dict: Shape, key: '_keys' | '_values'): Type {
  return fieldType(dict, key)
    .map(find)
    .flatMap((list) => (list.kind === 'list' ? list.item.type : []));
}

/** The atoms of the type and all that its values can hold, at any depth. */
export function atomsWithin(type: Type, read = (cell: Cell): Type => cell.type): Atom[] {
  return postorder(type.map(find), (atom) => {
    const cells = atom.kind === 'shape' ? atom.slots : atom.kind === 'list' ? [atom.item] : [];
    return cells.flatMap((cell) => read(cell).map(find));
  });
}

export function hasMethods(atom: Atom): boolean {
  return isPlain(atom) && [...atom.layout.members.values()].some((member) => !isDataMember(member));
}

/** Whether JavaScript could call something in a value of this type. */
export function holdsMethods(type: Type): boolean {
  return atomsWithin(type).some(hasMethods);
}
