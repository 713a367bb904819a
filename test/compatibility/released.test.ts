// What worked in a release still works. README.md says what the fixtures are.

import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { type Case, judge, readCases } from '../support/cases.ts';
import { root, Sandbox } from '../support/cli.ts';
import { runOnDeepStack } from '../support/deep-stack.ts';
import { redirect, serveModules } from '../support/module-server.ts';

const release = join(import.meta.dirname, '0.1.0');
const done = { code: 0, stdout: 'done\n', stderr: '' };

function project() {
  const sandbox = new Sandbox();
  cpSync(join(release, 'project'), sandbox.folder, { recursive: true });
  mkdirSync(sandbox.path('node_modules'));
  symlinkSync(root, sandbox.path('node_modules/ylang'));
  return sandbox;
}

/** Only a process of its own waits for the timers that JavaScript has set. */
async function run({ text, files }: Case) {
  if (!text.includes('"js:')) return runOnDeepStack(text, { files, optimize: false, verify: false });
  const { code, ...output } = await new Sandbox({ ...files, 'main.y': text }).y('run', 'main.y', '-O0');
  return { ...output, exitCode: code };
}

describe('0.1.0', () => {
  for (const example of readCases(join(release, 'documented.cases'))) {
    test(example.name, async () => {
      expect(judge(example, await run(example))).toBeUndefined();
    });
  }

  test('uses of generated bindings and declarations', async () => {
    const sandbox = project();
    expect(await sandbox.y('build', 'library.y', '-O0')).toMatchObject({ code: 0 });
    expect(await sandbox.y('build', 'service.y', '--target', 'worker', '-O0')).toMatchObject({ code: 0 });
    expect(await sandbox.run(process.execPath, 'use-bindings.mjs')).toMatchObject(done);
    const tsc = [join(root, 'node_modules/.bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext'];
    expect(await sandbox.run(...tsc, 'use-types.mts')).toMatchObject({ code: 0, stdout: '' });
  });

  test('uses of the API', async () => {
    expect(await project().run(process.execPath, 'use-api.mjs')).toMatchObject(done);
  });

  test('command lines', async () => {
    const sandbox = project();
    const flags = ['-O0', '--no-flat-lists', '--frozen', '--render', 'text'];
    const greeted = { code: 3, stdout: '["a", "-O0", "--"]\n' };
    expect(await sandbox.y('run', 'greet.y', ...flags, '--', 'a', '-O0', '--')).toMatchObject(greeted);
    expect(await sandbox.y('run', ...flags, 'greet.y', '--', 'a', '-O0', '--')).toMatchObject(greeted);
    expect(await sandbox.y('eval', 'import("os").args', '--render=html', '-O0', '--', '<')).toMatchObject({
      stdout: '<ul><li>&lt;</li></ul>\n',
    });
    const checked = await sandbox.y('check', 'greet.y', '--strict', '--explain', '--format', 'json');
    expect(JSON.parse(checked.stdout)).toEqual({ ok: true, diagnostics: [], explanation: expect.any(String) });
  });

  test('a y.lock of format 1, on a cold cache and then offline', async () => {
    const { origin, stop } = await serveModules({
      '/latest.y': redirect('/v1/a.y'),
      '/v1/a.y': 'import("./b.y") + 1',
      '/v1/b.y': '41',
      '/asset.y': redirect('/blob/7?signature=2'),
      '/blob/7?signature=2': '100',
    });
    const lock = readFileSync(join(release, 'y.lock.txt'), 'utf8').replaceAll('ORIGIN', origin);
    const sandbox = new Sandbox({
      'y.lock': lock,
      'main.y': `import("${origin}/latest.y") + import("${origin}/asset.y")`,
    });
    expect(await sandbox.y('check', 'main.y', '--frozen')).toMatchObject({ code: 0, stderr: '' });
    stop();
    expect(await sandbox.y('run', 'main.y', '-O0')).toMatchObject({ code: 0, stdout: '142\n' });
    expect(sandbox.read('y.lock')).toBe(lock);
  });
});
