import { expect, test } from 'vitest';
import { Sandbox } from '../support/cli.ts';

test.each([
  ['cli', ['run', 'app/main.y', 'Ada'], 'Hello, Ada!\n'],
  ['web', ['build', 'app/main.y', '--target', 'browser'], expect.any(String)],
  ['worker', ['build', 'app/main.y', '--target', 'worker'], expect.any(String)],
])('the %s project is formatted, builds and passes its tests', async (template, command, stdout) => {
  const sandbox = new Sandbox();
  expect((await sandbox.y('init', 'app', '--template', template)).code).toBe(0);
  expect(await sandbox.y('fmt', '--check')).toMatchObject({ code: 0 });
  expect(await sandbox.y('test')).toMatchObject({ code: 0, stdout: expect.stringContaining('2 passed'), stderr: '' });
  expect(await sandbox.y(...command)).toMatchObject({ code: 0, stdout, stderr: '' });
});

test('the library project builds a module that JavaScript can import', async () => {
  const sandbox = new Sandbox({
    'use.mjs': 'import { summary } from "my-library"; console.log(summary([{ price: 1.5, quantity: 3 }]));',
  });
  expect((await sandbox.y('init', '--template', 'library')).code).toBe(0);
  expect(await sandbox.y('fmt', '--check')).toMatchObject({ code: 0 });
  expect(await sandbox.y('test')).toMatchObject({ code: 0, stdout: expect.stringContaining('2 passed'), stderr: '' });
  const [, ...build] = JSON.parse(sandbox.read('package.json')).scripts.build.split(' ');
  expect(await sandbox.y(...build, '-O0')).toMatchObject({ code: 0, stderr: '' });
  expect((await sandbox.run(process.execPath, 'use.mjs')).stdout).toBe('3 items for 4.50\n');
});

test('it overwrites nothing', async () => {
  const sandbox = new Sandbox({ 'README.md': 'mine', 'taken/main_test.y': 'mine', file: '' });
  expect(await sandbox.y('init')).toMatchObject({ code: 0, stdout: expect.stringMatching(/kept +README.md/) });
  expect(sandbox.read('README.md')).toBe('mine');

  expect(await sandbox.y('init', 'taken')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already exists'),
  });
  expect(sandbox.contents('taken')).toEqual({ 'main_test.y': Buffer.from('mine') });
  expect(await sandbox.y('init', 'file')).toMatchObject({ code: 1, stderr: expect.stringContaining('in the way') });
  expect((await sandbox.y('init', 'new', '--template', 'desktop')).code).toBe(2);
});
