import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryDeclarations } from '../../src/bindings/declarations.ts';
import { root, Sandbox } from '../support/cli.ts';
import { buildLibrary } from '../support/run.ts';

async function typeCheck(declarations, consumer) {
  const sandbox = new Sandbox({ 'main.d.mts': declarations, 'use.mts': consumer });
  const { stdout } = await sandbox.run(
    join(root, 'node_modules/.bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    'use.mts',
  );
  return stdout;
}

test('TypeScript accepts right calls and rejects a wrong one', async () => {
  const { declarations } = await buildLibrary(`{
    // Multiplies */ by two.
    scale(x, by = 2) = x * by,
    "content-type" = "text",
    new(this) = !this,
  }`);
  expect(declarations).toContain(
    '/** Multiplies *\\/ by two. */\ndeclare function $scale(x: number, by?: number): number;',
  );
  const consumer = `import all, { scale, "content-type" as type } from './main.mjs';
    export const right: [number, string, boolean] = [scale(1), type, all.new(true)];
    scale('1');`;
  expect(await typeCheck(declarations, consumer)).toMatch(
    /^use\.mts\(3,\d+\): error TS2345: .*'string'.*'number'\.\n$/,
  );
});

test('recursive and shared types get aliases', async () => {
  const field = (key, type) => ({ key, type, doc: undefined, parameters: undefined });
  const tree = { kind: 'union', options: [{ kind: 'null' }] };
  tree.options.push({ kind: 'record', name: 'Array', members: [field('children', { kind: 'list', item: tree })] });
  let doubled = { kind: 'dict', key: { kind: 'string' }, value: tree };
  for (let level = 0; level < 40; level++) {
    doubled = { kind: 'record', name: 'Pair', members: [field('a', doubled), field('b', doubled)] };
  }
  const type = { kind: 'record', name: '', members: [field('tree', tree), field('doubled', doubled)] };
  const consumer = `import value from './main.mjs';
    export const count: number | undefined = value.tree?.children[0]?.children.length;
    value.doubled.a.b.c;`;
  expect(await typeCheck(libraryDeclarations({ type, members: undefined, value: 'any' }), consumer)).toMatch(
    /^use\.mts\(3,\d+\): error TS2339: Property 'c' does not exist on type 'Pair\$\d+'\.\n$/,
  );
});

test('a use counts for each of many parameters that meet in one helper', async () => {
  const { declarations } = await buildLibrary(`{
    pick(n, a, b, c, d, e) = if(n == 0, a, n == 1, b, n == 2, c, n == 3, d, e),
    doubled(a, b, c, d, e) = pick(a, a, b, c, d, e) * 2,
    isBelow(n, a, b, c, d, e, limit) = a != "" && pick(n, a, b, c, d, e) < limit,
  }`);
  expect(declarations).toContain('(a: number, b: number, c: number, d: number, e: number): number');
  expect(declarations).toContain('(n: number, a: string, b: string, c: string, d: string, e: string, limit: string)');
});

test('shapes, type parameters, tags and callbacks accept right uses and refuse wrong ones', async () => {
  const { declarations } = await buildLibrary(`{
    total(lines) = lines.map({(l) = l.price * l.qty}).sum(),
    mean(xs) = xs.sum() / xs.length,
    cheap(lines) = lines.filter({(l) = l.price < 10}),
    add(cart, line) = update(cart, {lines = cart.lines.append(line)}),
    bump(line, by = 1) = update(line, {qty = line.qty + by}),
    plus(a, b) = a + b,
    grown(x, by) = by(x) + x,
    discounted(prices, rule) = prices.map({(price) = price * 1 - rule(price)}),
    parse(text) = if(text.trim().empty, {kind = "error", reason = "empty"}, {kind = "ok", value = text.length}),
    adult(user) = if(user.age < 18, {ok = false, errors = ["age"]}, {ok = true, user = user}),
    box(content) = Box{content = content, emptied() = update(self, {content = null})},
  }`);
  const consumer = `import y, { add, adult, box, bump, cheap, discounted, grown, mean, parse, plus, total } from './main.mjs';
    const line = { name: 'tea', price: 2, qty: 3 };
    let cart: { owner: string; lines: readonly (typeof line)[] } = { owner: 'Ada', lines: [] };
    cart = add(cart, line);
    const [parsed, checked] = [parse('a'), adult({ name: 'Ada', age: 36 })];
    export const numbers: number[] = [
      total([line, { price: 1, qty: 1, note: '' }]), mean([1]), mean(new Float32Array(1)), bump(line).qty, plus(1, 2),
      y.plus(1, 2), grown(1, (x) => x * 2),
      discounted([1], (price) => price / 2)[0], parsed.kind === 'ok' ? parsed.value : 0, box(1).content,
    ];
    export const strings: string[] = [
      cheap([line])[0].name, bump(line, 2).name, plus('a', 'b'), checked.ok ? checked.user.name : checked.errors[0],
    ];
    export const either = (a: number | string): number | string => plus(a, a);
    total([{ price: 1 }]); // wrong
    total([{ price: '1', qty: 1 }]); // wrong
    mean(['1']); // wrong
    cheap([line])[0].nmae; // wrong
    add({ owner: 'Ada' }, line); // wrong
    cart = add(cart, 'tea'); // wrong
    plus(1, 2).length; // wrong
    plus(true, 1); // wrong
    discounted([1], (price: string) => price.length); // wrong
    discounted([1], () => 'free'); // wrong
    parsed.value; // wrong
    parsed.kind === 'okay'; // wrong
    checked.ok && checked.errors; // wrong`;
  const report = await typeCheck(declarations, consumer);
  const refused = Array.from(report.matchAll(/^(\S+)\((\d+),/gm), ([, file, line]) => `${file}:${line}`);
  const wrong = consumer
    .split('\n')
    .flatMap((line, index) => (line.endsWith('// wrong') ? `use.mts:${index + 1}` : []));
  expect(refused, report + declarations).toEqual(wrong);
});
