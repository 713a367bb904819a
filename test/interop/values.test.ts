import { beforeAll, describe, expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

describe('values cross both ways', () => {
  const y = {};
  beforeAll(async () => {
    const { exports } = await buildLibrary(`{
      same(x) = x,
      kind(x) = kindOf(x),
      text(x) = show(x),
      point(x, y) = Point{x = x + 0, y = y + 0, moved(by = 1) = update(self, {x = x + by})},
      adder(n) = {step = n + 0, name = "add", (x) = x + step},
      odd = {"__proto__" = {polluted = true}, toString = 1, _function = 2},
      table = dict().set("a", [1]).set("b", []),
      lookUp(entries, key) = entries.getOr(key, "absent"),
      call(fn, x) = fn(x),
      counted(counter) = counter.count(),
      year(date) = [date.getUTCFullYear(), date.missing, has(date, "getTime"), has(date, "constructor")],
      reach(value, n) = if(n == 0, value.constructor, n == 1, value.__proto__, n == 2, value.constructor(), value.nope()),
      chain(n, rest = null) = if(n == 0, rest, chain(n - 1, {n = n, rest = rest})),
      depth(cell, n = 0) = if(kindOf(cell) == "null", n, depth(cell.rest, n + 1)),
      bold(text) = import("html").b({}, [text + ""]),
      alike(a, b) = import("assert").equal(a, b),
    }`);
    Object.assign(y, exports);
  });

  test('each kind of value gets its kind in Y', () => {
    const kinds = (...values) => [...new Set(values.map((value) => y.kind(value)))];
    expect(kinds(null, undefined)).toEqual(['null']);
    expect(kinds([], new Float32Array(1), Buffer.from('a'))).toEqual(['list']);
    expect(kinds({}, Object.create(null), () => 1)).toEqual(['record']);
    expect(kinds(new Map())).toEqual(['dict']);
    const hosts = [new Date(), Promise.resolve(), new Set(), 1n, Symbol(), Math, new DataView(new ArrayBuffer(1))];
    expect(kinds(...hosts)).toEqual(['host']);
    for (const host of hosts) expect(y.same(host)).toBe(host);
  });

  test('data is copied', () => {
    const data = { a: [1, -0, Number.NaN, 'é', true, false, null], b: new Map([[1, { c: [] }]]) };
    expect(y.same(data)).toEqual(data);
    expect(y.same(data)).not.toBe(data);
    expect(y.same([new Uint8Array([1, 2]), undefined, new Array(1)])).toEqual([[1, 2], null, [null]]);
    expect(y.text({ a: [1, 'x'], 'b c': new Map([['k', new Date()]]) })).toBe(
      '{a = [1, "x"], "b c" = Dict{"k" = <host>}}',
    );
    expect(y.table).toEqual(new Map(Object.entries({ a: [1], b: [] })));
  });

  test("a Map's keys may be of any kind", () => {
    const keys = [1, '1', true, false, null, Number.NaN, new Date(), new Date()];
    const map = new Map(keys.map((key, index) => [key, index]));
    expect([...keys, 2].map((key) => y.lookUp(map, key))).toEqual([...map.values(), 'absent']);
  });

  test('a record goes out frozen, with its methods, and comes back as itself', () => {
    const point = y.point(1, 2);
    expect(Object.isFrozen(point)).toBe(true);
    expect(JSON.stringify(point.moved().moved(5, 'extra').moved(undefined))).toBe('{"x":8,"y":2}');
    expect(y.text([point])).toBe('[Point{x = 1, y = 2}]');
    const bold = y.bold('<');
    expect([`${bold}`, y.kind(bold)]).toEqual(['<b>&lt;</b>', 'view']);
  });

  test('keys go out as own properties', () => {
    expect(Object.keys(y.odd)).toEqual(['__proto__', 'toString', '_function']);
    expect(y.odd.polluted).toBeUndefined();
    const text = '{"__proto__":{"a":1},"constructor":2}';
    expect(JSON.stringify(y.same(JSON.parse(text)))).toBe(text);
  });

  test('functions are callable on both sides', () => {
    const add = y.adder(2);
    expect([add(1), add.step, add.name, add.length, y.call(add, 5)]).toEqual([3, 2, 'add', 1, 7]);
    const cyclic = [];
    cyclic.push(cyclic);
    expect(add(1, cyclic)).toBe(3);
    expect(() => add()).toThrow(/`x`.*main\.y:/s);
    expect(y.same(Math.abs)).toBe(Math.abs);
    expect(y.call((list) => ({ list }), [1])).toEqual({ list: [1] });
    const counter = {
      n: 0,
      count() {
        return ++this.n;
      },
    };
    expect([y.counted(counter), y.counted(counter)]).toEqual([1, 2]);
  });

  test('a host value shows its properties, but not the way to its prototype', () => {
    expect(y.year(new Date(0))).toEqual([1970, null, true, false]);
    for (const way of [0, 1, 2]) expect(() => y.reach(new Date(), way)).toThrow(/out of reach \(at main\.y:13:/);
    expect(() => y.reach(new Date(), 3)).toThrow('`nope` of this JavaScript value is not a function');
    expect(y.alike(Math, Math)).toBe(true);
    expect(() => y.alike(Math, JSON)).toThrow('two different host values');
  });

  test('data of any depth crosses, shared parts are copied once, and a cycle is an error', () => {
    let cell = y.chain(100_000);
    let copy = null;
    for (; cell; cell = cell.rest) {
      if (!Object.isFrozen(cell)) throw new Error(`cell ${cell.n} is not frozen`);
      copy = { rest: copy };
    }
    expect(y.depth(copy)).toBe(100_000);

    let doubled = [];
    for (let level = 0; level < 100; level++) doubled = [doubled, doubled];
    expect(y.kind(doubled)).toBe('list');

    const ring = { next: new Map() };
    ring.next.set('back', [ring]);
    expect(() => y.same(ring)).toThrow(/contains itself.*main\.y:2:/);
    const failing = Object.defineProperty({}, 'a', { enumerable: true, get: () => JSON.parse('') });
    expect(() => y.same(failing)).toThrow(expect.objectContaining({ name: 'YError' }));
  });
});

test('a record that JavaScript holds never changes, though Y changes lists in place', async () => {
  const { exports } = await buildLibrary(`{
    stack(n) = {items = [n + 0], push() = update(self, {items = items.set(0, items.item + 1).append(0)})},
  }`);
  const first = exports.stack(1);
  const second = first.push();
  const all = [second.push(), first.push(), second.push()];
  expect(all.map(({ items }) => items.join(' '))).toEqual(['3 0 0', '2 0', '3 0 0']);
});

test('a module that only gives data has nothing for taking it', async () => {
  const { exports, module } = await buildLibrary('{pair(n) = {low = n - 1, all = [n, n + 1]}}');
  expect(exports.pair(1)).toEqual({ low: 0, all: [1, 2] });
  expect(module.hostFunctions).not.toContain('listParts');
});
