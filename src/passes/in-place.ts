// Lets lists be changed in place, by marking each one at the moment that it gets a second reference.
//
// A list starts with one reference. Handing it on is free if it is not used again; otherwise, and whenever it is
// stored, a `share` goes first. A parameter that is only read is borrowed, so passing a list to it hands nothing on.

import type { Builder } from '../ir/builder.ts';
import {
  blocksOf,
  calleeOf,
  FlowGraph,
  functionsOf,
  instructionsOf,
  rewriteBlock,
  successorsOf,
  usersIn,
} from '../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  type IrModule,
  type ListType,
  type Terminator,
  targetOf,
  type Value,
} from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';

type User = Instruction | Terminator;
type Use = 'read' | 'move' | 'store';

export const CHANGES = ['set', 'append', 'prepend', 'slice'];

export function markSharing(module: IrModule): number {
  const functions = functionsOf(module);
  const changed = new Set<unknown>();
  let changes = 0;
  for (const func of functions) {
    for (const { op } of instructionsOf(func)) {
      if (op.kind !== 'list' || !CHANGES.includes(op.name)) continue;
      changed.add(op.list);
      changes++;
    }
  }
  const isTracked = (value: Value): boolean => changed.has(targetOf(value.type));
  for (const func of functions) readLengthsEarly(func, isTracked);
  const owning = owningParameters(functions, isTracked);
  for (const func of functions) insertShares(func, isTracked, owning);
  module.tracksSharing = true;
  return changes;
}

/** Without this, asking for the old length after a change would count as keeping the old list. */
function readLengthsEarly(func: Func, isTracked: (value: Value) => boolean): void {
  const blocks = blocksOf(func);
  const handedOn = new Set<Value>();
  const early = new Map<Value, Instruction[]>();
  for (const block of blocks) {
    block.instructions = block.instructions.filter((instruction) => {
      const { op, args } = instruction;
      const isLength = op.kind === 'list' && op.name === 'length';
      if (isLength && handedOn.has(args[0])) remember(early, args[0], () => []).push(instruction);
      else if (!isLength && !(op.kind === 'list' && op.name === 'at'))
        for (const arg of args.filter(isTracked)) handedOn.add(arg);
      return !isLength || !handedOn.has(args[0]);
    });
  }
  if (early.size === 0) return;
  const after = (values: readonly Value[]): Instruction[] => values.flatMap((value) => early.get(value) ?? []);
  for (const block of blocks) {
    block.instructions = [
      ...after(block.parameters),
      ...block.instructions.flatMap((each) => [each, ...after(each.results)]),
    ];
  }
}

function portsOf(user: User): readonly Value[] | undefined {
  return (
    calleeOf(user)?.entry.parameters ?? (!('op' in user) && user.kind === 'jump' ? user.target.parameters : undefined)
  );
}

/** For a use that is not a call or a jump. */
function directUse(user: User, index: number): Use {
  if (!('op' in user)) return 'move';
  const { op } = user;
  if (op.kind === 'isNull' || op.kind === 'test') return 'read';
  if (op.kind === 'cast') return user.results[0].type === 'any' ? 'store' : 'move';
  if (op.kind !== 'list' || index > 0 || op.name === 'of') return 'store';
  return CHANGES.includes(op.name) ? 'move' : 'read';
}

function owningParameters(functions: readonly Func[], isTracked: (value: Value) => boolean): Set<Value> {
  const owning = new Set<Value>();
  const passedTo = new Map<Value, Value[]>();
  for (const user of functions.flatMap(blocksOf).flatMap(usersIn)) {
    const ports = portsOf(user);
    user.args.forEach((arg, index) => {
      if (!isTracked(arg)) return;
      if (ports) remember(passedTo, ports[index], () => []).push(arg);
      else if (directUse(user, index) !== 'read') owning.add(arg);
    });
  }
  for (const value of owning) for (const arg of passedTo.get(value) ?? []) owning.add(arg);
  return owning;
}

/** The tracked values that are still needed after each block. */
function liveAfterBlocks(graph: FlowGraph, isTracked: (value: Value) => boolean): Map<Block, Set<Value>> {
  const after = new Map(graph.blocks.map((block) => [block, new Set<Value>()]));
  const before = new Map(graph.blocks.map((block) => [block, new Set<Value>()]));
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const block of graph.blocks.toReversed()) {
      const live = new Set(successorsOf(block).flatMap((next) => [...(before.get(next) ?? [])]));
      after.set(block, new Set(live));
      for (const user of usersIn(block).reverse()) stepBack(live, user, isTracked);
      for (const parameter of block.parameters) live.delete(parameter);
      hasGrown ||= live.size > (before.get(block)?.size ?? 0);
      before.set(block, live);
    }
  }
  return after;
}

function stepBack(live: Set<Value>, user: User, isTracked: (value: Value) => boolean): void {
  for (const result of 'op' in user ? user.results : []) live.delete(result);
  for (const arg of user.args) if (isTracked(arg)) live.add(arg);
}

function insertShares(func: Func, isTracked: (value: Value) => boolean, owning: ReadonlySet<Value>): void {
  const graph = new FlowGraph(func);
  for (const [block, live] of liveAfterBlocks(graph, isTracked)) {
    const shares = new Map<User, Set<Value>>();
    for (const user of usersIn(block).reverse()) {
      const ports = portsOf(user);
      const isJump = ports && !calleeOf(user);
      const isShared = (arg: Value, index: number): boolean => {
        // A call ends its borrowing, but a block's parameter lives on beside the original.
        if (isJump && !owning.has(ports[index])) return owning.has(arg) && live.has(arg);
        const use = ports ? (owning.has(ports[index]) ? 'move' : 'read') : directUse(user, index);
        return (
          use === 'store' ||
          (use === 'move' && (live.has(arg) || user.args.some((other, at) => other === arg && at !== index)))
        );
      };
      const shared = user.args.filter((arg, index) => isTracked(arg) && isShared(arg, index) && !comesFromStorage(arg));
      if (shared.length > 0) shares.set(user, new Set(shared));
      stepBack(live, user, isTracked);
    }
    if (shares.size === 0) continue;
    const visit = (user: User, builder: Builder): boolean => {
      for (const value of shares.get(user) ?? [])
        builder.emit({ kind: 'list', name: 'share', list: targetOf(value.type) as ListType }, [value], []);
      return false;
    };
    visit(block.terminator, rewriteBlock(block, visit));
  }
}

/** Such a list was marked when it was stored. */
function comesFromStorage({ definition }: Value): boolean {
  const op = definition?.op;
  if (op?.kind === 'cast') return definition?.args[0].type === 'any';
  return (
    op?.kind === 'get' || op?.kind === 'getGlobal' || op?.kind === 'const' || (op?.kind === 'list' && op.name === 'at')
  );
}
