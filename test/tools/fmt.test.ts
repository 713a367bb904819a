import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ending, root, Sandbox } from '../support/cli.ts';

const messy = '{a:1,// why\nb(x)=x+a}';
const tidy = '{\n  a = 1, // why\n  b(x) = x + a,\n}\n';

test('it formats files in place, and leaves one with an error untouched', async () => {
  const files = {
    'bad.y': '{a = }',
    'good.y': tidy,
    'latin.y': Buffer.from('"caf\xe9"', 'latin1'),
    'lib/messy.y': messy,
    'lib/wide.y': Buffer.from(`\ufeff${tidy.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'node_modules/other.y': messy,
  };
  const sandbox = new Sandbox(files);
  const before = sandbox.contents('lib');
  expect(await sandbox.y('fmt', '--check', 'lib')).toMatchObject({ code: 1, stdout: 'lib/messy.y\nlib/wide.y\n' });
  expect(sandbox.contents('lib')).toEqual(before);

  const { mtimeMs } = statSync(sandbox.path('good.y'));
  const { code, stdout, stderr } = await sandbox.y('fmt');
  expect({ code, stdout }).toEqual({ code: 1, stdout: 'lib/messy.y\nlib/wide.y\n' });
  expect(stderr).toMatch(/bad.y:1:\d.*latin.y:1:5/s);
  expect(sandbox.contents('lib')).toEqual({ 'messy.y': Buffer.from(tidy), 'wide.y': Buffer.from(tidy) });
  expect([sandbox.read('bad.y'), sandbox.read('node_modules/other.y')]).toEqual([files['bad.y'], messy]);
  expect(statSync(sandbox.path('latin.y')).size).toBe(6);
  expect(statSync(sandbox.path('good.y')).mtimeMs).toBe(mtimeMs);
  expect(await sandbox.y('fmt', '--check', 'lib', 'good.y')).toMatchObject({ code: 0, stdout: '' });
});

test('a script stays executable, and a link stays a link', async () => {
  const sandbox = new Sandbox({ script: '#!/usr/bin/env -S y run\n1+2' });
  chmodSync(sandbox.path('script'), 0o750);
  symlinkSync('script', sandbox.path('link.y'));
  expect((await sandbox.y('fmt')).code).toBe(0);
  expect(sandbox.read('script')).toBe('#!/usr/bin/env -S y run\n1 + 2\n');
  expect(statSync(sandbox.path('script')).mode & 0o777).toBe(0o750);
  expect(lstatSync(sandbox.path('link.y')).isSymbolicLink()).toBe(true);
});

test('`-` is standard input', async () => {
  const sandbox = new Sandbox();
  const pipe = (input, ...args) => {
    const child = sandbox.startY('fmt', '-', ...args);
    child.stdin.end(input);
    return ending(child);
  };
  expect(await pipe(messy)).toMatchObject({ code: 0, stdout: tidy });
  expect(await pipe(messy, '--check')).toMatchObject({ code: 1, stdout: '<stdin>\n' });
  expect(await pipe(tidy, '--check')).toMatchObject({ code: 0, stdout: '' });
  expect(await pipe('[1')).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('<stdin>:1:') });
  expect((await sandbox.y('fmt', '-', 'a.y')).code).toBe(2);
});

test("the repository's own files are formatted (`npm run format` mends them)", async () => {
  // The text of the benchmarks is fixed, so that measurements stay comparable.
  const skipped = /^(bench|node_modules|dist|out|\..*)$/;
  const paths = readdirSync(root, { withFileTypes: true })
    .filter((entry) => (entry.isDirectory() ? !skipped.test(entry.name) : entry.name.endsWith('.y')))
    .map(({ name }) => join(root, name));
  expect(await new Sandbox().y('fmt', '--check', ...paths)).toMatchObject({ code: 0, stdout: '', stderr: '' });
});
