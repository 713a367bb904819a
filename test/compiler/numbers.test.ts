// The numeric helpers of wat/, assembled by a second toolchain, and the range analysis, both against JavaScript.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { PRIMITIVES } from '../../src/ir/primitives.ts';
import { exactly, join, refine, transfer } from '../../src/passes/ranges/range.ts';

const names = ['f64.rem', 'i32.wrap_f64', 'i32.hash_f64'];
const text = `(module ${readFileSync(new URL('../../wat/numbers.wat', import.meta.url), 'utf8')}
  ${names.map((name) => `(export "${name}" (func $${name}))`).join(' ')})`;
const { buffer } = (await loadWabt()).parseWat('numbers.wat', text).toBinary({});
const helpers = new WebAssembly.Instance(new WebAssembly.Module(buffer)).exports;

const edges = [0, 1, 2, 0.5, 2 ** 31, 2 ** 32, 2 ** 53, 2 ** 63, 2 ** 64, 5e-324, Number.MAX_VALUE, Infinity, NaN];
const nearEdges = edges.flatMap((edge) => [edge, -edge, edge - 1, edge + 1, 1 - edge]);
const numbers = fc.oneof(
  fc.double(),
  fc.integer({ min: -9, max: 9 }),
  fc.maxSafeInteger(),
  fc.constantFrom(...nearEdges),
);
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 20_000 });

test('the remainder is exact', () => {
  holds(numbers, numbers, (a, b) => Object.is(helpers['f64.rem'](a, b), a % b));
});

test('wrapping to 32 bits', () => {
  holds(numbers, (a) => helpers['i32.wrap_f64'](a) === (a | 0));
});

test('equal numbers hash alike, and others spread out', () => {
  const hash = helpers['i32.hash_f64'];
  expect(hash(-0)).toBe(hash(0));
  holds(numbers, (a) => hash(a) >= 0 && hash(a) < 2 ** 30);
  const slots = new Set(Array.from({ length: 4096 }, (_, index) => hash(index * 1024) & 4095));
  expect(slots.size).toBeGreaterThan(2400);
});

function contains({ low, high, fraction, nan, negativeZero }, x) {
  if (Number.isNaN(x)) return nan;
  return x >= low && x <= high && (fraction || Math.trunc(x) === x) && (negativeZero || !Object.is(x, -0));
}

/** A number, and a range around it. */
const within = (values) =>
  fc.array(values, { minLength: 1, maxLength: 3 }).map((all) => [all[0], all.map(exactly).reduce(join)]);
const integers = fc.oneof(fc.integer(), fc.integer({ min: -40, max: 40 }), fc.constantFrom(2 ** 31 - 1, -(2 ** 31)));
const operandsFor = { f64: within(numbers), i32: within(integers) };
const numeric = [...PRIMITIVES].filter(
  ([name, { parameters, fold }]) => fold && name !== 'i32.from_f64' && parameters.every((type) => type in operandsFor),
);

test.each(numeric.map(([name]) => name))('the range of %s holds its result', (name) => {
  const { parameters, fold } = PRIMITIVES.get(name);
  const property = fc.property(fc.tuple(...parameters.map((type) => operandsFor[type])), (operands) => {
    const [values, ranges] = [0, 1].map((part) => operands.map((operand) => operand[part]));
    const result = fold(...values);
    const range = transfer(name, ranges);
    const refined = typeof result === 'boolean' ? refine(name, ranges[0], ranges[1], result) : undefined;
    const isRefinedWell = refined?.every((each, index) => contains(each, values[index])) ?? true;
    return isRefinedWell && (result === undefined || !range || contains(range, Number(result)));
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});
