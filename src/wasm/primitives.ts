// Emits the IR's primitives.
//
// A primitive is, in this order: an entry of the tables here, the function of its name in wat/, a string built-in, or
// the Wasm instruction of its name. So most new ones need only their line in src/ir/primitives.ts.

import { numberOf, type Value } from '../ir/nodes.ts';
import { type Code, call, choose, END, f64, i32, i64, newLabel, op, open, opWith, when } from './binary/code.ts';
import { TYPE_CODES } from './binary/opcodes.ts';
import type { Declarations } from './declarations.ts';

/** A quiet NaN that no arithmetic makes from other values. */
const POISON = i64(0x7ff8_0000_dead_0001n);

/** These take their operands from the stack. */
const SEQUENCES: Readonly<Record<string, Code>> = {
  'f64.isPoison': op('i64.eq', op('i64.reinterpret_f64'), POISON),
  'any.fromUnit': op('ref.i31'),
  'any.toUnit': op('i31.get_u', opWith('ref.cast', TYPE_CODES.i31)),
  'any.isUnit': opWith('ref.test', TYPE_CODES.i31),
  'any.isString': op('i32.eqz', opWith('ref.test', TYPE_CODES.eq)),
  // Adding 2^52 leaves a whole number in the low bits, which is much quicker than the engines' checked conversions.
  'i32.from_f64': op('i32.wrap_i64', op('i64.reinterpret_f64', op('f64.add', f64(1.5 * 2 ** 52)))),
};

type Expansion = (a: Code, b: Code, declarations: Declarations) => Code;

const shifted = (a: Code): Code => op('f64.add', a, f64(2 ** 52));
const lowBits = (a: Code): Code => op('i64.sub', bitsOf(shifted(a)), i64(0x4330000000000000n));
const isWhole = (a: Code): Code => op('f64.eq', op('f64.sub', shifted(a), f64(2 ** 52)), a);
const bitsOf = (a: Code): Code => op('i64.reinterpret_f64', a);
/** For a number below 2^51 in size. It is never -0. */
const nearest = (a: Code): Code => op('f64.sub', op('f64.add', a, f64(1.5 * 2 ** 52)), f64(1.5 * 2 ** 52));
const highBits = (a: Code): Code => op('i64.shr_s', a, i64(53));
const roundedIf = (isLarge: Code, a: Code): Code =>
  choose(TYPE_CODES.i64, isLarge, op('i64.trunc_f64_s', op('f64.convert_i64_s', a)), a);

/** These may read an operand any number of times. */
const EXPANSIONS: Readonly<Record<string, Expansion>> = {
  'f64.poisonIf': (a, isWrong) => choose(TYPE_CODES.f64, isWrong, op('f64.reinterpret_i64', POISON), a),
  'i64.round_u': (a) => roundedIf(op('i64.ne', highBits(a), i64(0)), a),
  'i64.round_s': (a) => roundedIf(op('i64.gt_u', op('i64.add', highBits(a), i64(1)), i64(1)), a),
  'f64.isNatural': (a, most) => op('i32.and', op('i64.le_u', bitsOf(a), bitsOf(most)), isWhole(a)),
  'f64.isInteger': (a, most) =>
    op('i32.and', op('f64.le', op('f64.abs', a), most), op('i64.eq', bitsOf(nearest(a)), bitsOf(a))),
  'f64.isIndex': (a, length) =>
    choose(TYPE_CODES.i32, op('i64.lt_u', lowBits(a), op('i64.extend_i32_u', length)), isWhole(a), i32(0)),
};

/** In line, so that the engine can turn the division by a constant into a multiplication. */
function remainderBy(divisor: number): Expansion {
  return (a, b, { helpers }) => {
    const done = newLabel();
    const isPositive = op('i64.lt_u', op('i64.sub', lowBits(a), i64(1)), i64(2 ** 52 - 1));
    const remainder = op('f64.convert_i64_s', op('i64.rem_u', lowBits(a), i64(divisor)));
    return [
      open('block', done, TYPE_CODES.f64),
      when(isPositive, when(isWhole(a), opWith('br', done, remainder))),
      call(helpers.use('f64.remExactly'), a, b),
      END,
    ];
  };
}

function expansionOf(name: string, args: readonly Value[]): Expansion | undefined {
  const divisor = name === 'f64.rem' ? numberOf(args[1]) : undefined;
  return divisor !== undefined && divisor >= 1 && Number.isSafeInteger(divisor)
    ? remainderBy(divisor)
    : EXPANSIONS[name];
}

export function readsOperandsOnce(name: string, args: readonly Value[]): boolean {
  return expansionOf(name, args) === undefined;
}

export function emitPrimitive(
  name: string,
  args: readonly Value[],
  operands: Code[],
  declarations: Declarations,
): Code {
  const expansion = expansionOf(name, args);
  if (expansion) return expansion(operands[0], operands[1], declarations);
  if (name in SEQUENCES) return [operands, SEQUENCES[name]];
  const { helpers } = declarations;
  if (name.startsWith('string.from')) return call(helpers.use('string.character'), operands);
  if (helpers.has(name) || name.startsWith('string.')) return call(helpers.use(name), operands);
  return op(name.replace('int64.', 'i64.'), operands);
}
