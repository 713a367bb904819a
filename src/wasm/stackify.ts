// Finds the values that can stay on Wasm's operand stack, and so need no local.
//
// A value stays there if its only use comes next, but for the other operands of that use. No instruction moves.

import { useCounts } from '../ir/graph.ts';
import type { Block, Instruction, Terminator, Value } from '../ir/nodes.ts';
import { readsOperandsOnce } from './primitives.ts';

/** Keeps recursion over expressions shallow, here and in Binaryen. */
const DEEPEST_EXPRESSION = 40;

/** The operands that the code for `user` starts by pushing, once each and in this order. */
function pushedOperands(user: Instruction | Terminator): readonly Value[] {
  if (!('op' in user)) return user.kind === 'try' ? [] : user.args;
  const { op, args } = user;
  if (op.kind === 'primitive') return readsOperandsOnce(op.name, args) ? args : [];
  if (op.kind === 'select') return [args[1], args[2], args[0]];
  return op.kind !== 'list' || op.name === 'length' ? args : [];
}

function isExpression({ op, results }: Instruction): boolean {
  return results.length === 1 && (op.kind !== 'list' || op.name === 'length');
}

export function stackedValues(blocks: readonly Block[]): Set<Value> {
  const uses = useCounts(blocks);
  const stacked = new Set<Value>();
  for (const block of blocks) {
    const earlier = block.instructions.filter(({ op }) => op.kind !== 'const');
    const absorb = (user: Instruction | Terminator, depth: number): void => {
      const operands = pushedOperands(user);
      for (let index = operands.length - 1; index >= 0 && depth < DEEPEST_EXPRESSION; index--) {
        const operand = operands[index];
        const previous = earlier.at(-1);
        if (previous?.results[0] !== operand || !isExpression(previous) || uses.get(operand) !== 1) continue;
        stacked.add(operand);
        earlier.pop();
        absorb(previous, depth + 1);
      }
    };
    for (let root: Instruction | Terminator | undefined = block.terminator; root; root = earlier.pop()) absorb(root, 0);
  }
  return stacked;
}
