// Finds the uses that every call which returns must make: a "very busy expressions" analysis over the typed trees.

import { postorder } from '../support/graphs.ts';
import type { Unknown } from '../types/atoms.ts';
import { type Block, calleesOf, type Instance, type Operation } from '../types/typed-tree.ts';

/** `undefined` where no way returns. Neither a map nor a set is changed once it has been made. */
type Found = ReadonlyMap<Unknown, ReadonlySet<string>> | undefined;

const NONE: Found = new Map();

function inTurn(parts: readonly Found[]): Found {
  if (parts.includes(undefined)) return undefined;
  const filled = parts.flatMap((part) => (part?.size ? [part] : []));
  if (filled.length < 2) return filled[0] ?? NONE;
  const all = new Map<Unknown, ReadonlySet<string>>();
  for (const part of filled) {
    for (const [unknown, uses] of part) {
      const before = all.get(unknown);
      all.set(unknown, before && before !== uses ? new Set([...before, ...uses]) : uses);
    }
  }
  return all;
}

export class CertainUses {
  private readonly found = new Map<Instance, Found>();
  private readonly seen = new Set<Instance>();
  private readonly isPerRead: boolean;

  /** With `isPerRead`, a way that does not read an item or field does not count against its uses. */
  constructor(isPerRead: boolean) {
    this.isPerRead = isPerRead;
  }

  of(root: Instance): NonNullable<Found> {
    for (const instance of postorder([root], calleesOf, this.seen)) this.found.set(instance, this.block(instance.body));
    return this.found.get(root) ?? new Map();
  }

  private block({ steps, result }: Block): Found {
    return result && inTurn(steps.map(({ operation }) => (operation ? this.operation(operation) : NONE)));
  }

  private operation(operation: Operation): Found {
    switch (operation.kind) {
      case 'use':
        return new Map([[operation.unknown, new Set([operation.use])]]);
      case 'call':
        // A recursive call has not been worked out yet, and is taken to use nothing.
        return this.found.get(operation.callee) ?? NONE;
      case 'if':
        return operation.arms.reduceRight(
          (rest, { test, body }) => inTurn([this.block(test), this.either([this.block(body), rest])]),
          this.block(operation.otherwise),
        );
      case 'match':
        return this.either(operation.arms.map(({ body }) => this.block(body)));
      case 'provide':
        return this.block(operation.body);
      default:
        return NONE;
    }
  }

  private either(all: readonly Found[]): Found {
    const ways = all.flatMap((way) => (way ? [way] : []));
    if (ways.length < 2) return ways[0];
    const common = new Map<Unknown, ReadonlySet<string>>();
    for (const unknown of new Set((this.isPerRead ? ways : [ways[0]]).flatMap((way) => [...way.keys()]))) {
      const each = ways.map((way) => way.get(unknown));
      const reading = this.isPerRead ? each.filter((uses) => uses?.has('read')) : [];
      const [first, ...others] = reading.length > 0 ? reading : each;
      const uses = [...(first ?? [])].filter((use) => others.every((other) => other?.has(use)));
      if (uses.length > 0) common.set(unknown, new Set(uses));
    }
    return common;
  }
}
