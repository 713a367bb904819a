// Chooses what a library exports.

import type { Goal, LibraryEntry } from '../model/compiled-module.ts';
import { find, POOLED, type Shape, type Type } from '../types/atoms.ts';
import { isDataMember } from '../types/layouts.ts';
import type { Pool } from '../types/pool.ts';
import { fieldType, isLibraryModule } from '../types/shapes.ts';
import { type EntryMember, membersOf } from './roots.ts';

export type LibraryGoal = Extract<Goal, { kind: 'library' }>;

/** `type` is that of the file's value. */
export function entriesFor({ entries = [] }: LibraryGoal, type: Type, pool: Pool): LibraryEntry[] {
  const canHave = (key: string): boolean =>
    type.some((atom) => (atom === POOLED ? pool.hasKey(key) : atom.kind === 'shape' && atom.layout.members.has(key)));
  return entries.filter(({ needs }) => needs === undefined || canHave(needs));
}

export function exportedMembers(shape: Shape, { only }: LibraryGoal, entries: readonly LibraryEntry[]): EntryMember[] {
  const isImport = (key: string): boolean => {
    const type = fieldType(shape, key).map(find);
    const isJavaScriptModule =
      type[0]?.kind === 'shape' && type[0].layout.special && type[0].layout.members.has('_source');
    return type.length === 1 && (isJavaScriptModule || isLibraryModule(type[0]));
  };
  return membersOf(shape).filter(({ key, member, method }) => {
    if (!method && !isDataMember(member)) return false;
    return only ? only.includes(key) : !isImport(key) && !entries.some(({ replaces }) => replaces === key);
  });
}
