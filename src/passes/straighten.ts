// Removes the jumps and block parameters that lowering and inlining leave behind.

import { FlowGraph, replaceValues, resolve, useCounts } from '../ir/graph.ts';
import { type Block, type Func, numberOf, type Terminator, type Value } from '../ir/nodes.ts';
import { once } from '../support/collections.ts';

export function straighten(func: Func): number {
  const graph = new FlowGraph(func);
  const bypassed = bypassEmptyBlocks(graph);
  return bypassed + mergeBlocks(bypassed > 0 ? new FlowGraph(func) : graph);
}

function isDeadEnd({ instructions, terminator }: Block): boolean {
  return instructions.length === 0 && terminator.kind === 'unreachable';
}

function areAlike(a: Terminator, b: Terminator): boolean {
  const isSameWay =
    a.kind === 'jump'
      ? b.kind === 'jump' && a.target === b.target
      : a.kind === b.kind && (a.kind === 'return' || a.kind === 'throw');
  return isSameWay && a.args.every((arg, index) => arg === b.args[index]);
}

function bypassEmptyBlocks(graph: FlowGraph): number {
  const uses = once(() => useCounts(graph.blocks));
  // Such a block can be skipped, since nothing after it needs its parameters.
  const passages = new Set(
    graph.blocks.filter((block) => {
      const { instructions, parameters, terminator } = block;
      if (instructions.length > 0 || terminator.kind === 'try' || graph.isLoopHead(block)) return false;
      return parameters.every(
        (parameter) => (uses().get(parameter) ?? 0) === terminator.args.filter((arg) => arg === parameter).length,
      );
    }),
  );
  const beyond = (block: Block): Block => {
    const { terminator } = block;
    return passages.has(block) && terminator.kind === 'jump' && terminator.args.length === 0
      ? terminator.target
      : block;
  };

  let rewrites = 0;
  for (const block of graph.blocks.toReversed()) {
    const old = block.terminator;
    let terminator: Terminator = old;
    if (old.kind === 'jump' && passages.has(old.target)) {
      const { parameters, terminator: next } = old.target;
      terminator = { ...next, args: next.args.map((arg) => old.args[parameters.indexOf(arg)] ?? arg) };
    }
    if (terminator.kind === 'branch') {
      const [yes, no] = [beyond(terminator.yes), beyond(terminator.no)];
      const truth = yes === no || isDeadEnd(no) ? 1 : isDeadEnd(yes) ? 0 : numberOf(terminator.args[0]);
      if (passages.has(yes) && passages.has(no) && areAlike(yes.terminator, no.terminator))
        terminator = { ...yes.terminator };
      else if (truth !== undefined) terminator = { kind: 'jump', target: truth ? yes : no, args: [] };
      else if (yes !== terminator.yes || no !== terminator.no) terminator = { ...terminator, yes, no };
    }
    if (terminator !== old) rewrites++;
    block.terminator = terminator;
  }
  return rewrites;
}

function mergeBlocks(graph: FlowGraph): number {
  const replacements = new Map<Value, Value>();
  let rewrites = 0;
  for (const block of graph.blocks) {
    if (block.parameters.length === 0) continue;
    const jumps = graph
      .predecessorsOf(block)
      .flatMap(({ terminator }) => (terminator.kind === 'jump' ? [terminator] : []));
    if (jumps.length === 0) continue;
    const varies = block.parameters.map((parameter, index) => {
      const values = new Set(jumps.map(({ args }) => resolve(args[index], replacements)));
      values.delete(parameter);
      if (values.size === 1) replacements.set(parameter, [...values][0]);
      return values.size !== 1;
    });
    block.parameters = block.parameters.filter((_, index) => varies[index]);
    for (const jump of jumps) jump.args = jump.args.filter((_, index) => varies[index]);
  }

  const absorbed = new Set<Block>();
  for (const block of graph.blocks) {
    if (absorbed.has(block)) continue;
    while (block.terminator.kind === 'jump' && graph.predecessorsOf(block.terminator.target).length === 1) {
      const next: Block = block.terminator.target;
      for (const instruction of next.instructions) block.instructions.push(instruction);
      block.terminator = next.terminator;
      absorbed.add(next);
      rewrites++;
    }
  }
  replaceValues(
    graph.blocks.filter((block) => !absorbed.has(block)),
    replacements,
  );
  return rewrites + replacements.size;
}
