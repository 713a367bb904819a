// Tail-recursion elimination: a function's tail calls of itself become a loop.
//
//   sum(n, total):                             sum(n, total):
//     tailCall sum(n - 1, total + n)      →      head(n, total):
//                                                  jump head(n - 1, total + n)

import { Builder } from '../../ir/builder.ts';
import { blocksOf, functionsOf } from '../../ir/graph.ts';
import { type IrModule, newBlock } from '../../ir/nodes.ts';

export function formLoops(module: IrModule): number {
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    const head = func.entry;
    const calling = blocksOf(func).filter(
      ({ terminator }) => terminator.kind === 'tailCall' && terminator.callee === func,
    );
    if (calling.length === 0) continue;
    for (const block of calling) new Builder(block).jump(head, block.terminator.args);
    func.entry = newBlock(head.parameters.map(({ type }) => type));
    new Builder(func.entry).jump(head, [...func.entry.parameters]);
    func.isSimplified = false;
    rewrites += calling.length;
  }
  return rewrites;
}
