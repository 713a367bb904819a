// Copies a function's body.

import { required } from '../support/collections.ts';
import { blocksOf } from './graph.ts';
import { type Block, type Func, newBlock, newInstruction, type Terminator, type Value } from './nodes.ts';

/** The first block of the copy takes the parameters. */
export function copyBlocks(func: Func): Block[] {
  const originals = blocksOf(func);
  const blocks = new Map(originals.map((block) => [block, newBlock(block.parameters.map(({ type }) => type))]));
  const values = new Map<Value, Value>();
  const blockFor = (block: Block): Block => required(blocks.get(block), 'block');
  const valueFor = (value: Value): Value => required(values.get(value), 'value');
  const pair = (from: readonly Value[], to: readonly Value[]): void => {
    for (const [index, value] of from.entries()) values.set(value, to[index]);
  };

  for (const [original, block] of blocks) {
    pair(original.parameters, block.parameters);
    for (const { op, args, results, span } of original.instructions) {
      const instruction = newInstruction(
        op,
        args.map(valueFor),
        results.map(({ type }) => type),
        span,
      );
      pair(results, instruction.results);
      block.instructions.push(instruction);
    }
    const terminator: Terminator = { ...original.terminator, args: original.terminator.args.map(valueFor) };
    if (terminator.kind === 'jump') terminator.target = blockFor(terminator.target);
    else if (terminator.kind === 'branch')
      Object.assign(terminator, { yes: blockFor(terminator.yes), no: blockFor(terminator.no) });
    else if (terminator.kind === 'try')
      Object.assign(terminator, { done: blockFor(terminator.done), caught: blockFor(terminator.caught) });
    block.terminator = terminator;
  }
  return [...blocks.values()];
}

export function copyFunction(func: Func): Func {
  return { ...func, isSimplified: false, results: [...func.results], entry: copyBlocks(func)[0] };
}
