// The integer instructions that give the same as one operation on doubles, for operands in known ranges.

import type { Builder } from '../../ir/builder.ts';
import { type Instruction, numberOf, operandsOf, type Value } from '../../ir/nodes.ts';
import type { Ranges } from './analysis.ts';
import { exactly, integerTypeOf, join, type Range } from './range.ts';

export type Integer = 'i32' | 'i64';

export function toInteger(builder: Builder, value: Value, type: Integer): Value {
  return builder.primitive(type === 'i32' ? 'i32.from_f64' : 'i64.trunc_sat_f64_s', value);
}

export function toDouble(builder: Builder, value: Value): Value {
  return builder.primitive(`f64.convert_${value.type}_s`, value);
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

/** Numbers are compared in the type that they have, so that two tests of the same thing become one. */
function comparedType(args: readonly Value[], ranges: readonly Range[]): Integer | undefined {
  const type = args.every(isIntegral) ? commonType(ranges) : undefined;
  return type && args.some((arg) => operandsOf(arg, 'f64.convert_i64_s')) ? 'i64' : type;
}

function compute(builder: Builder, type: Integer, name: string, args: readonly Value[]): Value {
  return builder.primitive(`${type}.${name}`, ...args.map((value) => toInteger(builder, value, type)));
}

/** Each order as `<`, so that a test and its opposite become one value: whether to swap, and whether to negate. */
const AS_LESS: Readonly<Record<string, readonly [boolean, boolean]>> = {
  lt: [false, false],
  gt: [true, false],
  ge: [false, true],
  le: [true, true],
};

/** `known` has the ranges of the operands, and then that of the result. */
export function rewritePrimitive(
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
  const operandType = comparedType(args, operands);
  const name = op.name.replace(/^f64\./, '');

  switch (name) {
    case 'add':
    case 'sub':
    case 'mul': {
      const type = args.some(isConverted) && !result.negativeZero ? commonType(known) : undefined;
      if (!type || (Number.isSafeInteger(result.low) && Number.isSafeInteger(result.high)))
        return type && toDouble(builder, compute(builder, type, name, args));
      // Where a double would round, as a counter with no known end could, so must the integer.
      const exact = compute(builder, 'i64', name, args);
      return toDouble(builder, builder.primitive(result.low >= 0 ? 'i64.round_u' : 'i64.round_s', exact));
    }
    case 'neg':
    case 'abs': {
      const type = isConverted(args[0]) && !result.negativeZero ? commonType(known) : undefined;
      if (!type) return undefined;
      const [zero, value] = [builder.constant(0, type), toInteger(builder, args[0], type)];
      const negated = builder.primitive(`${type}.sub`, zero, value);
      if (name === 'neg') return toDouble(builder, negated);
      return toDouble(builder, builder.select(builder.primitive(`${type}.lt_s`, value, zero), negated, value));
    }
    case 'min':
    case 'max': {
      if (!operandType || result.negativeZero) return undefined;
      const [a, b] = args.map((value) => toInteger(builder, value, operandType));
      const isLess = builder.primitive(`${operandType}.lt_s`, a, b);
      return toDouble(builder, name === 'min' ? builder.select(isLess, a, b) : builder.select(isLess, b, a));
    }
    case 'rem':
      return remainder(builder, args, known);
    case 'floor':
    case 'trunc':
    case 'ceil':
      if (!operands[0].fraction) return args[0];
      return name === 'ceil' || result.negativeZero ? undefined : quotient(builder, name, args[0], ranges);
    case 'eq':
    case 'ne':
      return operandType && compute(builder, operandType, name, args);
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge': {
      if (operands.some(({ nan }) => nan)) return undefined;
      const [swaps, negates] = AS_LESS[name];
      const ordered = swaps ? args.toReversed() : args;
      const less = operandType
        ? compute(builder, operandType, 'lt_s', ordered)
        : builder.primitive('f64.lt', ...ordered);
      return negates ? builder.primitive('i32.eqz', less) : less;
    }
    case 'isIndex':
      return indexTest(builder, args, operands[0]);
    case 'isNatural':
    case 'isInteger':
      return boundTest(builder, name === 'isNatural', args[0], operands);
    case 'i32.from_f64': {
      const number = unlessNaN(args[0])?.[1];
      return number && toInteger(builder, number, 'i32');
    }
    case 'i32.wrap_f64':
      return operands[0].low > -(2 ** 63) && operands[0].high < 2 ** 63
        ? builder.primitive('i32.wrap_i64', toInteger(builder, args[0], 'i64'))
        : undefined;
    default:
      return undefined;
  }
}

