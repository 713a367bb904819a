// The IR's pure operations on numbers and strings. Most have the name of the Wasm instruction that they become.

import { solePoint, switchKey } from '../../runtime/host/strings.ts';
import type { IrType } from './nodes.ts';

export interface Primitive {
  readonly parameters: readonly IrType[];
  readonly result: IrType;
  /** Works out the result for constants, if it can. */
  readonly fold: ((...values: never[]) => number | string | boolean | undefined) | undefined;
}

const table = new Map<string, Primitive>();
export const PRIMITIVES: ReadonlyMap<string, Primitive> = table;

type Folds<Operand> = Readonly<
  Record<string, ((a: Operand, b: Operand) => number | string | boolean | undefined) | undefined>
>;

function define<Operand = number>(prefix: string, parameters: IrType[], result: IrType, folds: Folds<Operand>): void {
  for (const [name, fold] of Object.entries(folds)) table.set(`${prefix}.${name}`, { parameters, result, fold });
}

export const LONGEST_FOLDED_STRING = 1000;
const exact = (x: number): number | undefined => (Number.isSafeInteger(x) ? x + 0 : undefined);

define('f64', ['f64', 'f64'], 'f64', {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  min: Math.min,
  max: Math.max,
});
define('f64', ['f64'], 'f64', {
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
});

for (const [type, suffix] of [
  ['f64', ''],
  ['i32', '_s'],
  ['i64', '_s'],
] as const) {
  define(type, [type, type], 'i32', {
    eq: (a, b) => a === b,
    ne: (a, b) => a !== b,
    [`lt${suffix}`]: (a: number, b: number) => a < b,
    [`le${suffix}`]: (a: number, b: number) => a <= b,
    [`gt${suffix}`]: (a: number, b: number) => a > b,
    [`ge${suffix}`]: (a: number, b: number) => a >= b,
  });
}

define('i32', ['i32', 'i32'], 'i32', {
  add: (a, b) => (a + b) | 0,
  sub: (a, b) => (a - b) | 0,
  mul: Math.imul,
  div_u: (a, b) => (b === 0 ? undefined : ((a >>> 0) / (b >>> 0)) | 0),
  rem_u: (a, b) => (b === 0 ? undefined : ((a >>> 0) % (b >>> 0)) | 0),
  rem_s: (a, b) => (b === 0 ? undefined : (a % b) | 0),
  div_s: (a, b) => (b > 0 ? (a / b) | 0 : undefined),
  shr_s: (a, b) => a >> b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << b,
  shr_u: (a, b) => (a >>> b) | 0,
  lt_u: (a, b) => a >>> 0 < b >>> 0,
  combineHashes: undefined,
});
define('i32', ['i32'], 'i32', { eqz: (a) => a === 0 });
define('i64', ['i64', 'i64'], 'i64', {
  add: (a, b) => exact(a + b),
  sub: (a, b) => exact(a - b),
  mul: (a, b) => exact(a * b),
  rem_u: (a, b) => (a >= 0 && b > 0 ? a % b : undefined),
  rem_s: (a, b) => (b > 0 ? exact(a % b) : undefined),
  div_u: undefined,
  div_s: undefined,
  shr_s: undefined,
});
define('i64', ['i64', 'i64'], 'i32', { lt_u: (a, b) => (b >= 0 ? a >= 0 && a < b : undefined) });

define('f64', ['i32'], 'f64', { convert_i32_s: (a) => a, convert_i32_u: (a) => a >>> 0 });
define('f64', ['i64'], 'f64', { convert_i64_s: (a) => a });
define('i32', ['f64'], 'i32', {
  // The operand must be whole, and fit.
  from_f64: (a) => a | 0,
  wrap_f64: (a) => a | 0,
  hash_f64: undefined,
});
define('i32', ['i64'], 'i32', { wrap_i64: (a) => a | 0 });
define('i64', ['f64'], 'i64', { trunc_sat_f64_s: (a) => exact(Math.trunc(a)) });
// To the nearest double.
define('i64', ['i64'], 'i64', { round_s: exact, round_u: exact });
define('i64', ['i32'], 'i64', { extend_i32_s: (a) => a, extend_i32_u: (a) => a >>> 0 });
define('f64', ['f64', 'i32'], 'f64', { poisonIf: undefined });
define('f64', ['f64'], 'i32', { isPoison: (a) => (Number.isNaN(a) ? undefined : false) });
define('f64', ['f64', 'i32'], 'i32', { isIndex: (a, length) => Number.isInteger(a) && a >= 0 && a < length });

// Whether the first is whole, not -0, and at most the second in size. These are the guards of speculation.
define('f64', ['f64', 'f64'], 'i32', {
  isNatural: (a, most) => Number.isInteger(a) && !Object.is(a, -0) && a >= 0 && a <= most,
  isInteger: (a, most) => Number.isInteger(a) && !Object.is(a, -0) && Math.abs(a) <= most,
});

// These wrap, and their values may be past what a double holds exactly, so none is folded.
const unfolded = (names: string): Folds<number> =>
  Object.fromEntries(names.split(' ').map((name) => [name, undefined]));
define('int64', ['i64', 'i64'], 'i64', unfolded('add sub mul divide remainder and or xor shl shr_u'));
define('int64', ['i64', 'i64'], 'i32', unfolded('lt_s eq'));
define('int64', ['f64'], 'i64', unfolded('trunc_sat_f64_s'));
define('int64', ['i64'], 'f64', unfolded('toNumber'));

define<string>('string', ['extern', 'extern'], 'extern', {
  concat: (a, b) => (a.length + b.length <= LONGEST_FOLDED_STRING ? a + b : undefined),
});
define<string>('string', ['extern', 'extern'], 'i32', {
  equals: (a, b) => a === b,
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
});
define<string>('string', ['extern'], 'i32', { length: (a) => a.length, hash: undefined, solePoint, switchKey });
define('string', ['i32'], 'extern', {
  fromCharCode: String.fromCharCode,
  fromCodePoint: (a) => (a >= 0 && a <= 0x10ffff ? String.fromCodePoint(a) : undefined),
});
table.set('string.charCodeAt', {
  parameters: ['extern', 'i32'],
  result: 'i32',
  fold: (text: string, index: number) => (index >= 0 && index < text.length ? text.charCodeAt(index) : undefined),
});
table.set('string.substring', { parameters: ['extern', 'i32', 'i32'], result: 'extern', fold: undefined });

define('any', ['i32'], 'any', { fromUnit: undefined });
define('any', ['any'], 'i32', { toUnit: undefined, isUnit: undefined, isString: undefined });
define('any', ['any', 'i32'], 'i32', { equalsUnit: undefined });
define('any', ['extern'], 'any', { convert_extern: undefined });
define('extern', ['any'], 'extern', { convert_any: undefined });
