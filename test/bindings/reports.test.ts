// What the tools say of a library's exports.

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ending, Sandbox } from '../support/cli.ts';
import { startEditor } from '../support/language-client.ts';

const TOTAL = 'total(lines) = lines.map({(l) = l.price * l.qty}).sum()';

test('hover, `:type` and `--explain` show the same shapes', async () => {
  const signature = 'total(lines: [{price: number, qty: number}]): number';
  const sandbox = new Sandbox({ 'main.y': `{${TOTAL}, half(n) = n / 2, text(value) = show(value.a) + show(value)}` });
  const { stdout } = await sandbox.y('check', 'main.y', '--explain');
  expect(stdout).toContain(`  ${signature}\n`);
  expect(stdout).toMatch(
    /total: typed, with generic code for other values of `lines`\n +half: typed\n +text: generic, because .*\n +generic code is \d+%/,
  );

  const editor = await startEditor(sandbox);
  expect((await editor.ask('hover', 'main.y', `{‸${TOTAL}}`)).contents.value).toContain(signature);

  const repl = sandbox.startY('repl');
  repl.stdin.end(`${TOTAL}\n:type total\n`);
  expect((await ending(repl)).stdout).toContain(signature);
});

test('`y build` prints the size of the Wasm and the glue, and their size gzipped', async () => {
  const sandbox = new Sandbox({ 'main.y': `{${TOTAL}}` });
  const { stdout, stderr } = await sandbox.y('build', 'main.y', '-O0');
  const files = sandbox.contents('out');
  const rows = [...(stdout + stderr).replaceAll(',', '').matchAll(/^out.(\S+) +(\d+) bytes +(\d+) gzipped$/gm)];
  expect(rows.map(([, name]) => name)).toEqual(['main.wasm', 'main.mjs']);
  for (const [, name, size, gzipped] of rows) {
    expect(Number(size)).toBe(files[name].length);
    expect(gzipped / gzipSync(files[name]).length).toBeCloseTo(1, 1);
  }
});

test('`--explain` lists neither the checks nor the shapes of generic code', async () => {
  const scale = 'scale(ps, k) = ps.map({(p) = update(p, {x = p.x * k})})';
  const sandbox = new Sandbox({ 'main.y': `{${scale}, twice(f, x) = f(f(x * 1))}` });
  const { stdout } = await sandbox.y('check', 'main.y', '--explain');
  expect(stdout).toContain('Recursive shapes:\n  none\n');
  expect(stdout).toContain('Checks left to run time:\n  none\n');
});
