// Gives the IR values of a function Wasm locals, by linear scan (Poletto and Sarkar, 1999).
//
// An engine's first compiler keeps a slot for every local, so the fewer there are, the deeper a program can recurse.

import type { FlowGraph } from '../ir/graph.ts';
import type { Block, Instruction, IrType, Terminator, Value } from '../ir/nodes.ts';
import { remember, required } from '../support/collections.ts';
import { type Code, type Entity, unsigned, vector } from './binary/code.ts';
import type { Declarations } from './declarations.ts';
import { MOST_PARAMETERS } from './limits.ts';

/** Positions count the starts of blocks and the statements in them, in the order of the flow graph. */
interface Interval {
  readonly start: number;
  end: number;
}

export class Locals {
  private readonly declarations: Declarations;
  private readonly types: IrType[] = [];
  private readonly parameterCount: number;
  private readonly indexes = new Map<Value, number>();
  private readonly scratches = new Map<unknown, number>();

  constructor(declarations: Declarations, graph: FlowGraph, stacked: ReadonlySet<Value>) {
    this.declarations = declarations;
    const { parameters } = graph.blocks[0];
    this.parameterCount = Math.min(parameters.length, MOST_PARAMETERS);
    for (const parameter of parameters) this.indexes.set(parameter, this.fresh(parameter.type));

    const pools = new Map<string | Entity, number[]>();
    const poolOf = ({ type }: Value): number[] => remember(pools, declarations.identityOf(type), () => []);
    const ending = new Map<number, Value[]>();
    let position = 0;
    for (const [value, { start, end }] of liveIntervals(graph, stacked)) {
      // A statement may write a result before it has read all its operands, so those two never share.
      for (; position < start; position++)
        for (const dead of ending.get(position) ?? []) poolOf(dead).push(this.indexOf(dead));
      if (end === start) continue;
      if (!this.indexes.has(value)) this.indexes.set(value, poolOf(value).pop() ?? this.fresh(value.type));
      remember(ending, end, () => []).push(value);
    }
  }

  get count(): number {
    return this.types.length;
  }

  /** A value that nothing reads has none. */
  has(value: Value): boolean {
    return this.indexes.has(value);
  }

  indexOf(value: Value): number {
    return required(this.indexes.get(value), 'local');
  }

  /** A local for use within the code of one instruction. */
  scratch(type: IrType): number {
    return remember(this.scratches, this.declarations.identityOf(type), () => this.fresh(type));
  }

  /** Declares all but the parameters. */
  declaration(): Code {
    const { declarations } = this;
    const runs: { count: number; readonly type: IrType }[] = [];
    for (const type of this.types.slice(this.parameterCount)) {
      const run = runs.at(-1);
      if (run && declarations.identityOf(run.type) === declarations.identityOf(type)) run.count++;
      else runs.push({ count: 1, type });
    }
    return vector(runs.map(({ count, type }) => [unsigned(count), declarations.type(type)]));
  }

  private fresh(type: IrType): number {
    return this.types.push(type) - 1;
  }
}

/** In order of start. A jump writes its target's parameters all at once, so theirs start with their block. */
function liveIntervals(graph: FlowGraph, stacked: ReadonlySet<Value>): Map<Value, Interval> {
  const intervals = new Map<Value, Interval>();
  const loops = new Map<Block, Interval>();
  let position = 0;
  const define = (values: readonly Value[]): void => {
    for (const value of values) intervals.set(value, { start: position, end: position });
    position++;
  };
  const read = ({ args }: Instruction | Terminator): void => {
    for (const arg of args) {
      const interval = intervals.get(arg);
      if (interval) interval.end = position;
    }
  };
  const ends = new Map<Block, number>();
  for (const block of graph.blocks) {
    if (graph.isLoopHead(block)) loops.set(block, { start: position, end: position });
    define(block.parameters);
    for (const instruction of block.instructions) {
      read(instruction);
      if (instruction.op.kind !== 'const' && !stacked.has(instruction.results[0])) define(instruction.results);
    }
    read(block.terminator);
    ends.set(block, position++);
  }
  for (const [head, loop] of loops)
    for (const from of graph.predecessorsOf(head)) loop.end = Math.max(loop.end, ends.get(from) ?? 0);
  extendOverLoops(intervals.values(), [...loops.values()]);
  return intervals;
}

/** A value that is live at the head of a loop stays so until the last jump back. Both are in order of start. */
function extendOverLoops(intervals: Iterable<Interval>, loops: readonly Interval[]): void {
  let first = 0;
  for (const interval of intervals) {
    while (first < loops.length && loops[first].start <= interval.start) first++;
    for (let index = first; index < loops.length && loops[index].start <= interval.end; index++)
      interval.end = Math.max(interval.end, loops[index].end);
  }
}
