// The modules "math" and "bits", and numbers as text.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberText } from '../../runtime/host/number-text.ts';
import { table } from './table.ts';

const transcendental = ['exp', 'log', 'log2', 'log10', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const;

table('math', [
  ['[math.pi, math.e, math.infinity]', `[${Math.PI}, ${Math.E}, Infinity]`],
  ['[sqrt(x = 9), square(x = -3), math.sqrt(-1), math.square(0.5), math.abs(x = -2)]', '[3, 9, NaN, 0.25, 2]'],
  ['[-5, 0, 0.1, 0 / 0].map(math.sign)', '[-1, 0, 1, NaN]'],
  ['[math.floor(-1.5), math.ceil(-1.5), math.trunc(-1.5), math.floor(1 / 0)]', '[-2, -1, -1, Infinity]'],
  ['[0.5, -0.5, 2.5, -2.4, 0.49999999999999994, 1 / 0, 0 / 0].map(math.round)', '[1, -1, 3, -2, 0, Infinity, NaN]'],
  ['math.round(4503599627370497)', '4503599627370497'],
  ...transcendental.map((name) => [`math.${name}(x = 0.3)`, String(Math[name](0.3))] as const),
  ['[0 / 0, 1 / 0, 0].map(math.isNaN)', '[true, false, false]'],
  ['[math.min(a = 1, b = 2), math.max(1, 2), math.max(1, 0 / 0)]', '[1, 2, NaN]'],
  ['[math.pow(y = 3, x = 2), math.pow(4, -0.5), math.atan2(x = 0, y = 1) * 2]', `[8, 0.5, ${Math.PI}]`],
  ['[math.div(a = 7, b = 2), math.div(-7, 2), math.div(1, 0)]', '[3, -4, Infinity]'],
  ['[math.mod(a = 7, b = 3), math.mod(-7, 3), math.mod(7, -3), math.mod(-7, -3)]', '[1, 2, -2, -1]'],
  ['[math.mod(6, -3), 1 / math.mod(-6, 3), math.mod(-0.5, 2), math.mod(1, 0)]', '[0, Infinity, 1.5, NaN]'],
]);

table('bits', [
  ['[bits.and(a = 12, b = 10), bits.or(12, 10), bits.xor(12, 10), bits.not(a = 0)]', '[8, 14, 6, 4294967295]'],
  ['[-1, 4294967301, 2.9, -2.9, 0 / 0, 1 / 0].map({(a) = bits.or(a, 0)})', '[4294967295, 5, 2, 4294967294, 0, 0]'],
  ['bits.or(math.pow(2, 70) + math.pow(2, 20), 0)', '1048576'],
  ['[bits.shiftLeft(a = 1, count = 31), bits.shiftLeft(1, 33), bits.shiftLeft(1, -1)]', '[2147483648, 2, 2147483648]'],
  ['[bits.shiftRight(a = -1, count = 28), bits.shiftRight(8, 32)]', '[15, 8]'],
  ['[bits.multiply(a = 4294967295, b = 4294967295), bits.multiply(65536, 32768)]', '[1, 2147483648]'],
]);

test('a number is written with no exponent, and reads back the same', () => {
  const readsBack = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
    expect(numberText(x)).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
    expect(Number(numberText(x)) === x).toBe(true);
  });
  fc.assert(readsBack, { seed: 1, numRuns: 3000 });
  expect([-0, 1e21, -1.25e-7, 1.5e22].map(numberText)).toEqual([
    '0',
    `1${'0'.repeat(21)}`,
    '-0.000000125',
    `15${'0'.repeat(21)}`,
  ]);
});
