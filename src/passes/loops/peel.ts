// Loop peeling: takes the first turn out of a loop that treats it differently.
//
//   loop(isFirst = true, x):                   use x
//     y = if isFirst: x else: step x      →    loop(x):
//     use y                                      y = step x
//     jump loop(false, y)                        use y
//                                                jump loop(y)
//
// This only splits the loop. The passes that follow find that the flag is constant in each part.

import { Builder } from '../../ir/builder.ts';
import { copyFunction } from '../../ir/copy.ts';
import { functionsOf, sizeOf } from '../../ir/graph.ts';
import { blocksFrom, isClosed, type Loop, liveInto, loopOf, outline } from '../../ir/loops.ts';
import { constantOf, type Func, type IrModule, numberOf } from '../../ir/nodes.ts';

/** In instructions. One more test hardly slows a longer loop. */
const LARGEST_LOOP = 60;

export function peelLoops(module: IrModule): number {
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    const loop = func.prefersSize || func.isCold ? undefined : loopOf(func);
    if (!loop || !testsFirstTurn(loop) || !isClosed(loop) || sizeOf(blocksFrom(loop.head)) > LARGEST_LOOP) continue;
    peel(func, loop);
    rewrites++;
  }
  return rewrites;
}

/** Whether it branches on a parameter that is the same constant in every later turn. */
function testsFirstTurn({ head, blocks, latches }: Loop): boolean {
  return head.parameters.some((flag, index) => {
    const later = new Set(latches.map(({ terminator }) => numberOf(terminator.args[index])));
    if (later.size !== 1 || later.has(undefined)) return false;
    return [...blocks].some(({ terminator }) => terminator.kind === 'branch' && terminator.args[0] === flag);
  });
}

function peel(func: Func, { head, latches }: Loop): void {
  const copy = copyFunction(func);
  const { outlined: rest } = outline(copy, (loopOf(copy) as Loop).head);
  const passed = liveInto(head).filter((value) => constantOf(value) === undefined);
  for (const latch of latches)
    new Builder(latch).end({ kind: 'tailCall', callee: rest, args: [...latch.terminator.args, ...passed] });
  func.isSimplified = false;
}
