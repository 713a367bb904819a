import { expect, test } from 'vitest';
import { Sandbox } from '../support/cli.ts';

test('a warning fails only with --strict', async () => {
  const sandbox = new Sandbox({
    'main.y': '{label(n) = if(n > 100, "big: " + n, "small"), a = label(import("os").now())}',
  });
  expect(await sandbox.y('check', 'main.y')).toMatchObject({ code: 0, stderr: expect.stringMatching(/^warning: /) });
  expect((await sandbox.y('check', 'main.y', '--strict')).code).toBe(1);
});

test('--explain prints the types on standard output', async () => {
  const result = await new Sandbox({ 'main.y': '{total = 1 + 2}' }).y('check', 'main.y', '--explain');
  expect(result).toMatchObject({ code: 0, stderr: '', stdout: expect.stringMatching(/total.*number/) });
});

test('--format json gives every error as data', async () => {
  const sandbox = new Sandbox({ 'main.y': '{width = 1,\n a = widht,\n b = nothing}' });
  const { code, stdout, stderr } = await sandbox.y('check', 'main.y', '--format', 'json');
  expect({ code, stderr }).toEqual({ code: 1, stderr: '' });
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    diagnostics: [
      { severity: 'error', file: 'main.y', line: 2, column: 6, endLine: 2, endColumn: 11 },
      { line: 3, rendered: expect.stringContaining('3 |  b = nothing}') },
    ],
  });
});

test.each([
  ['mian.y', 'cannot find the file `mian.y`\nnote: did you mean `main.y`?'],
  ['lib', 'cannot read `lib`: it is a folder'],
  ['latin.y', '--> latin.y:1:5'],
  ['huge.y', '10 MB'],
  ['main.y', 'did you mean `./lib/shapes.y`?'],
])('%s cannot be read', async (file, message) => {
  const sandbox = new Sandbox({
    'main.y': 'import("./lib/shapes")',
    'lib/shapes.y': '1',
    'latin.y': Buffer.from('"café"', 'latin1'),
    'huge.y': file === 'huge.y' ? ' '.repeat(11 << 20) : '',
  });
  expect(await sandbox.y('check', file)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
