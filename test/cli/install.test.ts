// Installs the package as a user would, and runs it with the machine's own Node, which may have no Wasm GC.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { canRunWasm } from '../../src/host/node-version.ts';
import { ending, root, Sandbox } from '../support/cli.ts';
import { startEditor } from '../support/language-client.ts';

const TIMEOUT = 300_000;

function emptyProject() {
  const sandbox = new Sandbox({ 'package.json': '{"private": true, "type": "module"}', 'hello.y': '"hello"' });
  const outside = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
  );
  const PATH = process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter);
  Object.assign(sandbox.env, { ...Object.fromEntries(outside), ...sandbox.env, PATH });
  return sandbox;
}

async function install(sandbox, source) {
  const { code, stderr } = await sandbox.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  expect(code, stderr).toBe(0);
  expect(existsSync(sandbox.path('node_modules/.bin/node'))).toBe(false);
}

test('from the tarball of `npm pack`', { timeout: TIMEOUT }, async () => {
  const sandbox = emptyProject();
  const packed = await sandbox.run('npm', 'pack', root, '--ignore-scripts', '--silent');
  await install(sandbox, `./${packed.stdout.trim().split('\n').at(-1)}`);
  const y = (...args) => sandbox.run('npx', 'y', ...args);

  sandbox.env.Y_NO_DOWNLOAD = '1';
  expect((await y('check', 'hello.y')).code).toBe(0);
  expect((await y('build', 'hello.y')).code).toBe(0);
  const forbidden = await y('run', 'hello.y');
  delete sandbox.env.Y_NO_DOWNLOAD;
  const first = await y('run', 'hello.y');
  expect(first).toMatchObject({ code: 0, stdout: 'hello\n' });
  if (!canRunWasm((await sandbox.run('node', '-v')).stdout) && forbidden.code !== 0) {
    expect(forbidden.stderr).toContain('Y_NO_DOWNLOAD forbids');
    expect(first.stderr).toMatch(/^.*fetching Node 24.*\n$/);
  }
  expect(await y('run', 'hello.y')).toMatchObject({ code: 0, stdout: 'hello\n', stderr: '' });

  expect((await y('init', 'app')).code).toBe(0);
  expect((await y('fmt', '--check', 'app')).code).toBe(0);
  expect(await y('test')).toMatchObject({ code: 0, stdout: expect.stringContaining('2 passed') });
  const repl = sandbox.start('npx', 'y', 'repl');
  repl.stdin.end('6 * 7');
  expect((await ending(repl)).stdout).toBe('42\n');
  const editor = await startEditor(sandbox, sandbox.start('npx', 'y', 'lsp', '--stdio'));
  expect((await editor.ask('hover', 'a.y', '{‸a = 1}')).contents.value).toContain('a: number');
  expect(await editor.quit()).toBe(0);

  sandbox.write({
    'use.ts': `import { type CompileResult, compile } from 'ylang';
      const result: CompileResult = await compile('1', { exports: [] });
      // @ts-expect-error
      await compile('1', { target: 'mainframe' });
      export const line: number | undefined = result.diagnostics[0]?.line;`,
    'use.js': `import { check } from 'ylang'; import plugin from 'ylang/vite'; console.log((await check('1')).ok, plugin().name)`,
  });
  const tsc = await sandbox.run(
    join(root, 'node_modules/.bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    'use.ts',
  );
  expect(tsc).toMatchObject({ code: 0, stdout: '' });
  expect((await sandbox.run('node', 'use.js')).stdout).toBe('true ylang\n');
});

test.runIf(existsSync(join(root, '.git')))('from a git URL', { timeout: TIMEOUT }, async () => {
  const sandbox = emptyProject();
  await install(sandbox, `git+${pathToFileURL(root)}`);
  sandbox.env.Y_NODE = process.execPath;
  expect(await sandbox.run('npx', 'y', 'run', 'hello.y')).toMatchObject({ code: 0, stdout: 'hello\n', stderr: '' });
});
