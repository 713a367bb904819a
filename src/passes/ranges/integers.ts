// Computes and stores whole numbers as i32 or i64, wherever their ranges show that doubles would give the same.

import type { Builder } from '../../ir/builder.ts';
import { type Port, Ports, type Recoding, recodePorts } from '../../ir/flows.ts';
import { blocksOf, calleeOf, functionsOf, replaceValues, resolve, rewriteBlock, usersIn } from '../../ir/graph.ts';
import {
  type Func,
  type Instruction,
  type IrModule,
  type IrType,
  newValue,
  numberOf,
  operandsOf,
  type Value,
} from '../../ir/nodes.ts';
import { globalsOf, heapTypesOf } from '../../ir/storage.ts';
import { Partition } from '../../support/collections.ts';
import { analyseRanges, type Place, placeOf, type Ranges } from './analysis.ts';
import { ANYTHING, integerTypeOf, isEmpty, join, NOTHING, type Range } from './range.ts';

type Integer = 'i32' | 'i64';

export function useIntegers(module: IrModule): number {
  const functions = functionsOf(module);
  const ports = new Ports();
  const ranges = analyseRanges(module, functions, ports);
  const stored = retypeStorage(functions, ranges);
  const typeOfPort = portTypes(module, functions, ports, ranges);
  recodePorts(functions, ports, (port) => RECODINGS.get(typeOfPort(port)));
  return functions.reduce((rewrites, func) => rewrites + rewriteFunction(func, ranges, stored), 0);
}

function storableAs(range: Range): Integer | undefined {
  return range.negativeZero ? undefined : integerTypeOf(range);
}

export function toInteger(builder: Builder, value: Value, type: Integer): Value {
  return builder.primitive(type === 'i32' ? 'i32.from_f64' : 'i64.trunc_sat_f64_s', value);
}

