// Drops the instructions and block parameters whose values nothing needs.

import { blocksOf } from '../ir/graph.ts';
import type { Block, Func, Value } from '../ir/nodes.ts';
import { canOutgrow, hasEffect } from '../ir/signatures.ts';
import { remember } from '../support/collections.ts';

export function removeDeadCode(func: Func): number {
  const blocks = blocksOf(func);
  const incoming = new Map<Value, Value[]>();
  const jumpedTo = new Set<Block>();
  const live = new Set<Value>();
  const keep = (values: readonly Value[]): void => {
    for (const value of values) live.add(value);
  };
  for (const { instructions, terminator } of blocks) {
    for (const { op, args } of instructions) if (hasEffect(op)) keep(args);
    if (terminator.kind !== 'jump') keep(terminator.args);
    else {
      jumpedTo.add(terminator.target);
      keep(terminator.target.parameters.filter((_, index) => canOutgrow(terminator.args[index])));
      for (const [index, parameter] of terminator.target.parameters.entries())
        remember(incoming, parameter, () => []).push(terminator.args[index]);
    }
  }
  for (const value of live) keep(value.definition?.args ?? incoming.get(value) ?? []);

  let removed = 0;
  for (const block of blocks) {
    const { instructions, terminator } = block;
    block.instructions = instructions.filter(({ op, results }) => {
      const isNeeded = hasEffect(op) || results.some((result) => live.has(result));
      if (!isNeeded && op.kind !== 'const') removed++;
      return isNeeded;
    });
    if (terminator.kind === 'jump')
      terminator.args = terminator.args.filter((_, index) => live.has(terminator.target.parameters[index]));
  }
  for (const block of jumpedTo) block.parameters = block.parameters.filter((parameter) => live.has(parameter));
  return removed;
}
