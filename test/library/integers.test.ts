// The modules "int64" and "random", against JavaScript's `BigInt`.

import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

let y: {
  operate(a: string, b: string): unknown[];
  divide(a: string, b: string | number): bigint[];
  digits(value: string | number): string;
  draw(seed: number, n: number, items: number[]): unknown[];
};
beforeAll(async () => {
  ({ exports: y } = await buildLibrary(`{
    int64 = import("int64"),
    exports = {
      operate(left, right) = {
        a = int64.of(left),
        b = int64.of(right),
        [a + b, a - b, a * b, -a, 3 - a, a.and(b), a.or(b), a.xor(b), a.shiftLeft(b), a.shiftRight(b), a.compare(b), a.toNumber()],
      },
      divide(a, b) = [int64.of(a) / int64.of(b), int64.of(a) % int64.of(b)],
      digits(value) = show(int64.of(value)),
      draw(seed, n, items) = {
        first = import("random").seeded(seed).next(),
        second = first.generator.below(n),
        [first.value, second.value, second.generator.shuffle(items).value, items],
      },
    },
  }.exports`));
});

const signed = (value: bigint): bigint => BigInt.asIntN(64, value);
const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value);

test('int64 arithmetic', () => {
  const [least, most] = [-(2n ** 63n), 2n ** 63n - 1n];
  const values = fc.oneof(
    fc.bigInt({ min: least, max: most }),
    fc.constantFrom(least, most, -1n, 0n, 1n, 64n, 10n ** 9n),
  );
  const agrees = fc.property(values, values, (a, b) => {
    const exact = [a + b, a - b, a * b, -a, 3n - a, a & b, a | b, a ^ b, a << (b & 63n), unsigned(a) >> (b & 63n)];
    expect(y.operate(`${a}`, `${b}`)).toEqual([...exact.map(signed), Math.sign(Number(a - b)), Number(a)]);
    expect(y.digits(`${a}`)).toBe(`${a}`);
    if (b !== 0n) expect(y.divide(`${a}`, `${b}`)).toEqual([a / b, a % b].map(signed));
  });
  fc.assert(agrees, { seed: 1, numRuns: 2000 });
});

test('what is no int64 is an error', () => {
  for (const value of ['9223372036854775808', '-9223372036854775809', '18446744073709551617', '1'.repeat(30), 2 ** 63])
    expect(() => y.digits(value)).toThrow(/does not fit/);
  for (const text of ['', '-', '1.0', '0x1', '1e3']) expect(() => y.digits(text)).toThrow(/decimal digits/);
  expect(() => y.digits(0.5)).toThrow(/whole/);
  expect(() => y.divide('1', 0)).toThrow(/divided by zero/);
});

/** The top 53 bits of each output of SplitMix64. */
function splitMix(seed: number): () => number {
  let state = BigInt(seed);
  return () => {
    state = unsigned(state + 0x9e3779b97f4a7c15n);
    const once = unsigned((state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
    const twice = unsigned((once ^ (once >> 27n)) * 0x94d049bb133111ebn);
    return Number((twice ^ (twice >> 31n)) >> 11n);
  };
}

test('random is SplitMix64, with rejection for `below` and Fisher-Yates for `shuffle`', () => {
  const bounds = fc.oneof(fc.integer({ min: 1, max: 10 }), fc.constant(2 ** 52 + 1));
  const agrees = fc.property(fc.maxSafeInteger(), bounds, fc.array(fc.nat()), (seed, n, items) => {
    const next = splitMix(seed);
    const below = (bound: number): number => {
      const drawn = next();
      return drawn < 2 ** 53 - (2 ** 53 % bound) ? drawn % bound : below(bound);
    };
    const [fraction, whole, shuffled] = [next() / 2 ** 53, below(n), [...items]];
    for (let index = items.length - 1; index > 0; index--) {
      const other = below(index + 1);
      [shuffled[index], shuffled[other]] = [shuffled[other], shuffled[index]];
    }
    expect(y.draw(seed, n, items)).toEqual([fraction, whole, shuffled, items]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});

test('random keeps its numbers, and refuses what it cannot use', () => {
  expect(y.draw(0, 1, [])[0]).toBe(Number(0xe220a8397b1dcdafn >> 11n) / 2 ** 53);
  expect(y.draw(0.25, 1, [])[0]).not.toBe(y.draw(0.5, 1, [])[0]);
  expect(() => y.draw(Number.NaN, 1, [])).toThrow(/finite/);
  expect(() => y.draw(1, 0, [])).toThrow(/from 1 to 2\^53/);
});
