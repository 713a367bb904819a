import { expect, test } from 'vitest';
import { relativePath, specifierOfFile } from '../../src/bindings/paths.ts';
import { Sandbox } from '../support/cli.ts';
import { javaScriptProject, javaScriptValues } from '../support/javascript-project.ts';

test('`y run` and `y build` find the same JavaScript', async () => {
  const sandbox = new Sandbox({ ...javaScriptProject, 'use.mjs': 'import { main } from "./out/main.mjs"; main();' });
  const printed = { code: 0, stdout: `${javaScriptValues}\n`, stderr: '' };
  expect(await sandbox.y('run', 'main.y', '-O0')).toMatchObject(printed);
  await sandbox.y('build', 'main.y', '-O0');
  expect(await sandbox.run(process.execPath, 'use.mjs')).toMatchObject(printed);
  expect(sandbox.read('out/main.mjs')).toContain('from "dep"');
});

test('a build names the files that its folder lacks by their paths', async () => {
  const sandbox = new Sandbox({ 'main.y': 'import("js:./C#/100%?.mjs").n', 'C#/100%?.mjs': 'export const n = 1;' });
  const { stdout } = await sandbox.y('build', 'main.y', '--command', '-O0');
  expect(stdout).toContain('does not hold ../C#/100%?.mjs,');
});

test.each([
  ['C:\\app\\out', 'c:\\app\\lib\\h.mjs', '../lib/h.mjs', '../lib/h.mjs'],
  ['D:\\out', 'C:\\app\\C#/./h.mjs', 'C:/app/C#/h.mjs', 'file:///C:/app/C%23/h.mjs'],
  ['D:\\out', '\\\\server\\share\\h.mjs', '//server/share/h.mjs', 'file://server/share/h.mjs'],
  ['\\\\server\\share\\out', '\\\\server\\share\\out\\h.mjs', 'h.mjs', './h.mjs'],
  ['/app', '/app/file:a\tb.mjs', 'file:a\tb.mjs', './file:a%09b.mjs'],
])('from %j, the way to %j', (folder, file, path, specifier) => {
  expect([relativePath(folder, file), specifierOfFile(folder, file)]).toEqual([path, specifier]);
});
