// What test/cases/waiting.cases leaves out: the corners of tasks, JavaScript's promises, and how a command ends.

import { expect, test } from 'vitest';
import { Sandbox } from '../support/cli.ts';
import { buildLibrary, runProgram } from '../support/run.ts';
import { table } from './table.ts';

table(
  'tasks',
  [
    ['[task.all([]), task.all([1, after(1, 2)]), task.race([after(20, 1), 2])]', '[[], [1, 2], 2]'],
    ['task.all([failing(40, "second"), failing(1, "first")])', /^first$/],
    ['task.race([after(40, 1), failing(1, "early")])', /^early$/],
    ['task.timeout(5000, {() = await(failing(1, "its own"))})', /^its own$/],
    ['task.timeout(1, {() = try({() = task.sleep(1 / 0)}, {(e) = os.write("ran on")})})', /^timed out after 1 ms$/],
    ['await(async({() = after(1, "inner")}))', 'inner'],
    ['await(async({() = {task.sleep(1), down(0)}}))', /^ran out of stack in `down`$/],
    ['task.sleep(0 / 0)', /cannot be NaN/],
    ['async({() = {a = 1}}).a', /^this is a promise, which has no member `a`; write `await\(promise\).a`$/],
    ['await(after(1, 2).then({(n) = n + 1}))', '3'],
    ['await(js.Promise.all([after(1, [1]), js.Promise.resolve("a")]))', '[[1], "a"]'],
    ['await(js.Promise.reject(js.Error("from JavaScript")))', /^from JavaScript$/],
    ['js.Reflect.apply({() = task.sleep(1)}, null, [])', /^only a task can wait.*`async/],
    ['await(js.Reflect.apply({() = after(1, "started")}, null, []))', 'started'],
    [
      '[kindOf(js), js.Math.max(1, 2), js?.nothing, has(js.Date, "now"), has(js.Date, "name")]',
      '["host", 2, null, true, false]',
    ],
    ['js.Reflect.construct(js.Date, [0]).toISOString()', '1970-01-01T00:00:00.000Z'],
    ['js.Date.constructor', /has no member `constructor`/],
    ['withModule("js:globalThis", {answer = 42}, {() = import("js:globalThis").answer})', '42'],
  ],
  {
    optimize: false,
    fields: `task = import("task"), js = import("js:globalThis"), down(n) = 1 + down(n + 1),
      after(ms, value) = async({() = {task.sleep(ms), value}}),
      failing(ms, message) = async({() = {task.sleep(ms), error(message)}})`,
  },
);

test('tasks that import one file share its evaluation, which waits', async () => {
  const files = { 'slow.y': '{import("task").sleep(5), import("os").print("evaluated")}' };
  const text = '{start() = async({() = import("./slow.y")}), import("task").all([start(), start()])}';
  expect((await runProgram(text, { files, optimize: false })).stdout).toBe('evaluated\n["evaluated", "evaluated"]\n');
});

test('an export gives a promise, and waits only inside `async`', async () => {
  const { exports, declarations } = await buildLibrary(
    `{
      pause(ms) = {import("task").sleep(ms), ms + 1},
      later(ms) = async({() = if(ms < 0, error("too soon"), pause(ms))}),
    }`,
    { optimize: false },
  );
  expect(declarations).toMatch(/later\(ms: number\): Promise<number>/);
  expect(await exports.later(1)).toBe(2);
  await expect(exports.later(-1)).rejects.toMatchObject({ name: 'YError', reason: 'too soon' });
  expect(() => exports.pause(1)).toThrow(/only a task can wait/);
});

test('a program that never waits needs nothing of its engine for it', async () => {
  const { glue } = await buildLibrary('{twice(n) = 2 * await(n + 1)}', { optimize: false });
  expect(glue).not.toMatch(/Suspending|promising/);
});

test('a built module that waits says what it needs of its engine', async () => {
  const sandbox = new Sandbox({
    'main.y': '{later() = async({() = import("task").sleep(1)})}',
    'use.mjs':
      'delete WebAssembly.Suspending;\nawait import("./out/main.mjs").catch(({ message }) => console.log(message));',
  });
  await sandbox.y('build', '-O0', 'main.y');
  expect((await sandbox.run(process.execPath, 'use.mjs')).stdout).toMatch(
    /needs an engine with JavaScript Promise Integration/,
  );
});

test('a command waits for a task that is 100,000 calls deep, and reports a wait that can never end', async () => {
  const sandbox = new Sandbox({
    'main.y': `{
      os = import("os"), task = import("task"),
      main() = {async({() = {os.print(depth(100000)), task.race([])}}), os.print("done")},
      depth(n) = if(n == 0, {task.sleep(1), 0}, 1 + depth(n - 1)),
    }`,
  });
  expect(await sandbox.y('run', '-O0', 'main.y')).toMatchObject({
    code: 1,
    stdout: 'done\n100000\n',
    stderr: expect.stringMatching(/^error: this wait can never end\n --> main\.y:3:/),
  });
});

test('`y test` waits for a test, and for the promise that it gives', async () => {
  const sandbox = new Sandbox({
    'async_test.y': `{
      assert = import("assert"),
      later(v) = import("js:node:timers/promises").setTimeout(5, v),
      testFalse() = later(1).then({(v) = false}),
      testAssert() = later(1).then({(v) = assert.equal(v, 2)}),
      testForgotten() = {async({() = {await(later(1)), error("unheard")}}), true},
      testWaits() = assert.equal(await(later(1)), 1),
    }`,
  });
  const { code, stdout } = await sandbox.y('test');
  expect(stdout).toMatch(
    /FAIL {2}testFalse.*gave `false`.*FAIL {2}testAssert.*expected 2, but got 1.*FAIL {2}testForgotten.*unheard.*1 passed, 3 failed/s,
  );
  expect(code).toBe(1);
});
