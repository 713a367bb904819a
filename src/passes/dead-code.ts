// Dead-code elimination: drops the instructions and block parameters whose values nothing needs.

import { blocksOf, newWalk } from '../ir/graph.ts';
import type { Block, Func, Instruction, Value } from '../ir/nodes.ts';
import { canOutgrow, hasEffect } from '../ir/signatures.ts';
import { remember } from '../support/collections.ts';

export function removeDeadCode(func: Func): number {
  const blocks = blocksOf(func);
  const live = newWalk();
  const incoming = new Map<Value, Value[]>();
  const jumpedTo: Block[] = [];
  const pending: Value[] = [];
  const keep = (value: Value): void => {
    if (value.walk !== live) pending.push(value);
    value.walk = live;
  };
  for (const { instructions, terminator } of blocks) {
    for (const { op, args } of instructions) if (hasEffect(op)) args.forEach(keep);
    if (terminator.kind !== 'jump') terminator.args.forEach(keep);
    else if (terminator.args.length > 0) {
      jumpedTo.push(terminator.target);
      terminator.target.parameters.forEach((parameter, index) => {
        if (canOutgrow(terminator.args[index])) keep(parameter);
        remember(incoming, parameter, () => []).push(terminator.args[index]);
      });
    }
  }
  for (const value of pending) (value.definition?.args ?? incoming.get(value))?.forEach(keep);

  const isLive = (value: Value): boolean => value.walk === live;
  const isNeeded = ({ op, results }: Instruction): boolean => results.some(isLive) || hasEffect(op);
  let removed = 0;
  for (const block of blocks) {
    const { instructions, terminator } = block;
    if (!instructions.every(isNeeded)) {
      block.instructions = instructions.filter(isNeeded);
      for (const instruction of instructions) if (instruction.op.kind !== 'const' && !isNeeded(instruction)) removed++;
    }
    if (terminator.kind === 'jump' && !terminator.target.parameters.every(isLive))
      terminator.args = terminator.args.filter((_, index) => isLive(terminator.target.parameters[index]));
  }
  for (const block of jumpedTo) if (!block.parameters.every(isLive)) block.parameters = block.parameters.filter(isLive);
  return removed;
}
