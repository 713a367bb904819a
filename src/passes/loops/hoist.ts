// Loop-invariant code motion: what gives the same value in every turn of a loop is worked out once, before it.
//
//   loop(i):                                   w = get Grid.width grid
//     w = get Grid.width grid             →    loop(i):
//     use i * w                                  use i * w

import { failingBlocks } from '../../ir/frequency.ts';
import { functionsOf, valuesDefinedIn } from '../../ir/graph.ts';
import { loopOf } from '../../ir/loops.ts';
import type { Func, IrModule, Op } from '../../ir/nodes.ts';

/** The primitives that are cheap, and harmless for any operands, since they may now run where they did not. */
const SAFE_PRIMITIVES = /^((f64|i32|i64)\.(?!rem|div_)|string\.(length|solePoint))/;

/** For before the range analysis, which knows more of a number after the test that it has passed. */
export function hoistReads(module: IrModule): number {
  const isRead = (op: Op): boolean => op.kind !== 'primitive' || /^(f64\.convert|string)/.test(op.name);
  return functionsOf(module).reduce((sum, func) => sum + (func.prefersSize ? 0 : hoistIn(func, isRead)), 0);
}

function isHoistable(op: Op): boolean {
  if (op.kind === 'primitive') return SAFE_PRIMITIVES.test(op.name);
  if (op.kind === 'get') return !op.struct.fields[op.index].mutable;
  return op.kind === 'const' || op.kind === 'select' || (op.kind === 'list' && op.name === 'length');
}

export function hoistIn(func: Func, isWanted: (op: Op) => boolean = () => true): number {
  const loop = loopOf(func);
  if (!loop) return 0;
  const blocks = [...loop.blocks];
  const failing = failingBlocks(loop.graph.blocks);
  const varying = new Set(blocks.flatMap(valuesDefinedIn));
  let hoisted = 0;
  for (const block of blocks.filter((each) => !failing.has(each))) {
    block.instructions = block.instructions.filter((instruction) => {
      const { op, args } = instruction;
      if (!isHoistable(op) || !isWanted(op) || args.some((arg) => varying.has(arg))) return true;
      varying.delete(instruction.results[0]);
      loop.preheader.instructions.push(instruction);
      hoisted++;
      return false;
    });
  }
  if (hoisted > 0) func.isSimplified = false;
  return hoisted;
}
