// The loop of a function. Y's loops are functions that call themselves, and none is inlined, so a function has one.

import { postorder } from '../support/graphs.ts';
import { Builder, newFunc } from './builder.ts';
import { FlowGraph, replaceValues, successorsOf, usersIn, valuesDefinedIn } from './graph.ts';
import { type Block, constantOf, type Func, type Value } from './nodes.ts';

export interface Loop {
  readonly graph: FlowGraph;
  /** The one block outside the loop that jumps into it. */
  readonly preheader: Block;
  readonly head: Block;
  /** In order, from the head. */
  readonly blocks: ReadonlySet<Block>;
  /** The blocks that jump back to the head. */
  readonly latches: readonly Block[];
}

export function loopOf(func: Func): Loop | undefined {
  const graph = new FlowGraph(func);
  const head = graph.blocks.find((block) => graph.isLoopHead(block));
  const sources = head ? graph.predecessorsOf(head) : [];
  if (!head || sources.some(({ terminator }) => terminator.kind !== 'jump')) return undefined;
  const latches = sources.filter((from) => graph.isBackEdge(from, head));
  if (latches.length !== sources.length - 1) return undefined;
  const members = graph.loopAt(head);
  const blocks = new Set(graph.blocks.filter((block) => members.has(block)));
  return { graph, preheader: graph.dominatorOf(head) as Block, head, blocks, latches };
}

/** The blocks of the loop at whose end a turn may have made a call. */
export function afterCalls({ graph, head, blocks }: Loop): Set<Block> {
  const found = new Set<Block>();
  for (const block of blocks) {
    const hasCall = block.instructions.some(({ op }) => op.kind === 'call' || op.kind === 'host');
    if (hasCall || (block !== head && graph.predecessorsOf(block).some((from) => found.has(from)))) found.add(block);
  }
  return found;
}

/** The head, and all that can run after it. */
export function blocksFrom(head: Block): Block[] {
  return postorder([head], successorsOf).reverse();
}

/** Whether all that can run after the head is reached only through it. */
export function isClosed({ graph, head }: Loop): boolean {
  const inside = new Set(blocksFrom(head));
  return [...inside].every((block) => block === head || graph.predecessorsOf(block).every((from) => inside.has(from)));
}

/** The values from before the head that are used from there on. */
export function liveInto(head: Block): Value[] {
  const blocks = blocksFrom(head);
  const defined = new Set(blocks.flatMap(valuesDefinedIn));
  return [...new Set(blocks.flatMap(usersIn).flatMap(({ args }) => args.filter((arg) => !defined.has(arg))))];
}

/** Moves a closed loop into a new function, which takes the head's parameters and then the values `passed`. */
export function outline(func: Func, head: Block): { outlined: Func; passed: Value[] } {
  const outer = liveInto(head);
  const passed = outer.filter((value) => constantOf(value) === undefined);
  const types = [...head.parameters, ...passed].map(({ type }) => type);
  const outlined = { ...func, ...newFunc(func.name, types, [...func.results], func.method), isSimplified: false };
  const start = new Builder(outlined.entry);
  const { parameters } = outlined.entry;
  const inner = new Map(passed.map((value, index) => [value, parameters[head.parameters.length + index]]));
  for (const value of outer)
    if (!inner.has(value)) inner.set(value, start.constant(constantOf(value) ?? null, value.type));
  replaceValues(blocksFrom(head), inner);
  start.jump(head, parameters.slice(0, head.parameters.length));
  return { outlined, passed };
}