/** Below 2^53 a quotient is never so close to a whole number that it rounds to it. */
function quotient(builder: Builder, rounding: string, { definition }: Value, ranges: Ranges): Value | undefined {
  const [a, factor] = (definition && ranges.primitives.get(definition)) || [];
  const name = definition?.op.kind === 'primitive' ? definition.op.name : undefined;
  if (!definition || !a || (name !== 'f64.div' && name !== 'f64.mul')) return undefined;
  // Folding turns a division by a power of two into a multiplication.
  const shift = name === 'f64.mul' ? -Math.log2(numberOf(definition.args[1]) ?? Number.NaN) : undefined;
  if (shift !== undefined && !(Number.isInteger(shift) && shift < 31 && factor.low === 2 ** -shift)) return undefined;
  const b = shift === undefined ? factor : exactly(2 ** shift);
  const type = commonType([a, b]);
  const args = shift === undefined ? definition.args : [definition.args[0], builder.constant(b.low, 'f64')];
  if (!type || b.low <= 0 || Math.max(-a.low, a.high) >= 2 ** 53 || !isIntegral(args[0])) return undefined;
  if (a.low >= 0 || rounding === 'trunc')
    return toDouble(builder, compute(builder, type, a.low >= 0 ? 'div_u' : 'div_s', args));
  if (shift !== undefined)
    return toDouble(builder, compute(builder, type, 'shr_s', [args[0], builder.constant(shift, 'f64')]));
  const [truncated, rest] = ['div_s', 'rem_s'].map((each) => compute(builder, type, each, args));
  const borrow = builder.primitive(`${type}.shr_s`, rest, builder.constant(type === 'i32' ? 31 : 63, type));
  return toDouble(builder, builder.primitive(`${type}.add`, truncated, borrow));
}

function remainder(builder: Builder, args: readonly Value[], [a, b, result]: readonly Range[]): Value | undefined {
  const isWhole = (range: Range): boolean =>
    range.low > -(2 ** 63) && range.high < 2 ** 63 && !range.fraction && !range.nan;
  if (!isWhole(a) || !isWhole(b) || b.low < 0 || b.high > Number.MAX_SAFE_INTEGER) return undefined;
  const type = commonType([a, b]) ?? 'i64';
  const isZero = (value: Value): Value => builder.primitive(`${type}.eq`, value, builder.constant(0, type));
  const [dividend, divisor] = args.map((value) => toInteger(builder, value, type));
  // With selects and no branches, so that folding can see an index through them.
  const safe = b.low > 0 ? divisor : builder.select(isZero(divisor), builder.constant(1, type), divisor);
  const rest = builder.primitive(`${type}.rem_${a.low >= 0 ? 'u' : 's'}`, dividend, safe);
  // A zero has the sign of the dividend.
  const signed = result.negativeZero
    ? builder.select(
        isZero(rest),
        builder.primitive('f64.mul', args[0], builder.constant(0, 'f64')),
        toDouble(builder, rest),
      )
    : toDouble(builder, rest);
  return b.low > 0 ? signed : builder.select(isZero(divisor), builder.constant(Number.NaN, 'f64'), signed);
}

/** For a remainder by what may be 0: whether it is NaN, and what it is otherwise. */
function unlessNaN({ definition }: Value): [Value, Value] | undefined {
  const [condition, yes, no] = definition?.op.kind === 'select' ? definition.args : [];
  return yes && Number.isNaN(numberOf(yes)) ? [condition, no] : undefined;
}

function indexTest(builder: Builder, [index, length]: readonly Value[], range: Range): Value | undefined {
  if (range.fraction) return undefined;
  if (range.nan) {
    const [isLost, number] = unlessNaN(index) ?? [];
    const test = number && indexTest(builder, [number, length], { ...range, nan: false });
    return test && builder.primitive('i32.and', builder.primitive('i32.eqz', isLost as Value), test);
  }
  const type = comparedType([index], [range]);
  if (!type) return range.low >= 0 ? builder.primitive('f64.lt', index, toDouble(builder, length)) : undefined;
  const bound = type === 'i32' ? length : builder.primitive('i64.extend_i32_s', length);
  return builder.primitive(`${type}.lt_${range.low >= 0 ? 's' : 'u'}`, toInteger(builder, index, type), bound);
}

/** An integer is never -0, whatever its range says. */
function boundTest(
  builder: Builder,
  isNatural: boolean,
  value: Value,
  [range, { high }]: readonly Range[],
): Value | undefined {
  if (!isConverted(value) || !integerTypeOf(range)) return undefined;
  const least = isNatural ? 0 : -high;
  const offset = builder.primitive('i64.sub', toInteger(builder, value, 'i64'), builder.constant(least, 'i64'));
  return builder.primitive('i64.lt_u', offset, builder.constant(high - least + 1, 'i64'));
}
