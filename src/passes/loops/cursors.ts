// Induction-variable substitution for lists: a loop that goes on with `xs.next` moves an index, and makes no slices.
//
//   loop(xs):                                  loop(i):
//     if xs.length == 0: return           →      if i >= xs.length: return
//     use xs.at(0)                               use xs.at(i)
//     loop(xs.slice(1, xs.length))               loop(i + 1)

import { Builder } from '../../ir/builder.ts';
import { functionsOf, replaceValues, rewriteBlock, type Use, usesIn } from '../../ir/graph.ts';
import { type Loop, loopOf } from '../../ir/loops.ts';
import {
  type Instruction,
  type IrModule,
  isListOperation,
  type ListType,
  listOperandsOf,
  listTypeOf,
  newValue,
  numberOf,
  operandsOf,
  type Value,
} from '../../ir/nodes.ts';

/** What each comparison of a length with 0 asks of the cursor and the end. */
const TESTS: Readonly<Record<string, string>> = { 'f64.eq': 'f64.ge', 'f64.ne': 'f64.lt', 'f64.gt': 'f64.lt' };

export function walkByCursors(module: IrModule): number {
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    for (let index = 0, loop = func.prefersSize ? undefined : loopOf(func); loop?.head.parameters[index]; index++) {
      if (!isWalked(loop, index)) continue;
      useCursor(loop, index);
      func.isSimplified = false;
      rewrites++;
    }
  }
  return rewrites;
}

/** How many items `rest` has dropped from the front of `list`. */
function stepTo(rest: Value, list: Value): number | undefined {
  if (rest === list) return 0;
  const [source, start, end] = listOperandsOf(rest, 'slice') ?? [];
  return source === list && listOperandsOf(end, 'length')?.[0] === list ? numberOf(start) : undefined;
}

function isWalked({ graph, head, blocks, latches }: Loop, index: number): boolean {
  const list = head.parameters[index];
  if (list.type !== listTypeOf(list)?.ref) return false;
  const rests = latches.map(({ terminator }) => terminator.args[index]);
  if (rests.some((rest) => stepTo(rest, list) === undefined)) return false;
  const uses = usesIn(graph.blocks);
  const goesRound = ({ block, user }: Use, value: Value): boolean =>
    latches.includes(block) && user === block.terminator && user.args.every((arg, at) => arg !== value || at === index);
  const isRead = ({ user }: Use): boolean => isListOperation(user, 'at') || isListOperation(user, 'length');
  const isStep = ({ user }: Use): boolean => 'op' in user && rests.includes(user.results[0]);
  const slices = rests.filter((rest) => rest !== list);
  return (
    slices.every((slice) => uses.get(slice)?.every((use) => goesRound(use, slice))) &&
    (uses.get(list) ?? []).every((use) => !blocks.has(use.block) || isRead(use) || isStep(use) || goesRound(use, list))
  );
}

function useCursor({ graph, preheader, head, latches }: Loop, index: number): void {
  const list = head.parameters[index];
  const type = listTypeOf(list) as ListType;
  const whole = preheader.terminator.args[index];
  const cursor = newValue('f64');
  head.parameters[index] = cursor;
  preheader.terminator.args[index] = new Builder(preheader).constant(0, 'f64');
  for (const latch of latches) {
    const builder = new Builder(latch);
    const step = stepTo(latch.terminator.args[index], list) as number;
    latch.terminator.args[index] = builder.primitive('f64.add', cursor, builder.constant(step, 'f64'));
  }

  const replacements = new Map<Value, Value>();
  const lengthOf = (builder: Builder): Value =>
    builder.value({ kind: 'list', name: 'length', list: type }, [whole], 'i32');
  const isLength = (value: Value): boolean =>
    listOperandsOf(operandsOf(value, 'f64.convert_i32_s')?.[0] ?? value, 'length')?.[0] === list;
  const tests = new Set<Instruction>(
    graph.blocks
      .flatMap(({ instructions }) => instructions)
      .filter(
        ({ op, args }) => op.kind === 'primitive' && op.name in TESTS && isLength(args[0]) && numberOf(args[1]) === 0,
      ),
  );
  // Folding then reads the items and the length of this slice from the whole list.
  const restOf = (builder: Builder): Value => {
    const start = builder.primitive('i32.from_f64', cursor);
    return builder.value({ kind: 'list', name: 'slice', list: type }, [whole, start, lengthOf(builder)], type.ref);
  };
  for (const block of graph.blocks) {
    const { terminator } = block;
    const end = rewriteBlock(block, (instruction, builder) => {
      const { op, args, results } = instruction;
      if (args.includes(list)) instruction.args = args.map((arg) => (arg === list ? restOf(builder) : arg));
      if (op.kind !== 'primitive' || !tests.has(instruction)) return false;
      const bound = builder.primitive('f64.convert_i32_s', lengthOf(builder));
      replacements.set(results[0], builder.primitive(TESTS[op.name], cursor, bound));
      return true;
    });
    terminator.args = terminator.args.map((arg) => (arg === list ? restOf(end) : arg));
  }
  replaceValues(graph.blocks, replacements);
}
