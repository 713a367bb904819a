// All that a program does to each type of list. What it never does needs no checking for.

import { instructionsOf } from './graph.ts';
import { type Func, type ListType, targetOf } from './nodes.ts';

/** The same for all lists that may be stored alike. */
function sortOf({ item }: ListType): unknown {
  const target = targetOf(item);
  return target?.kind === 'list' ? 'list' : (target ?? item);
}

export class ListUses {
  private readonly offset = new Set<ListType>();
  private readonly slow = new Set<ListType>();

  private readonly segmented = new Set<unknown>();

  constructor(functions: readonly Func[], tracksSharing: boolean) {
    const shared = new Set<ListType>();
    for (const func of functions) {
      for (const { op } of instructionsOf(func)) {
        if (op.kind !== 'list') continue;
        if (op.name === 'slice' || op.name === 'prepend') this.offset.add(op.list);
        if (['set', 'append', 'prepend'].includes(op.name) && !op.isOwned) this.slow.add(op.list);
        if (op.name === 'prepend' && !op.isOwned) this.segmented.add(sortOf(op.list));
        if (op.name === 'share') shared.add(op.list);
      }
    }
    for (const list of tracksSharing ? this.slow : []) if (!shared.has(list)) this.slow.delete(list);
  }

  /** Whether one can start elsewhere than at the start of its array. */
  canBeOffset(list: ListType): boolean {
    return this.offset.has(list);
  }

  /** Whether one can have a rest, or shares its Wasm type with a list that can. */
  canBeSegmented(list: ListType): boolean {
    return this.segmented.has(sortOf(list));
  }

  /** Whether one can be stale, or in segments. */
  canBeSlow(list: ListType): boolean {
    return this.slow.has(list);
  }
}
