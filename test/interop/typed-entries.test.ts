// Arguments that cross by code generated for their uses, and those that fall back to generic code.

import { beforeAll, describe, expect, test } from 'vitest';
import { codeOfRun } from '../../bench/harness/export-measures.ts';
import { compile } from '../../src/api/index.ts';
import { buildLibrary, checkProgram, runProgram } from '../support/run.ts';

const METHODS = `
  length(p) = sqrt(square(p.x) + square(p.y)),
  total(lines) = lines.map({(l) = l.price * l.qty}).sum(),
  mean(xs) = xs.sum() / xs.length,
  discounted(prices, rule) = prices.map({(price) = price * 1 - rule(price)}),
  restocked(line, by) = update(line, {qty = line.qty + by * 1}),
  longest(words) = words.map({(word) = word.length}).max(),
  pick(n, x) = if(n > 0, x * 2, 0),`;

/** Notes each key that is read. Generic code would read them all. */
function watched(fields: object, reads: string[]): object {
  const getter = ([key, value]) => [key, { enumerable: true, get: () => reads.push(key) && value }];
  return Object.defineProperties({}, Object.fromEntries(Object.entries(fields).map(getter)));
}

describe('typed entries', () => {
  let y: Awaited<ReturnType<typeof buildLibrary>>['exports'];
  beforeAll(async () => {
    y = (await buildLibrary(`{${METHODS}}`)).exports;
  });

  test('each of these methods has one', async () => {
    const { explanation } = await checkProgram(`{${METHODS}}`, { explain: true });
    const typed = Array.from(explanation.matchAll(/^ {2}(\w+): typed/gm), ([, name]) => name);
    expect(typed).toEqual(Object.keys(y.default));
  });

  test('only the fields that are used are read, of a record or a list of them', () => {
    const reads = [];
    expect(y.length(watched({ x: 3, name: 'p', y: 4 }, reads))).toBe(5);
    expect(y.total([watched({ id: 1, price: 2, qty: 3 }, reads), { price: 0.5, qty: 2 }])).toBe(7);
    expect(reads).toEqual(['x', 'y', 'price', 'qty']);
    expect(y.total([])).toBe(0);
    expect(y.total(Array.from({ length: 50_000 }, () => ({ price: 2, qty: 3 })))).toBe(300_000);
  });

  test('a typed array is a list of numbers', () => {
    const window = new Float64Array([9, 1, 2, 9]).subarray(1, 3);
    const lists = [[1, 2], window, new Int8Array([-1, 4]), new Float32Array(100_000).fill(1.5)];
    expect(lists.map((list) => y.mean(list))).toEqual([1.5, 1.5, 1.5, 1.5]);
  });

  test('a callback is called once for each use, and may call the module or throw', () => {
    const seen = [];
    expect(y.discounted([10, 20], (price) => seen.push(price) && y.mean([price, 0]))).toEqual([5, 10]);
    expect(seen).toEqual([10, 20]);
    expect(() => y.discounted([1], () => JSON.parse('{'))).toThrow(/JSON/);
    expect(() => y.discounted([1], () => 'free')).toThrow(/number.*string/);
  });

  test('a record that is updated and handed back keeps its other fields', () => {
    const line = { id: 'a', qty: 1, tags: ['new'], maker: { name: 'Ada' } };
    const result = y.restocked(line, 2);
    expect(Object.entries(result)).toEqual(Object.entries({ ...line, qty: 3 }));
    expect([line.qty, Object.isFrozen(line), Object.isFrozen(result)]).toEqual([1, false, true]);
    expect(y.restocked(result, 1)).toEqual({ ...line, qty: 4 });
  });

  test('a getter may call the module while its own argument is crossing', () => {
    const bundle = {
      get price() {
        return y.total([{ price: 100, qty: 1 }, ...Array(20_000).fill({ price: 0, qty: 7 })]);
      },
      qty: 2,
    };
    expect(y.total([{ price: 1, qty: 3 }, bundle, { price: 5, qty: 1 }])).toBe(208);
  });

  test('a value of another form gets the answer that it gets inside Y', async () => {
    const { stdout } = await runProgram(`{${METHODS}
      [longest([[1, 2, 3], "ab", {length = 7}]), mean({length = 4, sum() = 10}), total({map(f) = [f({price = 2, qty = 4})]})],
    }`);
    const outside = [
      y.longest([[1, 2, 3], 'ab', { length: 7 }]),
      y.mean({ length: 4, sum: () => 10 }),
      y.total({ map: (f) => [f({ price: 2, qty: 4 })] }),
    ];
    expect(outside).toEqual([7, 2.5, 8]);
    expect(JSON.parse(stdout)).toEqual(outside);
  });

  test('a wrong value fails only if it is used', () => {
    expect([y.pick(1, 4), y.pick(0, 'a'), y.pick(0, null), y.pick(0, [{}])]).toEqual([8, 0, 0, 0]);
    expect(() => y.pick(1, 'a')).toThrow(new TypeError('`pick` needs a number for `x`, but got string'));
    expect(() => y.length({ x: 1, y: '2' })).toThrow('needs a record with a number `y` for `p`, but its `y` is string');
    expect(() => y.total([{ price: 1 }])).toThrow('no field `qty`');
  });
});

