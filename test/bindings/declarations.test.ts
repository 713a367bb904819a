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
