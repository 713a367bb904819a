// Loop versioning on integer guards: a loop tests once that a double is whole, and then counts in integers.
//
//   loop(i):                                   if !isNatural(i): return fallback(i)
//     use xs.at(i)                        →    loop(i):
//     loop(i + step)                             use xs.at(i)
//                                                if !isNatural(i + step): return fallback(i + step)
//                                                loop(i + step)
//
// The invariant: a guarded value is whole, within its bound, and not -0, each time that the head is reached. It holds
// since every way to the head tests for it. The fallback is a copy of the loop as it was, and is entered between two
// turns, so nothing runs twice. That suffices: the range analysis reads the guards as it does any other test, and
// integers.ts changes only what that proves. A wrong guess here costs time, and never changes a result.

import { Builder } from '../../ir/builder.ts';
import { copyFunction } from '../../ir/copy.ts';
import { failingBlocks } from '../../ir/frequency.ts';
import { replaceValues, sizeOf } from '../../ir/graph.ts';
import { blocksFrom, isClosed, type Loop, liveInto, loopOf, outline } from '../../ir/loops.ts';
import { constantOf, type Func, type Instruction, newBlock, numberOf, operandsOf, type Value } from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';
import { postorder } from '../../support/graphs.ts';
import type { Ranges } from './analysis.ts';
import { integerTypeOf, isEmpty, MOST_I32 } from './range.ts';

/** In instructions. */
const LARGEST_LOOP = 250;
/** The operations that give a whole number for whole numbers. */
const EXACT = /^f64\.(add|sub|mul|rem|neg|abs|min|max|floor|ceil|trunc)$/;
const BOUNDS = [MOST_I32, 2 ** 32 - 1, 2 ** 50];

interface Guard {
  readonly value: Value;
  readonly test: string;
  readonly most: number;
}

/** `guess` is asked only if there is something to gain. */
export function guardLoops(functions: readonly Func[], proven: Ranges, guess: () => Ranges): number {
  let count = 0;
  const plans = functions.flatMap((func) => {
    const loop = func.prefersSize || func.isCold ? undefined : loopOf(func);
    if (!loop || !isClosed(loop) || sizeOf(blocksFrom(loop.head)) > LARGEST_LOOP) return [];
    const wanted = wantedWhole(loop, proven, guess);
    return wanted.length > 0 ? { func, loop, guards: wanted.map((value) => guardFor(value, guess())) } : [];
  });
  for (const { func, loop, guards } of plans) {
    addGuards(func, loop, guards);
    count += guards.length;
  }
  return count;
}

/** The operands for which a double is much slower than an integer. */
function integerOperands({ op, args }: Instruction): Value[] {
  if (op.kind !== 'primitive') return [];
  if (op.name === 'f64.isIndex' || op.name === 'i32.wrap_f64') return [args[0]];
  if (op.name === 'f64.floor') return operandsOf(args[0], 'f64.div') ?? [];
  return op.name === 'f64.rem' ? args : [];
}

/** The values at the head that such operands are worked out from, and that are likely to be whole. */
function wantedWhole({ graph, head, blocks, latches }: Loop, proven: Ranges, guess: () => Ranges): Value[] {
  const size = (value: Value): number => Math.max(-proven.ofValue(value).low, proven.ofValue(value).high);
  const isInteger = (value: Value): boolean => integerTypeOf(proven.ofValue(value)) !== undefined;
  const isDoubtful = (value: Value): boolean =>
    value.type === 'f64' &&
    numberOf(value) === undefined &&
    (!isInteger(value) || size(value) >= Number.MAX_SAFE_INTEGER);
  const mayRound = (value: Value): boolean =>
    ['f64.add', 'f64.sub', 'f64.mul'].some((name) => operandsOf(value, name)) && isInteger(value) && isDoubtful(value);
  const isLikely = (value: Value): boolean => !guess().ofValue(value).fraction && !isEmpty(guess().ofValue(value));
  const failing = failingBlocks(graph.blocks);
  const instructions = [...blocks].flatMap((block) => (failing.has(block) ? [] : block.instructions));
  const rounded = instructions.flatMap(({ op, results }) =>
    op.kind === 'primitive' && mayRound(results[0]) ? results : [],
  );
  // A guard costs about as much as one rounding, and there is one for each counter.
  const goesRound = (value: Value): boolean => latches.some(({ terminator }) => terminator.args.includes(value));
  const worthSaving = rounded.filter((value) => !goesRound(value)).length >= 2 ? rounded : [];
  const seeds = [...instructions.flatMap(integerOperands), ...worthSaving].filter(
    (value) => isDoubtful(value) && isLikely(value),
  );
  if (seeds.length === 0) return [];

  const outer = new Set(liveInto(head));
  const incoming = new Map<Value, Value[]>();
  for (const { terminator } of blocks)
    for (const [index, parameter] of terminator.kind === 'jump' ? terminator.target.parameters.entries() : [])
      remember(incoming, parameter, () => []).push(terminator.args[index]);
  const sourcesOf = (value: Value): Value[] => {
    const { op, args = [] } = value.definition ?? {};
    if (outer.has(value)) return [];
    const sources = op ? (op.kind === 'primitive' && EXACT.test(op.name) ? args : []) : (incoming.get(value) ?? []);
    const [quotient] = operandsOf(value, 'f64.floor') ?? [];
    return (quotient?.definition?.args ?? sources).filter(isDoubtful);
  };
  return postorder(seeds, sourcesOf).filter(
    (value) => (outer.has(value) || head.parameters.includes(value)) && isLikely(value),
  );
}

function guardFor(value: Value, likely: Ranges): Guard {
  const { low, high } = likely.ofValue(value);
  // A bound that the analysis cannot find is more often small than not.
  const most = BOUNDS.find((bound) => Math.max(high, -low) <= bound) ?? MOST_I32;
  return { value, test: low >= 0 ? 'f64.isNatural' : 'f64.isInteger', most };
}

function addGuards(func: Func, { preheader, head, latches }: Loop, guards: readonly Guard[]): void {
  const copy = copyFunction(func);
  const { outlined: fallback } = outline(copy, (loopOf(copy) as Loop).head);
  fallback.isFallback = true;
  func.isSimplified = false;
  const passed = liveInto(head).filter((value) => constantOf(value) === undefined);
  const invariants = guards.filter(({ value }) => !head.parameters.includes(value));
  // Through parameters, which integers.ts can make integers.
  const checked = newBlock(invariants.map(() => 'f64'));
  const inner = new Map(invariants.map(({ value }, index) => [value, checked.parameters[index]]));
  replaceValues(blocksFrom(head), inner);

  for (const block of [preheader, ...latches]) {
    const { args } = block.terminator;
    const isEntry = block === preheader;
    const exit = newBlock();
    const rest = passed.map((value) => (isEntry ? value : (inner.get(value) ?? value)));
    new Builder(exit).end({ kind: 'tailCall', callee: fallback, args: [...args, ...rest] });
    const builder = new Builder(block);
    for (const { value, test, most } of guards) {
      const tested = args[head.parameters.indexOf(value)] ?? (isEntry ? value : undefined);
      if (!tested) continue;
      const yes = newBlock();
      builder.end({
        kind: 'branch',
        args: [builder.primitive(test, tested, builder.constant(most, 'f64'))],
        yes,
        no: exit,
      });
      builder.block = yes;
    }
    if (isEntry) {
      builder.jump(checked, [...inner.keys()]);
      builder.block = checked;
    }
    builder.jump(head, args);
  }
}
