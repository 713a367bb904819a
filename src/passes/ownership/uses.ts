// How each instruction uses a list: it reads it, takes over its reference, or stores it where others can get at it.

import { blocksOf, calleeOf, type FlowGraph, successorsOf, usersIn } from '../../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  isListOperation,
  type ListOperation,
  type ListType,
  type Terminator,
  targetOf,
  type Value,
} from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';

export type User = Instruction | Terminator;
export type Use = 'read' | 'move' | 'store';

export const CHANGES: readonly ListOperation[] = ['set', 'append', 'prepend', 'slice', 'own', 'reuse'];

export class Uses {
  /** Only the lists that something changes matter. */
  private readonly changed = new Set<unknown>();
  /** The values that are handed on somewhere. A parameter that is not is borrowed from the caller. */
  private readonly handedOn = new Set<Value>();
  readonly changeCount: number;

  constructor(functions: readonly Func[]) {
    const users = functions.flatMap(blocksOf).flatMap(usersIn);
    const changes = users.filter((user) => CHANGES.some((name) => isListOperation(user, name)));
    for (const { args } of changes) this.changed.add(targetOf(args[0].type));
    this.changeCount = changes.length;

    const passedTo = new Map<Value, Value[]>();
    for (const user of users) {
      const ports = portsOf(user);
      user.args.forEach((arg, index) => {
        if (!this.isTracked(arg)) return;
        if (ports) remember(passedTo, ports[index], () => []).push(arg);
        else if (directUse(user, index) !== 'read') this.handedOn.add(arg);
      });
    }
    for (const value of this.handedOn) for (const arg of passedTo.get(value) ?? []) this.handedOn.add(arg);
  }

  isTracked(value: Value): boolean {
    return this.changed.has(targetOf(value.type));
  }

  isHandedOn(value: Value): boolean {
    return this.handedOn.has(value);
  }

  of(user: User, index: number): Use {
    const port = portsOf(user)?.[index];
    return port ? (this.handedOn.has(port) ? 'move' : 'read') : directUse(user, index);
  }
}

function portsOf(user: User): readonly Value[] | undefined {
  return calleeOf(user)?.entry.parameters ?? (isJump(user) ? user.target.parameters : undefined);
}

export function isJump(user: User): user is Extract<Terminator, { kind: 'jump' }> {
  return !('op' in user) && user.kind === 'jump';
}

function directUse(user: User, index: number): Use {
  if (!('op' in user)) return 'move';
  const { op } = user;
  if (op.kind === 'isNull' || op.kind === 'test') return 'read';
  if (op.kind === 'cast') return user.results[0].type === 'any' ? 'store' : 'move';
  if (op.kind !== 'list') return 'store';
  if (index > 0 || op.name === 'of') return op.list.lendsItems && op.name !== 'filled' ? 'move' : 'store';
  return CHANGES.includes(op.name) || op.name === 'put' ? 'move' : 'read';
}

export function typeOfList(value: Value): ListType {
  return targetOf(value.type) as ListType;
}

/** Calls `visit` for each instruction, last first, with the values that are still needed after it. */
export function walkLiveness(
  graph: FlowGraph,
  needs: (user: User) => readonly Value[],
  visit: (user: User, live: ReadonlySet<Value>) => void,
): void {
  const before = new Map<Block, Set<Value>>();
  const sweep = (each: typeof visit | undefined): boolean => {
    let hasGrown = false;
    for (const block of graph.blocks.toReversed()) {
      const live = new Set(successorsOf(block).flatMap((next) => [...(before.get(next) ?? [])]));
      for (const user of usersIn(block).reverse()) {
        each?.(user, live);
        for (const result of 'op' in user ? user.results : []) live.delete(result);
        for (const value of needs(user)) live.add(value);
      }
      for (const parameter of block.parameters) live.delete(parameter);
      hasGrown ||= live.size > (before.get(block)?.size ?? 0);
      before.set(block, live);
    }
    return hasGrown;
  };
  while (sweep(undefined));
  sweep(visit);
}