test('a parameter that is only sometimes used as a number can be anything', async () => {
  const { exports: y } = await buildLibrary(`{
    pass(x, n) = if(n > 0, x * n, x),
    label(x, isNumber) = if(isNumber, show(x * 2), show(x)),
    safe(x) = try({() = x * 2}, {(e) = 0}),
    inY = [pass("a", 0), label("a", false), safe("a")],
  }`);
  expect(y.inY).toEqual(['a', 'a', 0]);
  expect([y.pass('a', 0), y.label('a', false), y.safe('a')]).toEqual(y.inY);
  expect([y.pass(2, 3), y.label(2, true), y.safe(2)]).toEqual([6, '4', 4]);
});

test('`null` passes through an export to a library method that takes it', async () => {
  const { exports: y } = await buildLibrary('{rows(text, separator) = import("csv").rows(text, separator)}');
  expect([y.rows('a', null), y.rows('a;b', null), y.rows('a;b', ',')]).toEqual([[['a']], [['a', 'b']], [['a;b']]]);
});

test('exporting its helpers does not change the code of `run`', async () => {
  const program = `{
    body(x, speed) = Body{x = x, speed = speed, moved(time) = update(self, {x = x + speed * time})},
    step(bodies, time) = bodies.map({(each) = each.moved(time)}),
    spread(bodies) = bodies.map({(each) = each.x}).sum(),
    describe(value) = show(value),
    run(n) = spread(step(import("list").range(0, n).map({(i) = body(i, i % 3)}), 0.5)),
  }`;
  const irOf = async (exports?: string[]): Promise<string> =>
    String((await compile(program, { exports, optimize: false, emit: ['ir'] })).files.get('main.ir'));
  const [plain, alone] = [await irOf(), await irOf(['run'])];
  expect(plain.length).toBeGreaterThan(2 * alone.length);
  expect(codeOfRun(plain)).toBe(codeOfRun(alone));
});

test('`run` keeps its code where it and its exported helper both build records from keys', async () => {
  const program = `{
    record = import("record"),
    renamed(value, key) = record.from(record.entries(value).map({(it) = {key = key, value = it.value}})),
    run(n) = record.entries(renamed({a = n}, "b")).item.value + 1,
  }`;
  const irOf = async (exports?: string[]): Promise<string> =>
    String((await compile(program, { exports, optimize: false, emit: ['ir'] })).files.get('main.ir'));
  expect(codeOfRun(await irOf())).toBe(codeOfRun(await irOf(['run'])));

  const { run, renamed } = (await buildLibrary(program)).exports;
  expect([run(1), renamed({ x: 'text' }, 'b'), run(2)]).toEqual([2, { b: 'text' }, 3]);
});

test('the declaration of a tree grows with its kinds of child, and not with their orders', async () => {
  const keys = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
  const branches = keys.map((key) => `node.kind == "${key}", total(node.${key}) + node.weight`);
  const program = `{total(node) = if(${branches.join(', ')}, 0)}`;
  const declarations = String((await compile(program, { optimize: false })).files.get('main.d.mts'));
  expect(declarations.match(/^type /gm)?.length).toBeLessThanOrEqual(2 * keys.length);
  const { total } = (await buildLibrary(program)).exports;
  expect(total({ kind: 'g', weight: 2, g: { kind: 'a', weight: 3, a: { kind: 'end' } } })).toBe(5);
});
