// Works out from its uses what kind of argument an exported method needs.

import type { Crossing } from '../model/compiled-module.ts';
import type { Span } from '../source/source.ts';
import { postorder } from '../support/graphs.ts';
import type { Unknown } from '../types/atoms.ts';
import { isLibrary, type Operand } from '../types/typed-tree.ts';

function unknownsOf({ type }: Operand): Unknown[] {
  return type.filter((atom) => atom.kind === 'unknown');
}

/** Uses inside the library do not count, since it tests kinds before it relies on them. `sized` is a string or list. */
export function demand(operand: Operand, kind: string, span: Span | undefined): void {
  if (span && isLibrary(span)) return;
  for (const atom of unknownsOf(operand)) atom.demands.add(kind);
}

export function demandSameKind(left: Operand, right: Operand, span: Span): void {
  if (isLibrary(span)) return;
  for (const a of unknownsOf(left)) {
    for (const b of unknownsOf(right)) {
      a.peers.add(b.parts ?? b);
      b.peers.add(a.parts ?? a);
    }
  }
}

/** `generic` stands for many values, so its own uses say nothing about those that meet it. */
export function crossingOf(parameter: Unknown, generic: Unknown): Crossing {
  const linked = postorder([parameter], (atom) => atom.peers, new Set([generic]));
  const demands = new Set(linked.flatMap((atom) => [...atom.demands]));
  if (demands.has('string')) demands.delete('sized');
  const [only] = demands;
  return demands.size === 1 && (only === 'number' || only === 'string' || only === 'boolean') ? only : 'any';
}
