// Lowers the operators and numeric intrinsics. Y's numbers are all f64 here; a later pass finds the whole ones.

import type { Builder } from '../ir/builder.ts';
import type { Value } from '../ir/nodes.ts';
import { required } from '../support/collections.ts';

type Lowering = (builder: Builder, ...values: Value[]) => Value;

export function toIndex(builder: Builder, number: Value): Value {
  return builder.primitive('i32.from_f64', number);
}

export function fromIndex(builder: Builder, index: Value): Value {
  return builder.primitive('f64.convert_i32_s', index);
}

const direct =
  (name: string): Lowering =>
  (builder, ...values) =>
    builder.primitive(name, ...values);
const counting =
  (name: string): Lowering =>
  (builder, value) =>
    fromIndex(builder, builder.primitive(name, value));
const bitwise =
  (name: string): Lowering =>
  (builder, ...values) =>
    builder.primitive(
      'f64.convert_i32_u',
      builder.primitive(`i32.${name}`, ...values.map((value) => builder.primitive('i32.wrap_f64', value))),
    );

const ARITHMETIC = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '%': 'rem', '==': 'eq', '!=': 'ne' };
const ORDER = { '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' };
const BITWISE = { and: 'and', or: 'or', xor: 'xor', shiftLeft: 'shl', shiftRight: 'shr_u', multiply: 'mul' };

const INT64 = {
  FromNumber: 'trunc_sat_f64_s',
  ToNumber: 'toNumber',
  Add: 'add',
  Subtract: 'sub',
  Multiply: 'mul',
  Divide: 'divide',
  Remainder: 'remainder',
  And: 'and',
  Or: 'or',
  Xor: 'xor',
  ShiftLeft: 'shl',
  ShiftRight: 'shr_u',
  Less: 'lt_s',
  Equal: 'eq',
};

const LOWERINGS = new Map<string, Lowering>([
  ...Object.entries({ ...ARITHMETIC, ...ORDER }).map(
    ([operator, name]) => [`number ${operator}`, direct(`f64.${name}`)] as const,
  ),
  ...['sqrt', 'abs', 'floor', 'ceil', 'trunc', 'min', 'max'].map((name) => [name, direct(`f64.${name}`)] as const),
  ...Object.entries(BITWISE).map(([intrinsic, name]) => [intrinsic, bitwise(name)] as const),
  ...Object.entries(ORDER).map(([operator, name]): [string, Lowering] => [
    `string ${operator}`,
    (builder, a, b) => builder.primitive(`i32.${name}_s`, builder.primitive('string.compare', a, b), builder.i32(0)),
  ]),
  ...Object.entries(INT64).map(([intrinsic, name]) => [`i64${intrinsic}`, direct(`int64.${name}`)] as const),
  ['poisonIf', direct('f64.poisonIf')],
  ['negate', direct('f64.neg')],
  ['tag ==', direct('i32.eq')],
  ['tag !=', direct('i32.ne')],
  ['string +', direct('string.concat')],
  ['string ==', direct('string.equals')],
  ['string !=', (builder, a, b) => builder.primitive('i32.eqz', builder.primitive('string.equals', a, b))],
  ['isIndex', (builder, index, length) => builder.primitive('f64.isIndex', index, toIndex(builder, length))],
  ['number hash', counting('i32.hash_f64')],
  ['string hash', counting('string.hash')],
  [
    'combine hashes',
    (builder, a, b) =>
      fromIndex(builder, builder.primitive('i32.combineHashes', toIndex(builder, a), toIndex(builder, b))),
  ],
  ['stringLength', counting('string.length')],
  [
    'codeAt',
    (builder, text, index) => fromIndex(builder, builder.primitive('string.charCodeAt', text, toIndex(builder, index))),
  ],
  [
    'substring',
    (builder, text, start, end) =>
      builder.primitive('string.substring', text, toIndex(builder, start), toIndex(builder, end)),
  ],
  ['fromCharCode', (builder, code) => builder.primitive('string.fromCharCode', toIndex(builder, code))],
  ['fromCodePoint', (builder, code) => builder.primitive('string.fromCodePoint', toIndex(builder, code))],
]);

export function lowerPrimitive(builder: Builder, name: string, values: Value[]): Value {
  return required(LOWERINGS.get(name), name)(builder, ...values);
}
