// Code sinking: a value that only some paths use is made on those paths. Engines leave code where it is written.
//
//   r = make Point(x, y)                       if rare:
//   if rare: store r                      →      r = make Point(x, y)
//                                                store r

import { failingBlocks } from '../ir/frequency.ts';
import { FlowGraph, functionsOf, type Use, usesIn } from '../ir/graph.ts';
import { type Block, type Func, type Instruction, type IrModule, newInstruction, type Op } from '../ir/nodes.ts';
import { isRepeatable } from '../ir/signatures.ts';
import { groupBy, remember } from '../support/collections.ts';

export function sink(module: IrModule): number {
  return functionsOf(module).reduce((sum, func) => sum + (func.isBulk || func.prefersSize ? 0 : sinkIn(func)), 0);
}

/** Reads of lists stay, since a later read could keep an old version alive. */
function isSinkable(op: Op): boolean {
  if (op.kind === 'make') return !op.struct.fields.some(({ mutable }) => mutable);
  return op.kind !== 'list' && isRepeatable(op);
}

function isConversion(op: Op): boolean {
  return op.kind === 'primitive' && /^(f64\.convert|i64\.extend)/.test(op.name);
}

function sinkIn(func: Func): number {
  const graph = new FlowGraph(func);
  if (graph.blocks.length === 1) return 0;
  const failing = failingBlocks(graph.blocks);
  const uses = usesIn(graph.blocks);
  const homes = new Map<object, Block>();
  const blockOf = ({ block, user }: Use): Block => homes.get(user) ?? block;
  /** What has come down into each block, last first. */
  const arrivals = new Map<Block, Instruction[]>();
  const place = (instruction: Instruction, block: Block): void => {
    remember(arrivals, block, () => []).push(instruction);
    homes.set(instruction, block);
  };
  const meet = (first: Block, second: Block): Block => {
    let [a, b] = [first, second];
    while (a !== b) {
      if (graph.numberOf(a) > graph.numberOf(b)) a = graph.dominatorOf(a) as Block;
      else b = graph.dominatorOf(b) as Block;
    }
    return a;
  };

  /** A message about a number should not make the usual path convert it. Gives the other uses. */
  function repeatForFailures(instruction: Instruction, home: Block, all: readonly Use[]): Use[] {
    const [result] = instruction.results;
    const isApart = (use: Use): boolean => failing.has(blockOf(use)) && !failing.has(home);
    for (const [block, group] of groupBy(all.filter(isApart), blockOf)) {
      const copy = newInstruction(instruction.op, [...instruction.args], [result.type], instruction.span);
      for (const { user } of group) user.args = user.args.map((arg) => (arg === result ? copy.results[0] : arg));
      for (const arg of copy.args) uses.get(arg)?.push({ block, user: copy });
      place(copy, block);
    }
    return all.filter((use) => !isApart(use));
  }

  /** Gives whether it stays. */
  function visit(instruction: Instruction, home: Block): boolean {
    const { op, results } = instruction;
    const all = (isSinkable(op) && uses.get(results[0])) || [];
    if (all.length === 0) return true;
    const left = isConversion(op) ? repeatForFailures(instruction, home, all) : all;
    if (left.length === 0) {
      for (const arg of instruction.args)
        uses.set(arg, uses.get(arg)?.filter(({ user }) => user !== instruction) ?? []);
      return false;
    }
    let target = left.map(blockOf).reduce(meet);
    // A block where paths join runs as often as the one where they parted.
    const isPointless = (block: Block): boolean =>
      graph.loopDepthOf(block) > graph.loopDepthOf(home) || graph.predecessorsOf(block).length > 1;
    while (target !== home && isPointless(target)) target = graph.dominatorOf(target) as Block;
    if (target !== home) place(instruction, target);
    return target === home;
  }

  for (const block of graph.blocks.toReversed())
    block.instructions = block.instructions
      .reverse()
      .filter((instruction) => visit(instruction, block))
      .reverse();
  for (const [block, instructions] of arrivals) block.instructions = [...instructions.reverse(), ...block.instructions];
  return homes.size;
}
