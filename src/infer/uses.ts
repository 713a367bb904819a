// Records what is done with the unknowns that stand for values from JavaScript. boundary/demands.ts reads the result.

import type { Span } from '../source/source.ts';
import { NULL, type Trait, type Unknown } from '../types/atoms.ts';
import { isLibrary, type Operand } from '../types/typed-tree.ts';
import type { Frame } from './frame.ts';

export type Tracked = Required<Unknown>;

export function isTracked(atom: { readonly kind: string }): atom is Tracked {
  return atom.kind === 'unknown' && (atom as Unknown).uses !== undefined;
}

/** A use counts as certain only for an operand that can be nothing else. */
export function noteUse(frame: Frame, { type }: Operand, use: string): void {
  if (type.length === 1 && isTracked(type[0])) frame.emit({ kind: 'use', unknown: type[0], use }, [NULL]);
}

export function demand(frame: Frame, operand: Operand, kind: string, span: Span): void {
  for (const { uses } of operand.type.filter(isTracked)) (isLibrary(span) ? uses.libraryKinds : uses.kinds).add(kind);
  noteUse(frame, operand, kind);
}

export function peerUse(peer: Unknown): string {
  return `like ${peer.id}`;
}

export function demandSameKind(frame: Frame, left: Operand, right: Operand): void {
  for (const [ours, theirs] of [
    [left, right],
    [right, left],
  ]) {
    const peers = theirs.type.filter((atom) => atom.kind === 'unknown');
    for (const { uses } of ours.type.filter(isTracked)) for (const peer of peers) uses.peers.add(peer);
    if (theirs.type.length === 1) noteUse(frame, ours, peerUse(peers[0]));
  }
}

export function mark({ type }: Operand, trait: Trait): void {
  for (const atom of type) if (isTracked(atom)) atom.uses.traits.add(trait);
}
