// Guesses how often each block runs, for passes that weigh one cost against another.

import { components } from '../support/graphs.ts';
import { calleeOf, calleesOf, FlowGraph, successorsOf, usersIn } from './graph.ts';
import type { Block, Func, IrModule } from './nodes.ts';

/** How many times a loop or a recursion is taken to go round. */
export const TURNS = 16;
/** More than a half, since the way through several tests is often the common one. */
const ARM_CHANCE = 0.7;
const MOST = 1e12;

/** The blocks from which every way leads to an error. */
export function failingBlocks(blocks: readonly Block[]): Set<Block> {
  const failing = new Set<Block>();
  for (const block of blocks.toReversed()) {
    const next = successorsOf(block);
    const { kind } = block.terminator;
    if (kind === 'throw' || kind === 'unreachable' || (next.length > 0 && next.every((each) => failing.has(each))))
      failing.add(block);
  }
  return failing;
}

/** Whether a loop seldom goes there, and yet goes on: a slow path, a guard's fallback, or the loop's own re-entry. */
export function isDetour(block: Block, func: Func): boolean {
  return usersIn(block).some((user) => {
    const callee = calleeOf(user);
    return callee === func ? !('op' in user) : callee?.isCold || callee?.isFallback;
  });
}

export class Frequencies {
  private readonly blocks = new Map<Block, number>();
  private readonly calls = new Map<Func, number>();

  constructor(module: IrModule) {
    for (const func of module.exports.values()) this.calls.set(func, 1);
    for (const group of components(module.exports.values(), calleesOf).reverse()) {
      const isRecursive = group.length > 1 || calleesOf(group[0]).includes(group[0]);
      const entries = Math.min(
        MOST,
        group.reduce((sum, func) => sum + this.ofFunction(func), 0) * (isRecursive ? TURNS : 1),
      );
      const members = new Set(group);
      for (const func of group) this.spread(func, entries, members);
    }
  }

  ofFunction(func: Func): number {
    return this.calls.get(func) ?? 0;
  }

  of(block: Block): number {
    return this.blocks.get(block) ?? 0;
  }

  private spread(func: Func, entries: number, group: ReadonlySet<Func>): void {
    const graph = new FlowGraph(func);
    const failing = failingBlocks(graph.blocks);
    const chances = new Map([[func.entry, 1]]);
    this.calls.set(func, entries);
    for (const block of graph.blocks) {
      const chance = Math.min(chances.get(block) ?? 0, chances.get(graph.dominatorOf(block) ?? block) ?? 0);
      chances.set(block, chance);
      const depth = graph.loopDepthOf(block);
      const likely = successorsOf(block).filter((next) => !failing.has(next) || failing.has(block));
      const staying = likely.filter((next) => graph.loopDepthOf(next) >= depth).length;
      for (const next of likely) {
        if (!graph.isBackEdge(block, next))
          chances.set(next, (chances.get(next) ?? 0) + chance * (staying > 1 ? ARM_CHANCE : 1));
      }
      const frequency = entries * chance * TURNS ** depth;
      this.blocks.set(block, frequency);
      for (const user of usersIn(block)) {
        const callee = calleeOf(user);
        if (callee && !group.has(callee)) this.calls.set(callee, this.ofFunction(callee) + frequency);
      }
    }
  }
}
