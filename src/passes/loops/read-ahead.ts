// Buffering, for engines without string built-ins: a loop that scans a text fetches four code units in each call.
//
//   loop(i):                                   loop(i, start, units):
//     c = charCodeAt text, i              →      if i - start >= 4: start, units = i, fourUnits(text, i)
//     loop(i + 1)                                c = units >> 7 * (i - start) & 127
//                                                loop(i + 1, start, units)
//
// The buffer is two integers of the loop's own, so no call can disturb it. A unit of 127 or more is read again alone.

import { Builder } from '../../ir/builder.ts';
import { blocksOf, functionsOf, replaceValues, rewriteBlock, valuesDefinedIn } from '../../ir/graph.ts';
import { type Loop, loopOf } from '../../ir/loops.ts';
import { type Block, type Func, type Instruction, type IrModule, newValue, type Value } from '../../ir/nodes.ts';

const UNITS = 4;
const BITS = 7;
const OTHER = 2 ** BITS - 1;

export function readAhead(module: IrModule): number {
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    const loop = func.prefersSize || func.isCold || func.isFallback ? undefined : loopOf(func);
    const scan = loop && scanIn(loop);
    if (!loop || !scan) continue;
    addBuffer(func, loop, scan);
    rewrites++;
  }
  return rewrites;
}

interface Scan {
  readonly block: Block;
  readonly read: Instruction;
}

/** A read in every turn, of the same text, at a position that the loop moves. */
function scanIn({ graph, head, blocks, latches }: Loop): Scan | undefined {
  const varying = new Set([...blocks].flatMap(valuesDefinedIn));
  const dominates = (block: Block, other: Block | undefined): boolean => {
    let at = other;
    while (at && at !== block && at !== head) at = graph.dominatorOf(at);
    return at === block;
  };
  const isScan = ({ op, args: [text, index] }: Instruction): boolean =>
    op.kind === 'primitive' && op.name === 'string.charCodeAt' && !varying.has(text) && varying.has(index);
  for (const block of blocks) {
    const read = block.instructions.find(isScan);
    if (read && latches.every((latch) => dominates(block, latch))) return { block, read };
  }
  return undefined;
}

function addBuffer(func: Func, { preheader, head, latches }: Loop, { block, read }: Scan): void {
  const [text, index] = read.args;
  const before = [newValue('i32'), newValue('i32')];
  head.parameters.push(...before);
  const entry = new Builder(preheader);
  preheader.terminator.args.push(entry.i32(-UNITS), entry.i32(0));
  // The block is about to be split, and these go with its last part.
  const jumps = latches.map(({ terminator }) => terminator);
  const replacements = new Map<Value, Value>();
  rewriteBlock(block, (instruction, builder) => {
    if (instruction !== read) return false;
    const offsetFrom = (start: Value): Value => builder.primitive('i32.sub', index, start);
    const isHeld = builder.primitive('i32.lt_u', offsetFrom(before[0]), builder.i32(UNITS));
    const fetch = (): Value[] => [index, builder.value({ kind: 'host', name: 'fourUnits' }, [text, index], 'i32')];
    const [start, units] = builder.choose(isHeld, ['i32', 'i32'], () => [...before], fetch);
    for (const jump of jumps) jump.args.push(start, units);
    const shift = builder.primitive('i32.mul', offsetFrom(start), builder.i32(BITS));
    const unit = builder.primitive('i32.and', builder.primitive('i32.shr_u', units, shift), builder.i32(OTHER));
    const isOther = builder.primitive('i32.eq', unit, builder.i32(OTHER));
    const alone = (): Value[] => [builder.primitive('string.charCodeAt', text, index)];
    replacements.set(read.results[0], builder.choose(isOther, ['i32'], alone, () => [unit])[0]);
    return true;
  });
  replaceValues(blocksOf(func), replacements);
}
