// Records that have been to JavaScript and back do all that others do, however many kinds of them there are.

import { beforeAll, describe, expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

/** More than one page of the pool. */
const KINDS = 60;
const kinds = Array.from({ length: KINDS }, (_, i) => i);

describe('records that come back', () => {
  const y = {};
  beforeAll(async () => {
    const makers = kinds.map(
      (i) => `make${i}(n) = Kind${i}{
        n = n + 0, own${i} = "k${i}", size(by = 1) = n * by + ${i}, twice() = size() * 2, _secret() = ${i},
      },`,
    );
    const { exports } = await buildLibrary(`{
      bare = Bare{},
      adder(n) = {(x) = x + n},
      byId = {isEqual(a, b) = a._id == b._id},
      counter = {down(n, next) = if(n == 0, "done", next.down(n - 1, next))},
      big = {condition(x) = x > 1},
      read(x) = x.n,
      last(x) = x.own59,
      sized(x) = [x.size(), x.size(by = 2), [3].map(x.size).at(0)],
      failing(x) = x.size(error("evaluated")),
      call(fn, x) = fn(x),
      holds(x, key) = [has(x, "own59"), has(x, key + "")],
      text(x) = show(x),
      entries(x) = import("record").entries(x),
      changed(x, n) = update(x, {n = n}),
      padded(x, pad) = update(x, {size(by = self.n) = x.size(by) + pad}),
      fixed = {size() = 7},
      forwarded(x) = update(x, fixed),
      labelled(x, label) = update(x, {Render(context) = label + show(has(self, "n"))}),
      distinct(equality, keys) = keys.fold(dict(equality), {(found, key) = found.set(key, 1)}).size,
      kept(test) = [1, 2, 3].filter(test),
      ${makers.join('\n')}
    }`);
    Object.assign(y, exports);
  });
  const all = () => kinds.map((i) => y[`make${i}`](10));

  test('their members are read and called', () => {
    expect(all().map(y.read)).toEqual(kinds.map(() => 10));
    expect(all().map(y.sized)).toEqual(kinds.map((i) => [10 + i, 20 + i, 30 + i]));
    expect(all().map((record) => [record.twice(), record._secret()])).toEqual(kinds.map((i) => [20 + 2 * i, i]));
    expect(all().map((record) => y.call(record.size, 3))).toEqual(kinds.map((i) => 30 + i));
    expect(y.call(y.adder(1), 2)).toBe(3);
    expect(y.last(y.make59(1))).toBe('k59');
  });

  test('a wrong use is an error at its place', () => {
    expect(() => y.last(y.make0(1))).toThrow('this record has no field `own59` (at main.y:8:');
    expect(() => y.read(y.bare)).toThrow('this record has no field `n` (at main.y:7:');
    expect(() => y.read(3)).toThrow('a number has no field `n`');
    expect(() => y.call(y.bare, 1)).toThrow('`fn` is a record, which cannot be called (at main.y:11:');
    expect(() => y.failing(y.bare)).toThrow('has no field `size`');
    expect(() => y.failing(y.make0(1))).toThrow('evaluated');
    expect(() => y.changed(y.bare, 1)).toThrow('cannot add the field `n`');
    expect(() => y.kept(y.bare)).toThrow('`filter` needs a function for `fn`, but got a record');
  });

  test('the library sees what they are', () => {
    expect(all().map(y.text)).toEqual(kinds.map((i) => `Kind${i}{n = 10, own${i} = "k${i}"}`));
    expect(all().map((record) => y.holds(record, 'own3'))).toEqual(kinds.map((i) => [i === 59, i === 3]));
    expect([y.holds(y.bare, 'Render'), y.text(y.bare), y.entries(y.bare)]).toEqual([[false, true], 'Bare{}', []]);
    expect(y.entries(y.make7(1)).map(({ key }) => key)).toEqual(['n', 'own7']);
    expect(y.distinct(y.byId, [{ _id: 1 }, { _id: 2 }, { _id: 1 }])).toBe(2);
    expect(y.kept(y.big)).toEqual([2, 3]);
  });

  test('`update` replaces their fields and methods', () => {
    expect(all().map((record) => y.changed(record, 1).twice())).toEqual(kinds.map((i) => 2 + 2 * i));
    expect(all().map((record) => y.padded(record, 5).twice())).toEqual(kinds.map((i) => 2 * (105 + i)));
    const twicePadded = y.changed(y.padded(y.padded(y.make1(10), 5), 100), 2);
    expect([twicePadded.size(), twicePadded.size(1), twicePadded.size.length]).toEqual([126, 116, 0]);
    expect(y.forwarded(twicePadded).twice()).toBe(14);
    expect(y.text([y.make0(1), y.bare, { n: 1 }].map((record) => y.labelled(record, 'n: ')))).toBe(
      '[n: true, n: false, n: true]',
    );
  });

  test('a tail call through one uses no stack', () => {
    expect(y.counter.down(1_000_000, y.counter)).toBe('done');
  });
});

test('20 exports that each replace another method of one record can be combined', async () => {
  const methods = Array.from({ length: 20 }, (_, i) => `m${i}`);
  const { exports: y } = await buildLibrary(`{
    plain(n) = {${methods.map((key) => `${key}() = n + 0`)}},
    ${methods.map((key) => `with_${key}(record, n) = update(record, {${key}() = n})`).join(',\n')}
  }`);
  const record = y.with_m3(y.with_m19(y.with_m3(y.plain(1), 2), 3), 4);
  expect([record.m0(), record.m3(), record.m19()]).toEqual([1, 4, 3]);
});

test.each([
  ['fields', (i) => `make${i}(n) = {id = n + 0, k${i} = 1}, use${i}(x) = update(x, {id = x.id + x.k${i}})`],
  ['methods', (i) => `make${i}(n) = {area() = n + ${i}}, use${i}(xs) = xs.map({(x) = x.area() + ${i}})`],
  ['callbacks', (i) => `make${i}(n) = {(x) = x + n + ${i}}, use${i}(fn) = fn({k${i} = fn(${i})})`],
  ['patches', (i) => `make${i}(n) = {area() = n + ${i}}, use${i}(x) = update(x, {area() = x.area() + ${i}})`],
])('a library grows in step with its exports that take and give records: %s', async (_, write) => {
  const sizes = [];
  for (const count of [10, 20, 30]) {
    const text = `{${Array.from({ length: count }, (_, i) => write(i)).join(',\n')}}`;
    sizes.push((await buildLibrary(text, { optimize: false })).module.wasm.length);
  }
  const [small, medium, large] = sizes;
  expect((large - medium) / (medium - small)).toBeLessThan(1.15);
});
