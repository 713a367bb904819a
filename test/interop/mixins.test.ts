// Exports that `derive` from their arguments can be applied to each other's results, in any order.

import { expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

const series = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join(', ');

const library = (count) => `{
  record = import("record"),
  make(n) = Base{x = n, _own = 1, twice() = x * 2},
  ${series(count, (i) => `field${i}(r) = derive(r, {f${i} = ${i}})`)},
  ${series(count, (i) => `method${i}(r) = derive(r, {m${i}(by = 1) = self.x * by + ${i}})`)},
  louder(r) = derive(r, Loud{m1(by = 1) = super.m1(by) + 100}),
  reset(r) = update(r, {f2 = "new", x = 7}),
  confuse(r) = derive(r, {m2 = 0}),
  describe(r) = [show(r), record.name(r), has(r, "f2"), has(r, "m" + "3"), r?.f3],
  use(r) = [r.m1(by = 2), [3].map(r.m1).item],
}`;

const { exports: lib } = await buildLibrary(library(6));

const applied = (start, ...names) => names.reduce((record, name) => lib[name](record), start);
const STEPS = ['field5', 'method2', 'field2', 'method1', 'field0', 'method3', 'field5'];

test('added fields go last, in the order of their adding', () => {
  expect(lib.describe(applied(lib.make(1), ...STEPS))).toEqual([
    'Base{x = 1, _own = 1, f5 = 5, f2 = 2, f0 = 0}',
    'Base',
    true,
    true,
    null,
  ]);
  expect(lib.describe(applied({ x: 1 }, 'field3', 'method1', 'field1', 'louder'))).toEqual([
    'Loud{x = 1, f3 = 3, f1 = 1}',
    'Loud',
    false,
    false,
    3,
  ]);
});

test.each([
  ['a record of Y', () => lib.make(1)],
  ['an object of JavaScript', () => ({ x: 1 })],
])('added methods of %s see the present self, and those that they replace', (_, start) => {
  const mixed = applied(start(), ...STEPS, 'louder', 'reset');
  expect([mixed.f2, mixed.m2(), mixed.m1(10), ...lib.use(mixed)]).toEqual(['new', 9, 171, 115, 122]);
});

test('a key that has not been added is missing, and a method stays a method', () => {
  const mixed = applied(lib.make(1), 'field5', 'method2', 'field0');
  expect(mixed.twice()).toBe(2);
  expect(() => lib.reset(mixed)).toThrow('cannot add the field `f2`');
  expect(() => lib.use(mixed)).toThrow('no field `m1`');
  expect(() => lib.confuse(mixed)).toThrow('`m2` is a method');
});

test('the module grows no faster than the square of their number', async () => {
  const size = async (count) => (await buildLibrary(library(count), { optimize: false })).module.wasm.length;
  expect(await size(8)).toBeLessThan(4 * (await size(4)));
}, 60_000);
