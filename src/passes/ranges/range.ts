// What is known about a number, and what each operation does to that. Rounding never reverses the order of two
// results, so bounds worked out in doubles hold for doubles.

import { remember } from '../../support/collections.ts';

export interface Range {
  /** Crossed if the number can only be NaN, or if there is none. */
  readonly low: number;
  readonly high: number;
  readonly fraction: boolean;
  readonly nan: boolean;
  readonly negativeZero: boolean;
}

export function whole(low: number, high: number): Range {
  return { low, high, fraction: false, nan: false, negativeZero: false };
}

export const MOST_I32 = 2 ** 31 - 1;
/** Short of the true limit, so that a result which rounds to this still fits. */
const MOST_I64 = 2 ** 62;
export const NOTHING: Range = whole(Infinity, -Infinity);
export const ANYTHING: Range = { low: -Infinity, high: Infinity, fraction: true, nan: true, negativeZero: true };
export const I32: Range = whole(-(2 ** 31), MOST_I32);
export const LENGTH: Range = whole(0, MOST_I32 - 1);
const TRUTH = whole(0, 1);
const HASH = whole(0, 2 ** 30 - 1);

export function exactly(value: number): Range {
  if (Number.isNaN(value)) return { ...NOTHING, nan: true };
  return {
    low: value + 0,
    high: value + 0,
    fraction: Number.isFinite(value) && !Number.isInteger(value),
    nan: false,
    negativeZero: Object.is(value, -0),
  };
}

export function isEmpty({ low, high, nan }: Range): boolean {
  return low > high && !nan;
}

export function join(a: Range, b: Range): Range {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING) return b;
  return {
    low: Math.min(a.low, b.low),
    high: Math.max(a.high, b.high),
    fraction: a.fraction || b.fraction,
    nan: a.nan || b.nan,
    negativeZero: a.negativeZero || b.negativeZero,
  };
}

export function isSame(a: Range, b: Range): boolean {
  return (
    a.low === b.low &&
    a.high === b.high &&
    a.fraction === b.fraction &&
    a.nan === b.nan &&
    a.negativeZero === b.negativeZero
  );
}

/** The smallest integer type that holds each number exactly, if -0 may count as 0. */
export function integerTypeOf({ low, high, fraction, nan }: Range): 'i32' | 'i64' | undefined {
  if (fraction || nan || low > high) return undefined;
  if (low >= I32.low && high <= I32.high) return 'i32';
  return low >= -MOST_I64 && high <= MOST_I64 ? 'i64' : undefined;
}

const hasZero = ({ low, high }: Range): boolean => low <= 0 && high >= 0;
const isUnbounded = ({ low, high }: Range): boolean => low === -Infinity || high === Infinity;
const hasSignBit = (range: Range): boolean => range.low < 0 || range.negativeZero;

function spanning(corners: readonly number[], { fraction, nan, negativeZero }: Omit<Range, 'low' | 'high'>): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const corner of corners) [low, high] = [Math.min(low, corner), Math.max(high, corner)];
  if (Number.isNaN(low)) return { low: -Infinity, high: Infinity, fraction, nan: true, negativeZero };
  return { low: low + 0, high: high + 0, fraction, nan, negativeZero };
}

function negate(a: Range): Range {
  return { ...a, low: 0 - a.high, high: 0 - a.low, negativeZero: hasZero(a) };
}

function add(a: Range, b: Range): Range {
  const nan =
    a.nan || b.nan || (a.high === Infinity && b.low === -Infinity) || (a.low === -Infinity && b.high === Infinity);
  return spanning([a.low + b.low, a.high + b.high], {
    fraction: a.fraction || b.fraction,
    nan,
    negativeZero: a.negativeZero && b.negativeZero,
  });
}

function multiply(a: Range, b: Range): Range {
  const fraction = a.fraction || b.fraction;
  const nan = a.nan || b.nan || (hasZero(a) && isUnbounded(b)) || (hasZero(b) && isUnbounded(a));
  const negativeZero =
    (hasSignBit(a) || hasSignBit(b)) &&
    (fraction || a.negativeZero || b.negativeZero || (hasZero(a) && b.low < 0) || (hasZero(b) && a.low < 0));
  return spanning([a.low * b.low || 0, a.low * b.high || 0, a.high * b.low || 0, a.high * b.high || 0], {
    fraction,
    nan,
    negativeZero,
  });
}

