// On-stack replacement by hand: lets a long loop move on to the engine's optimised code.
//
//   loop(i):                                   loop(i, turns):
//     jump loop(i + 1)                    →      if turns > 1: jump loop(i + 1, turns - 1)
//                                                tailCall itself(i + 1)
//
// Engines first run Wasm unoptimised, and switch only when a function is next called. So a loop that may be entered
// just once gets a function of its own, and now and then calls that afresh in place of jumping back.

import { Builder } from '../../ir/builder.ts';
import { Frequencies, TURNS } from '../../ir/frequency.ts';
import { functionsOf } from '../../ir/graph.ts';
import { afterCalls, isClosed, type Loop, loopOf, outline } from '../../ir/loops.ts';
import { type Func, type IrModule, newBlock, newValue } from '../../ir/nodes.ts';
import { groupBy } from '../../support/collections.ts';

const TURNS_BETWEEN_CALLS = 4096;
/** A loop that is entered more often than this gets its switch at one of those calls. */
const MOST_ENTRIES = 2 * TURNS;

export function addReentries(module: IrModule): number {
  const frequencies = new Frequencies(module);
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    const isRare = !func.isCold && !func.prefersSize && frequencies.ofFunction(func) <= MOST_ENTRIES;
    const loop = isRare ? loopOf(func) : undefined;
    if (!loop || !isClosed(loop)) continue;
    addReentry(func, loop);
    rewrites++;
  }
  return rewrites;
}

function addReentry(func: Func, loop: Loop): void {
  const { preheader, head, latches } = loop;
  const slow = afterCalls(loop);
  const { outlined, passed } = outline(func, head);
  new Builder(preheader).end({ kind: 'tailCall', callee: outlined, args: [...preheader.terminator.args, ...passed] });
  const invariants = outlined.entry.parameters.slice(head.parameters.length);
  const types = head.parameters.map(({ type }) => type);
  outlined.entry.terminator.args.push(new Builder(outlined.entry).i32(TURNS_BETWEEN_CALLS));
  const turns = newValue('i32');
  head.parameters.push(turns);
  // The emitter gives the turns that make no call an inner loop of their own.
  for (const group of groupBy(latches, (from) => slow.has(from)).values()) {
    const latch = newBlock(types);
    for (const from of group) new Builder(from).jump(latch, from.terminator.args);
    const builder = new Builder(latch);
    const left = builder.primitive('i32.sub', turns, builder.i32(1));
    builder.when(builder.primitive('i32.ne', left, builder.i32(0)), () =>
      builder.jump(head, [...latch.parameters, left]),
    );
    builder.end({ kind: 'tailCall', callee: outlined, args: [...latch.parameters, ...invariants] });
  }
}
