// What running each function may do besides giving its results, with all that it calls.

import { hostFunction } from '../model/host-functions.ts';
import { components, postorder } from '../support/graphs.ts';
import { blocksOf, calleeOf, calleesOf, usersIn } from './graph.ts';
import {
  type Func,
  type HeapType,
  type Instruction,
  type IrType,
  type ListType,
  type Terminator,
  targetOf,
} from './nodes.ts';

/** It may raise an error, or run out of stack. Running out of memory does not count. */
export const FAILS = 1;
/** It reads something that can change. */
export const READS = 2;
/** It changes something, in the module or outside. */
export const WRITES = 4;

/** It changes a cell or an array. Only the library has those, so this shows only if they were passed to it. */
const SCRIBBLES = 8;

/** Keeps the sets small in a large program. */
const MOST_LISTS = 64;

interface Summary {
  flags: number;
  /** The types of list that it may change while they have other references, or `undefined` for all. */
  changed: Set<ListType> | undefined;
}

type User = Instruction | Terminator;

function ownFlags(user: User): number {
  if (!('op' in user)) return user.kind === 'throw' ? FAILS : 0;
  const { op } = user;
  switch (op.kind) {
    case 'host':
      return hostFunction(op.name).isContained ? 0 : READS | WRITES;
    case 'get':
      return op.struct.fields[op.index].mutable ? READS : 0;
    case 'getGlobal':
      return READS;
    case 'set':
      return SCRIBBLES;
    case 'setGlobal':
      return WRITES;
    case 'array':
      return op.name === 'get' ? READS : op.name === 'new' || op.name === 'length' ? 0 : SCRIBBLES;
    default:
      return 0;
  }
}

function isMutable(type: IrType): boolean {
  const targets = (types: readonly IrType[]): HeapType[] => types.flatMap((each) => targetOf(each) ?? []);
  const parts = (target: HeapType): HeapType[] =>
    targets(target.kind === 'struct' ? target.fields.map((field) => field.type) : []);
  return postorder(targets([type]), parts).some(
    (target) => target.kind === 'array' || (target.kind === 'struct' && target.fields.some(({ mutable }) => mutable)),
  );
}

/** Whether it makes no difference which of the two runs first, but for which error is raised if both fail. */
export function areIndependent(first: number, second: number): boolean {
  return !(first & WRITES && second !== 0) && !(second & WRITES && first !== 0);
}

export class Effects {
  private readonly summaries = new Map<Func, Summary>();

  of(func: Func): number {
    const { flags } = this.summaryOf(func);
    if (!(flags & SCRIBBLES)) return flags;
    return (flags & ~SCRIBBLES) | READS | (func.entry.parameters.some(({ type }) => isMutable(type)) ? WRITES : 0);
  }

  ofUser(user: User): number {
    const callee = calleeOf(user);
    return callee ? this.of(callee) : ownFlags(user) & SCRIBBLES ? READS | WRITES : ownFlags(user);
  }

  /** Until lists are known to be owned, every change counts. */
  changesShared(func: Func, list: ListType): boolean {
    return this.summaryOf(func).changed?.has(list) ?? true;
  }

  /** Worked out on first use, so a pass may ask about the functions that it makes. */
  private summaryOf(root: Func): Summary {
    const known = this.summaries.get(root);
    if (known) return known;
    const unknownCallees = (func: Func): Func[] => calleesOf(func).filter((callee) => !this.summaries.has(callee));
    for (const group of components([root], unknownCallees)) {
      const summary: Summary = { flags: 0, changed: new Set() };
      for (const func of group) this.summaries.set(func, summary);
      for (const user of group.flatMap(blocksOf).flatMap(usersIn)) this.include(summary, user);
    }
    return this.summaries.get(root) as Summary;
  }

  private include(summary: Summary, user: User): void {
    const callee = calleeOf(user);
    const other = callee && this.summaries.get(callee);
    const op = 'op' in user ? user.op : undefined;
    summary.flags |= other === summary ? FAILS : (other?.flags ?? ownFlags(user));
    // The host may call back into the module.
    if ((op?.kind === 'host' && !hostFunction(op.name).isContained) || (other && !other.changed))
      summary.changed = undefined;
    if (op?.kind === 'list' && !op.isOwned && (op.name === 'set' || op.name === 'append'))
      summary.changed?.add(op.list);
    if (other !== summary) for (const list of other?.changed ?? []) summary.changed?.add(list);
    if (summary.changed && summary.changed.size > MOST_LISTS) summary.changed = undefined;
  }
}
