import { mkdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, Sandbox } from '../support/cli.ts';

const fib = readFileSync(join(root, 'bench/fib.y'), 'utf8');

const evaluate = (sandbox, code) => sandbox.run(process.execPath, '--input-type=module', '-e', code);

test('fib.y comes to at most 2.5 KB, and a failed build leaves it as it is', async () => {
  const sandbox = new Sandbox({ 'fib.y': fib });
  expect(await sandbox.y('build', 'fib.y')).toMatchObject({ code: 0, stderr: '' });
  const built = sandbox.contents('out');
  expect(Object.keys(built)).toEqual(['fib.d.mts', 'fib.mjs', 'fib.wasm']);
  expect(built['fib.mjs'].length + built['fib.wasm'].length).toBeLessThanOrEqual(2560);
  expect((await evaluate(sandbox, 'import {run} from "./out/fib.mjs"; console.log(run(30))')).stdout).toBe('832040\n');

  mkdirSync(sandbox.path('blocked/fib.d.mts'), { recursive: true });
  expect((await sandbox.y('build', 'fib.y', '-o', 'blocked')).stderr).toContain('fib.d.mts: it is a folder');
  expect(await sandbox.run('ls', '-A', 'blocked')).toMatchObject({ stdout: 'fib.d.mts\n' });
  expect(await sandbox.y('build', 'fib.y', '-o', 'fib.y/out')).toMatchObject({
    code: 1,
    stderr: 'error: cannot write to the folder fib.y/out: a file is in the way of a folder\n',
  });

  sandbox.write({ 'fib.y': '{run(n) = missing}' });
  expect((await sandbox.y('build', 'fib.y')).code).toBe(1);
  expect(sandbox.contents('out')).toEqual(built);
});

test('the output is the same wherever it is built from, and two builds at once do not mix', async () => {
  const files = {
    'a #1.y': '{half(n) = import("./lib/b.y").half(n)}',
    'lib/b.y': '{half(n) = if(n < 0, error("low"), n / 2)}',
  };
  const here = new Sandbox(files);
  const there = new Sandbox(Object.fromEntries(Object.entries(files).map(([name, text]) => [`deep/${name}`, text])));
  // What a writer that was killed leaves behind.
  mkdirSync(here.path('out/.y-writing'), { recursive: true });
  utimesSync(here.path('out/.y-writing'), 0, 0);
  const builds = await Promise.all([
    here.y('build', 'a #1.y'),
    here.y('build', 'a #1.y'),
    there.y('build', there.path('deep/a #1.y')),
  ]);
  expect(builds.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(here.contents('out')).toEqual(there.contents('out'));
  const { stderr } = await evaluate(here, 'import {half} from "./out/a%20%231.mjs"; half(-1)');
  expect(stderr).toMatch(/low \(at lib\/b\.y:1:\d+\)/);
});

test('--export, --emit and --debug', async () => {
  const sandbox = new Sandbox({ 'fib.y': fib });
  expect((await sandbox.y('build', 'fib.y', '--export', 'run', '--emit', 'ir,wat', '--debug')).code).toBe(0);
  expect((await evaluate(sandbox, 'console.log(...Object.keys(await import("./out/fib.mjs")))')).stdout).toBe(
    'default run\n',
  );
  expect(sandbox.read('out/fib.wat')).toMatch(/^\(module/);
  expect(sandbox.read('out/fib.ir')).toContain('fib');
  expect(JSON.parse(sandbox.read('out/fib.wasm.map')).sources).toContain('../fib.y');
  expect(await sandbox.y('build', 'fib.y', '--export', 'rnu')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('rnu'),
  });
});

test('os.exit in a built module ends the process', async () => {
  const sandbox = new Sandbox({ 'quit.y': '{os = import("os"), main() = [os.print(os.args), os.exit(3)].length}' });
  await sandbox.y('build', 'quit.y', '--export', 'main');
  sandbox.write({ 'use.mjs': 'import {main} from "./out/quit.mjs"; main(); console.log("after")' });
  expect(await sandbox.run(process.execPath, 'use.mjs', 'a')).toMatchObject({ code: 3, stdout: '["a"]\n', stderr: '' });
});