function divide(a: Range, b: Range): Range {
  if (b.low <= 0) return ANYTHING;
  const isOne = b.low === 1 && b.high === 1;
  const flags = { fraction: !isOne || a.fraction, nan: a.nan || b.nan, negativeZero: hasSignBit(a) };
  return spanning([a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high], flags);
}

function remainder(a: Range, b: Range): Range {
  const fraction = a.fraction || b.fraction;
  const most = Math.max(0, Math.max(Math.abs(b.low), Math.abs(b.high)) - (fraction ? 0 : 1));
  const nan = a.nan || b.nan || isUnbounded(a) || hasZero(b);
  return spanning([Math.max(-most, Math.min(a.low, 0)), Math.min(most, Math.max(a.high, 0))], {
    fraction,
    nan,
    negativeZero: hasSignBit(a),
  });
}

function rounded(round: (x: number) => number): (a: Range) => Range {
  return (a) =>
    spanning([round(a.low), round(a.high)], {
      ...a,
      fraction: false,
      negativeZero: a.negativeZero || (round !== Math.floor && a.low < 0 && a.fraction),
    });
}

function extreme(pick: (a: number, b: number) => number): (a: Range, b: Range) => Range {
  return (a, b) => ({ ...join(a, b), low: pick(a.low, b.low), high: pick(a.high, b.high) });
}

function wrapped(range: Range): Range {
  return range.low >= I32.low && range.high <= I32.high ? whole(range.low, range.high) : I32;
}

function truncated(a: Range): Range {
  return wrapped(join(rounded(Math.trunc)(a), a.nan ? exactly(0) : NOTHING));
}

function allBits(a: Range, b: Range): Range {
  return a.low >= 0 && b.low >= 0 ? whole(0, 2 ** (32 - Math.clz32(Math.max(a.high, b.high))) - 1) : I32;
}

function shiftCount(b: Range): number | undefined {
  return b.low === b.high ? b.low & 31 : undefined;
}

const TRANSFERS: Readonly<Record<string, (a: Range, b: Range) => Range>> = {
  'f64.add': add,
  'f64.sub': (a, b) => add(a, negate(b)),
  'f64.mul': multiply,
  'f64.div': divide,
  'f64.rem': remainder,
  'f64.neg': negate,
  'f64.abs': (a) => ({
    ...a,
    low: Math.max(0, a.low, -a.high),
    high: Math.max(a.high, -a.low) + 0,
    negativeZero: false,
  }),
  'f64.sqrt': (a) => (a.low >= 0 ? { ...a, low: Math.sqrt(a.low), high: Math.sqrt(a.high), fraction: true } : ANYTHING),
  'f64.floor': rounded(Math.floor),
  'f64.ceil': rounded(Math.ceil),
  'f64.trunc': rounded(Math.trunc),
  'f64.min': extreme(Math.min),
  'f64.max': extreme(Math.max),
  'f64.poisonIf': (a) => ({ ...a, nan: true }),
  'f64.convert_i32_s': (a) => a,
  'f64.convert_i32_u': (a) => (a.low >= 0 ? a : whole(0, 2 ** 32 - 1)),
  'i32.from_f64': truncated,
  'i32.wrap_f64': truncated,
  'i32.add': (a, b) => wrapped(add(a, b)),
  'i32.sub': (a, b) => wrapped(add(a, negate(b))),
  'i32.mul': (a, b) => wrapped(multiply(a, b)),
  'i32.and': (a, b) =>
    a.low < 0 && b.low < 0 ? I32 : whole(0, Math.min(...[a, b].map(({ low, high }) => (low < 0 ? MOST_I32 : high)))),
  'i32.or': allBits,
  'i32.xor': allBits,
  'i32.shl': (a, b) => (shiftCount(b) === undefined ? I32 : wrapped(multiply(a, exactly(2 ** (shiftCount(b) ?? 0))))),
  'i32.shr_u': (a, b) =>
    a.low >= 0 ? whole(0, a.high >>> (shiftCount(b) ?? 0)) : shiftCount(b) ? whole(0, -1 >>> b.low) : I32,
  'i32.eqz': (a) => (a.low === 0 && a.high === 0 ? exactly(1) : hasZero(a) ? TRUTH : exactly(0)),
  'i32.hash_f64': () => HASH,
  'i32.combineHashes': () => HASH,
  'string.hash': () => HASH,
  'string.solePoint': () => whole(-1, 0x10ffff),
  'string.length': () => LENGTH,
  'string.charCodeAt': () => whole(0, 0xffff),
};

