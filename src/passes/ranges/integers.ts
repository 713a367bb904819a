// Representation selection: whole numbers are computed and stored as i32 or i64, where doubles would give the same.
//
//   loop(i: f64):                              loop(i: i32):
//     if f64.lt i, length:                →      if i32.lt_s i, length:
//       loop(f64.add i, 1)                         loop(i32.add i, 1)
//
// analysis.ts finds the ranges, guards.ts adds tests that narrow them, and zero-signs.ts finds where -0 may count as 0.

import type { Builder } from '../../ir/builder.ts';
import { type Port, Ports, type Recoding, recodePorts } from '../../ir/flows.ts';
import { blocksOf, calleeOf, functionsOf, replaceValues, resolveAll, rewriteBlock, usersOf } from '../../ir/graph.ts';
import { type Func, type Instruction, type IrModule, type IrType, newResult, type Value } from '../../ir/nodes.ts';
import { globalsOf, heapTypesOf } from '../../ir/storage.ts';
import { once, Partition } from '../../support/collections.ts';
import { analyseRanges, guessRanges, type Place, placeOf, type Ranges } from './analysis.ts';
import { type Integer, rewritePrimitive, toDouble, toInteger } from './arithmetic.ts';
import { guardLoops } from './guards.ts';
import { ANYTHING, integerTypeOf, isEmpty, join, NOTHING, type Range } from './range.ts';
import { ignoreUnseenSigns } from './zero-signs.ts';

export function useIntegers(module: IrModule): number {
  const ports = new Ports();
  let functions = functionsOf(module);
  let proven = analyseRanges(module, functions, ports);
  if (
    guardLoops(
      functions,
      proven,
      once(() => guessRanges(module, functions, ports)),
    ) > 0
  ) {
    functions = functionsOf(module);
    proven = analyseRanges(module, functions, ports);
  }
  const ranges = ignoreUnseenSigns(module, functions, ports, proven);
  const stored = retypeStorage(functions, ranges);
  const typeOfPort = portTypes(module, functions, ports, ranges);
  recodePorts(functions, ports, (port) => RECODINGS.get(typeOfPort(port)));
  return functions.reduce((rewrites, func) => rewrites + rewriteFunction(func, ranges, stored), 0);
}

function storableAs(range: Range): Integer | undefined {
  return range.negativeZero ? undefined : integerTypeOf(range);
}

const RECODINGS = new Map<Integer | undefined, Recoding>(
  (['i32', 'i64'] as const).map((type) => [
    type,
    {
      types: [type],
      encode: (builder, value) => [toInteger(builder, value, type)],
      decode: (builder, [value]) => toDouble(builder, value),
    },
  ]),
);

/** Gives the places that now hold integers. */
function retypeStorage(functions: readonly Func[], ranges: Ranges): Map<Place, Integer> {
  const stored = new Map<Place, Integer>();
  const choose = (place: Place, old: IrType): IrType => {
    const type = old === 'f64' ? storableAs(ranges.of(place)) : undefined;
    if (type) stored.set(place, type);
    return type ?? old;
  };
  for (const global of globalsOf(functions)) global.type = choose(global, global.type);
  for (const type of heapTypesOf(functions)) {
    if (type.kind === 'struct') for (const field of type.fields) field.type = choose(field, field.type);
    else type.item = choose(type, type.item);
    if (type.kind === 'list' && stored.has(type))
      type.isPacked = ranges.of(type).low >= 0 && ranges.of(type).high <= 0xff;
  }
  return stored;
}

/** Functions that tail-call each other share their result types, as do the calls of each. Exports keep theirs. */
function portTypes(
  module: IrModule,
  functions: readonly Func[],
  ports: Ports,
  ranges: Ranges,
): (port: Port) => Integer | undefined {
  const partition = new Partition<Port>();
  for (const func of functions) {
    for (const user of usersOf(func)) {
      const callee = calleeOf(user);
      for (const [index, port] of ports.gettingResults(user, func).entries())
        if (callee) partition.unite(ports.resultsOf(callee)[index], port);
    }
  }
  const results = new Map<Port, Range>();
  const exported = new Set(module.exports.values());
  for (const func of functions) {
    for (const port of ports.resultsOf(func)) {
      const root = partition.find(port);
      results.set(root, join(results.get(root) ?? NOTHING, exported.has(func) ? ANYTHING : ranges.of(port)));
    }
  }
  return (port) => (port.type === 'f64' ? storableAs(results.get(partition.find(port)) ?? ranges.of(port)) : undefined);
}

function rewriteFunction(func: Func, ranges: Ranges, stored: ReadonlyMap<Place, Integer>): number {
  const replacements = new Map<Value, Value>();
  let rewrites = 0;
  for (const block of blocksOf(func)) {
    const count = block.instructions.length;
    rewriteBlock(block, (instruction, builder) => {
      instruction.args = resolveAll(instruction.args, replacements);
      const known = ranges.primitives.get(instruction);
      const [result] = instruction.results;
      const value =
        known && !known.some(isEmpty)
          ? rewritePrimitive(builder, instruction, known, ranges)
          : rewriteAccess(builder, instruction, stored);
      if (!value) return false;
      replacements.set(result, value);
      rewrites++;
      return true;
    });
    if (rewrites > 0 || block.instructions.length !== count) func.isSimplified = false;
  }
  replaceValues(blocksOf(func), replacements);
  return rewrites;
}

/** Converts what goes into integer storage. Gives a value for an instruction that reads from there. */
function rewriteAccess(
  builder: Builder,
  instruction: Instruction,
  stored: ReadonlyMap<Place, Integer>,
): Value | undefined {
  const { op, args, results } = instruction;
  const [place, firstStored = 0] = placeOf(op, args.length) ?? [];
  if (!place && op.kind !== 'make') return undefined;
  instruction.args = args.map((arg, index) => {
    const type =
      op.kind === 'make' ? stored.get(op.struct.fields[index]) : place && index >= firstStored && stored.get(place);
    return type ? toInteger(builder, arg, type) : arg;
  });
  const type = place && stored.get(place);
  if (!type || results[0]?.type !== 'f64') return undefined;
  instruction.results = [newResult(type, instruction)];
  return toDouble(builder, builder.add(instruction)[0]);
}
