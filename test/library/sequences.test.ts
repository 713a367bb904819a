// The modules "heap", "stream" and "vector", against JavaScript's arrays.

import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { buildLibrary, runProgram } from '../support/run.ts';
import { table } from './table.ts';

let y: {
  drain(items: number[], more: number[]): number[][];
  flow(xs: number[], ys: number[], skipped: number, kept: number): unknown[];
  compute(xs: number[], ys: number[], zs: number[]): unknown[];
};
beforeAll(async () => {
  ({ exports: y } = await buildLibrary(`{
    heap = import("heap"), list = import("list"), stream = import("stream"), vector = import("vector"),
    numbers(items) = items.map({(item) = item * 1}),
    filled(queue, items) = numbers(items).fold(queue, {(sofar, item) = sofar.add(item)}),
    exports = {
      drain(items, more) = {
        first = filled(heap.empty(), items),
        second = filled(if(first.empty, first, first.next), more),
        [list.from(second), list.from(first), list.from(filled(heap.empty({(a, b) = a > b}), items)), [second.size]],
      },
      flow(xs, ys, skipped, kept) = {
        odd = stream.from(numbers(ys)).filter({(n) = n % 2 != 0}),
        chain = stream.from(numbers(xs)).drop(skipped).map({(n) = n * 3}).zip(odd, {(a, b) = a - b}).takeWhile({(n) = n < 20}).take(kept),
        [chain.list(), chain.fold(0, {(total, n) = total + n}), chain.first("none")],
      },
      compute(xs, ys, zs) = {
        a = vector.of(numbers(xs)), b = vector.of(numbers(ys)), c = vector.of(numbers(zs)),
        step = (a + b * 2).map({(n) = n + 1}),
        [
          ((a + b * 2).map({(n) = n + 1}) * -c - 1).items,
          (step * -c - 1).sum(),
          (10 - a).dot(b * c),
          (a + b + c).where((a % 3).above(b) ).items,
        ],
      },
    },
  }.exports`));
});

const small = fc.integer({ min: 1, max: 9 });
const sum = (items: number[]): number => items.reduce((total, item) => total + item, 0);

test('a heap gives its items in order, and so do its older versions', () => {
  const sorted = (items: number[]): number[] => items.toSorted((a, b) => a - b);
  const items = fc.array(fc.nat(50), { maxLength: 60, size: 'max' });
  const agrees = fc.property(items, items, (first, more) => {
    const second = sorted([...sorted(first).slice(1), ...more]);
    expect(y.drain(first, more)).toEqual([second, sorted(first), sorted(first).reverse(), [second.length]]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

test('a chain of streams', () => {
  const agrees = fc.property(fc.array(small), fc.array(small), fc.nat(3), fc.nat(6), (xs, ys, skipped, kept) => {
    const odd = ys.filter((n) => n % 2 !== 0);
    const zipped = xs.slice(skipped, skipped + odd.length).map((n, index) => n * 3 - odd[index]);
    const items = zipped.slice(
      0,
      Math.min(
        kept,
        [...zipped, 20].findIndex((n) => n >= 20),
      ),
    );
    expect(y.flow(xs, ys, skipped, kept)).toEqual([items, sum(items), items[0] ?? 'none']);
  });
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
});

test('chains of vectors, with one item spread at any depth', () => {
  const triples = fc.nat(4).chain((length) => {
    const items = fc.oneof(fc.array(small, { minLength: length, maxLength: length }), fc.tuple(small));
    return fc.tuple(items, items, items);
  });
  const agrees = fc.property(triples, (lists) => {
    const length = lists.find((list) => list.length !== 1)?.length ?? 1;
    const rows = Array.from({ length }, (_, index) => lists.map((list) => list[index] ?? list[0]));
    const items = rows.map(([a, b, c]) => (a + b * 2 + 1) * -c - 1);
    const chosen = rows.filter(([a, b]) => a % 3 > b).map(sum);
    expect(y.compute(...lists)).toEqual([items, sum(items), sum(rows.map(([a, b, c]) => (10 - a) * b * c)), chosen]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
  expect(() => y.compute([1, 2], [1, 2, 3], [1])).toThrow(/lengths of these vectors differ: 2 and 3/);
});

test('a chain of vectors stores none of its steps', async () => {
  const listsMade = async (expression: string): Promise<number> => {
    const text = `{a = import("vector").of(import("os").args.map({(word) = word.length})), ${expression}}`;
    const { module } = await runProgram(text, { emit: ['ir'] });
    return String(module?.ir).split(/list\.(?:withCapacity|blank|reuse)/).length;
  };
  const plain = await listsMade('a.sum()');
  expect(await listsMade('(-(a + a * 2) / a).sum()')).toBe(plain);
  expect(await listsMade('b = a * 2, b.sum() + b.at(0)')).toBeGreaterThan(plain);
});

test('callbacks run when they are needed, and in order', async () => {
  const { stdout } = await runProgram(`{
    os = import("os"), vector = import("vector"),
    noted(mark) = {(n) = {os.write(mark + show(n)), n + 1}},
    counting = import("stream").iterate(0, noted("s")).map(noted("m")),
    counting.take(2).list(),
    counting.first(),
    (vector.of([1, 2]).map(noted("a")) + vector.of([3]).map(noted("b"))).sum(),
  }`);
  expect(stdout).toBe('m0s0m1m0a1a2b313\n');
});

table('edges', [
  ['heap.empty().item', /heap is empty/],
  ['list.range(0, 100000).fold(heap.empty(), {(h, n) = h.add(-n)}).next.item', '-99998'],
  ['stream.iterate(0, {(n) = n + 1}).filter({(n) = n > 1000000}).first()', '1000001'],
  ['stream.unfold(3, {(n) = if(n == 0, null, {item = n, state = n - 1})}).list()', '[3, 2, 1]'],
  ['stream.from(heap.empty().add(2).add(1)).list()', '[1, 2]'],
  ['stream.from([1]).take(-1)', /count/],
  ['[vector.of([1, 2]).equals(2), vector.of([1, 2]).mean()]', '[Vector{items = [false, true]}, 1.5]'],
  ['vector.of([]).mean()', /no mean/],
  ['vector.of([1, true])', /item 1 is a boolean/],
  ['(vector.of([1]).below(2) + 1).sum()', /needs a vector of numbers/],
]);
