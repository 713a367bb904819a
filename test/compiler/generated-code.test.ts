// What the compiler emits. After a change that is meant, `npx vitest run -u` rewrites the golden files.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { browser } from '../../src/bindings/browser.ts';
import { orderByUse, WasmModule } from '../../src/wasm/binary/sections.ts';
import { choosePasses } from '../../src/wasm/effort.ts';
import { buildLibrary, checkProgram } from '../support/run.ts';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const build = (text, only, options = {}) =>
  buildLibrary(text, { goal: { kind: 'library', only }, emit: ['ir', 'wat'], quick: false, ...options });

test.each(readdirSync(new URL('golden', import.meta.url)).filter((name) => name.endsWith('.y')))('%s', async (name) => {
  const { module } = await build(read(`golden/${name}`));
  await expect(module.wat).toMatchFileSnapshot(`golden/${name.replace(/y$/, 'wat')}`);
});

test('fib neither allocates nor casts', async () => {
  const { module } = await build(read('../../bench/fib.y'));
  expect(module.wat).toContain('f64.add');
  expect(module.wat).not.toMatch(/struct\.|array\.|ref\./);
});

test('the list module indexes an array, unless flat lists are off', async () => {
  const text = read('../../bench/list-module.y');
  expect((await build(text, ['run'])).module.wat).toContain('array.get');
  expect((await build(text, ['run'], { flatLists: false })).module.wat).not.toContain('array.get');
});

test('walks of a flat list take no stack, whatever its names', async () => {
  const text = `{
    push(top, below) = Stack{done = false, top = top, below = below},
    fill(n, stack) = if(n == 0, stack, fill(n - 1, push(n, stack))),
    height(stack) = if(stack.done, 0, height(stack.below) + 1),
    run(n) = height(fill(n, Stack{done = true})),
  }`;
  expect((await build(text, ['run'])).exports.run(2_000_000)).toBe(2_000_000);
  const linked = await build(text, ['run'], { flatLists: false });
  expect(() => linked.exports.run(2_000_000)).toThrow('ran out of stack');
});

test('a list with one reference is changed in place, and a kept one is not', async () => {
  const ir = async (result) => {
    const text = `{
      fill(xs, i) = if(i >= xs.length, xs, fill(xs.set(i, i / 2), i + 1)),
      run(n) = {start = import("list").repeat(0, n), result = ${result}}.result,
    }`;
    return (await build(text, ['run'])).module.ir;
  };
  expect(await ir('fill(start, 0).last()')).toContain('array.set');
  expect(await ir('fill(start, 0).last()')).not.toContain('list.share');
  expect(await ir('fill(start, 0).last() + start.sum()')).toContain('list.share');
});

test('a browser library renders markup without building trees', async () => {
  const text = '{html = import("html"), page(n) = html.render(html.p({}, [n * 2, " & more"]))}';
  const { module, exports } = await buildLibrary(text, { goal: { kind: 'library', entries: browser.entries } });
  expect(exports.page(2)).toBe('<p>4 &amp; more</p>');
  expect(module.hostFunctions).not.toContain('markupOfView');
});

test.each([false, true])(
  'strings hash and compare alike when lacksStringBuiltins is %s',
  async (lacksStringBuiltins) => {
    const text =
      '{run(text) = {sought = text.slice(0, 2), text.chars().count({(c) = c == sought}) * 10 + text.chars().countBy({(c) = c}).size}}';
    const { module, exports } = await build(text, ['run'], { lacksStringBuiltins });
    expect([exports.run('😀a😀é'), exports.run('a'), exports.run('')]).toEqual([23, 11, 0]);
    expect(module.hostFunctions.includes('solePoint')).toBe(lacksStringBuiltins);
  },
);

test("Binaryen's passes go to the first functions of a large module, and to none of a huge one", () => {
  const counts = (functionCount) => {
    const functions = new Map(
      Array.from({ length: functionCount }, (_, index) => [
        {},
        { entity: { name: `f${index}` }, body: { length: 1000 } },
      ]),
    );
    const chosen = choosePasses({ declarations: { module: { functions: [] } }, functions });
    return chosen && [...chosen.values()].filter((passes) => passes.length > 0).length;
  };
  expect([100, 500, 1001].map(counts)).toEqual([100, 200, undefined]);
});

test('the function that is called most gets the first index', () => {
  const [rare, common] = ['rare', 'common'].map((name) => ({ kind: 'entity', name, index: -1 }));
  const module = new WasmModule();
  module.functions = [rare, common].map((entity) => ({ entity, body: { marks: [common] } }));
  orderByUse(module);
  expect(module.functions.map(({ entity }) => entity.name)).toEqual(['common', 'rare']);
});

test('an export that takes anything leaves the typed ones typed', async () => {
  const { module } = await build(`{
    total(xs) = xs.fold(0, {(sum, x) = sum + x}),
    run(n) = total(import("list").repeat(0.5, n)),
  }`);
  expect(module.ir).toMatch(/^list \S+ of f64$/m);
  expect(module.ir).toMatch(/^list \S+ of any$/m);
});

test('--explain shows types, shapes, dicts and checks', async () => {
  const { explanation } = await checkProgram(
    `{
  nil = {empty = true},
  cons(item, next) = {empty = false, item = item, next = next},
  upTo(n, list) = if(n == 0, list, upTo(n - 1, cons(n, list))),
  itemAt(list, index) = if(index == 0, list.item, itemAt(list.next, index - 1)),
  tree(depth) = if(depth == 0, nil, Node{empty = false, left = tree(depth - 1), right = tree(depth - 1)}),
  names = dict().set("one", 1),
  folded = dict({isEqual(a, b) = a.lower() == b.lower()}).set("A", [true]),
  result = [itemAt(upTo(9, nil), 2), tree(2)],
}.result`,
    { explain: true },
  );
  await expect(explanation).toMatchFileSnapshot('snapshots/explain.txt');
});

test('a long list literal keeps its order, and sees the names around it', async () => {
  const items = Array.from({ length: 1200 }, (_, index) => `z + ${index}`);
  const { exports } = await build(`{run(z, i) = [${items}].at(i)}`);
  expect([0, 499, 500, 1199].map((index) => exports.run(1, index))).toEqual([1, 500, 501, 1200]);
});

test('a hand-made map takes no stack', async () => {
  const text = `{
    nil = {empty = true},
    cons(item, next) = {empty = false, item = item, next = next},
    upTo(n) = if(n == 0, nil, cons(n, upTo(n - 1))),
    map(list, f) = if(list.empty, nil, cons(f(list.item), map(list.next, f))),
    sum(list, total) = if(list.empty, total, sum(list.next, total + list.item)),
    run(n) = sum(map(upTo(n), {(x) = 2 * x}), 0),
  }`;
  expect((await build(text, ['run'])).exports.run(1_000_000)).toBe(1_000_001_000_000);
});