export function toDouble(builder: Builder, value: Value): Value {
  return builder.primitive(`f64.convert_${value.type}_s`, value);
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
    for (const user of blocksOf(func).flatMap(usersIn)) {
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
    rewriteBlock(block, (instruction, builder) => {
      instruction.args = instruction.args.map((arg) => resolve(arg, replacements));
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
  instruction.args = args.map((arg, index) => {
    const type =
      op.kind === 'make' ? stored.get(op.struct.fields[index]) : place && index >= firstStored && stored.get(place);
    return type ? toInteger(builder, arg, type) : arg;
  });
  const type = place && stored.get(place);
  if (!type || results[0]?.type !== 'f64') return undefined;
  instruction.results = [{ ...newValue(type), definition: instruction }];
  return toDouble(builder, builder.add(instruction)[0]);
}

function isConverted({ definition }: Value): boolean {
  return definition?.op.kind === 'primitive' && definition.op.name.startsWith('f64.convert_');
}

/** Converting a double to an integer has a cost, so an operation becomes integral only if its operands already are. */
function isIntegral(value: Value): boolean {
  return numberOf(value) !== undefined || isConverted(value);
}

function commonType(ranges: readonly Range[]): Integer | undefined {
  return ranges.every(integerTypeOf) ? integerTypeOf(ranges.reduce(join)) : undefined;
}

/** Each order as `<`, so that a test and its opposite become one value: whether to swap, and whether to negate. */
const AS_LESS: Readonly<Record<string, readonly [boolean, boolean]>> = {
  lt: [false, false],
  gt: [true, false],
  ge: [false, true],
  le: [true, true],
};

function rewritePrimitive(
  builder: Builder,
  { op, args, results }: Instruction,
  known: readonly Range[],
  ranges: Ranges,
): Value | undefined {
  if (op.kind !== 'primitive') return undefined;
  const result = known[args.length];
  const operands = known.slice(0, -1);
  if (result.low === result.high && !result.nan && !result.negativeZero)
    return builder.constant(result.low, results[0].type);
  const as = (type: Integer, values = args): Value[] => values.map((value) => toInteger(builder, value, type));
  const compute = (type: Integer, name: string, values = args): Value =>
    toDouble(builder, builder.primitive(`${type}.${name}`, ...as(type, values)));
  const operandType = args.every(isIntegral) ? commonType(operands) : undefined;
  const name = op.name.replace(/^f64\./, '');

  switch (name) {
    case 'add':
    case 'sub':
    case 'mul': {
      const type = args.some(isConverted) && !result.negativeZero ? commonType(known) : undefined;
      if (!type || (Number.isSafeInteger(result.low) && Number.isSafeInteger(result.high)))
        return type && compute(type, name);
      // Where a double would round, as a counter with no known end could, so must the integer.
      const exact = builder.primitive(`i64.${name}`, ...as('i64'));
      return toDouble(builder, builder.primitive(result.low >= 0 ? 'i64.round_u' : 'i64.round_s', exact));
    }
    case 'min':
    case 'max': {
      if (!operandType || result.negativeZero) return undefined;
      const [a, b] = as(operandType);
      return toDouble(
        builder,
        builder.select(builder.primitive(`${operandType}.${name === 'min' ? 'lt_s' : 'gt_s'}`, a, b), a, b),
      );
    }
    case 'rem':
      return remainder(builder, args, operands);
    case 'floor':
    case 'trunc':
    case 'ceil': {
      if (!operands[0].fraction) return args[0];
      const division = args[0].definition;
      const parts =
        division && operandsOf(args[0], 'f64.div') ? ranges.primitives.get(division)?.slice(0, 2) : undefined;
      const isExact =
        name !== 'ceil' &&
        parts &&
        commonType(parts) === 'i32' &&
        parts[0].low >= 0 &&
        parts[1].low > 0 &&
        !parts[0].negativeZero;
      return isExact && division?.args.every(isIntegral) ? compute('i32', 'div_u', division.args) : undefined;
    }
    case 'eq':
    case 'ne':
      return operandType && builder.primitive(`${operandType}.${name}`, ...as(operandType));
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge': {
      if (operands.some(({ nan }) => nan)) return undefined;
      const [swaps, negates] = AS_LESS[name];
      const values = operandType ? as(operandType) : [...args];
      const less = builder.primitive(
        operandType ? `${operandType}.lt_s` : 'f64.lt',
        ...(swaps ? values.reverse() : values),
      );
      return negates ? builder.primitive('i32.eqz', less) : less;
    }
    case 'isIndex':
      return indexTest(builder, args, operands[0]);
    case 'i32.wrap_f64':
      return operands[0].low > -(2 ** 63) && operands[0].high < 2 ** 63
        ? builder.primitive('i32.wrap_i64', toInteger(builder, args[0], 'i64'))
        : undefined;
    default:
      return undefined;
  }
}

function remainder(builder: Builder, args: readonly Value[], [a, b]: readonly Range[]): Value | undefined {
  const isNatural = (range: Range): boolean =>
    range.low >= 0 && range.high < 2 ** 63 && !range.fraction && !range.nan && !range.negativeZero;
  if (!isNatural(a) || !isNatural(b) || b.high > Number.MAX_SAFE_INTEGER) return undefined;
  const type = commonType([a, b]) ?? 'i64';
  const [dividend, divisor] = args.map((value) => toInteger(builder, value, type));
  const compute = (): Value[] => [toDouble(builder, builder.primitive(`${type}.rem_u`, dividend, divisor))];
  if (b.low > 0) return compute()[0];
  const isZero = builder.primitive(`${type}.eq`, divisor, builder.constant(0, type));
  return builder.choose(isZero, ['f64'], () => [builder.constant(Number.NaN, 'f64')], compute)[0];
}

function indexTest(builder: Builder, [index, length]: readonly Value[], range: Range): Value | undefined {
  if (range.fraction || range.nan) return undefined;
  const type = isIntegral(index) ? integerTypeOf(range) : undefined;
  if (!type) return range.low >= 0 ? builder.primitive('f64.lt', index, toDouble(builder, length)) : undefined;
  const bound = type === 'i32' ? length : builder.primitive('i64.extend_i32_s', length);
  return builder.primitive(`${type}.lt_${range.low >= 0 ? 's' : 'u'}`, toInteger(builder, index, type), bound);
}