/** Absent for an operation about which nothing is known. */
export function transfer(name: string, operands: readonly Range[]): Range | undefined {
  const [a, b] = operands;
  if (operands.some(isEmpty)) return NOTHING;
  const known = (range: Range): Range => (range?.low > range?.high ? ANYTHING : range);
  const rule = TRANSFERS[name];
  if (rule) return rule(known(a), known(b));
  const whenTrue = refine(name, a, b, true);
  const whenFalse = whenTrue && refine(name, a, b, false);
  return whenFalse && whole(whenFalse.some(isEmpty) ? 1 : 0, whenTrue.some(isEmpty) ? 0 : 1);
}

/** Keeps the part between the bounds. */
function within(range: Range, least: number, most: number, nan: boolean): Range {
  const [low, high] = [
    Math.max(range.low, range.fraction ? least : Math.ceil(least)),
    Math.min(range.high, range.fraction ? most : Math.floor(most)),
  ];
  if (low > high) return { ...NOTHING, nan };
  return {
    low: low + 0,
    high: high + 0,
    fraction: range.fraction,
    nan,
    negativeZero: range.negativeZero && low <= 0 && high >= 0,
  };
}

/** For `a < b` or `a <= b`, or with `orNaN` for that or an operand being NaN. */
function ordered(a: Range, b: Range, isStrict: boolean, orNaN: boolean): [Range, Range] {
  const before = (range: Range, bound: number): number =>
    isStrict && !range.fraction && Number.isSafeInteger(bound) ? bound - 1 : bound;
  const after = (range: Range, bound: number): number => 0 - before(range, 0 - bound);
  return [
    orNaN && b.nan ? a : within(a, -Infinity, before(a, b.high), orNaN && a.nan),
    orNaN && a.nan ? b : within(b, after(b, a.low), Infinity, orNaN && b.nan),
  ];
}

function equal(a: Range, b: Range): Range {
  return within(
    {
      ...a,
      fraction: a.fraction && b.fraction,
      low: b.fraction ? a.low : Math.ceil(a.low),
      high: b.fraction ? a.high : Math.floor(a.high),
    },
    b.low,
    b.high,
    false,
  );
}

function unequal(a: Range, b: Range): Range {
  if (a.fraction || b.nan || b.low !== b.high || !Number.isSafeInteger(b.low)) return a;
  const rest = within(a, a.low === b.low ? b.low + 1 : a.low, a.high === b.low ? b.low - 1 : a.high, a.nan);
  return b.low === 0 ? { ...rest, negativeZero: false } : rest;
}

const testNames = new Map<string, string>();

/** What a comparison's answer says about its operands. Absent for any other operation. */
export function refine(name: string, a: Range, b: Range, truth: boolean): [Range, Range] | undefined {
  const swapped = ([first, second]: [Range, Range]): [Range, Range] => [second, first];
  const test = remember(testNames, name, () => (/^[fi]\d\d\./.test(name) ? name.slice(4).replace(/_s$/, '') : ''));
  switch (test) {
    case 'eq':
    case 'ne':
      return truth === (test === 'eq') ? [equal(a, b), equal(b, a)] : [unequal(a, b), unequal(b, a)];
    case 'lt':
    case 'le':
      return truth ? ordered(a, b, test === 'lt', false) : swapped(ordered(b, a, test !== 'lt', true));
    case 'gt':
    case 'ge':
      return truth ? swapped(ordered(b, a, test === 'gt', false)) : ordered(a, b, test !== 'gt', true);
    case 'isNatural':
    case 'isInteger': {
      const wanted = whole(test === 'isNatural' ? 0 : -b.high, b.high);
      if (truth) return [{ ...equal(a, wanted), negativeZero: false }, b];
      return [b.low === b.high && integerTypeOf(a) && !b.nan && isSame(join(a, wanted), wanted) ? NOTHING : a, b];
    }
    case 'isIndex': {
      if (truth) return [equal(a, whole(0, b.high - 1)), b];
      return [integerTypeOf(a) && a.low >= 0 && a.high < b.low ? NOTHING : a, b];
    }
    default:
      return undefined;
  }
}
