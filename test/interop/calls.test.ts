import { expect, test } from 'vitest';
import { Sandbox } from '../support/cli.ts';
import { buildLibrary, runProgram } from '../support/run.ts';

const files = {
  'helper.mjs': `
    export const version = 3;
    export const call = (fn, ...args) => fn(...args);
    export const fail = (value) => { throw value; };
    export const failWithError = () => { throw new TypeError('bad type'); };
    export const caught = (fn) => { try { return fn(); } catch (error) { return error.message; } };
    export const runaway = () => runaway() + 1;
    export const later = (fn) => { setTimeout(fn, 1); };
    export const soon = async (value) => value;
  `,
};

function run(body, fields = '') {
  return runProgram(`{js = import("js:./helper.mjs"), os = import("os"), ${fields}\nmain() = ${body}}`, { files });
}

test('a JavaScript module is a record of its exports', async () => {
  const { stdout } = await run(`[
    js.version, kindOf(js), has(js, "call"), has(js, "toString"), js.call({(a, b) = a + b}, 1, 2, 3),
    import("js:node:path").basename("/a/b.y", ".y"), ["/a/b"].map(import("js:node:path").dirname),
    update(js, {version = 4}).version, import("record").get(js, "version"),
    try({() = js.verison}, {(e) = e.message.slice(0, 54)}),
  ].each(os.print)`);
  expect(stdout.trimEnd().split('\n')).toEqual([
    ...['3', 'record', 'true', 'false', '3', 'b', '["/a"]', '4', '3'],
    'this JavaScript module has no export `verison`; it has',
  ]);
});

test('errors cross in both directions, and keep their message and position', async () => {
  const { stdout, stderr, exitCode } = await run(
    `[
      os.print([message(js.failWithError), message({() = js.fail("text")}), message({() = js.fail(null)})]),
      os.print([js.caught(raise), message({() = js.call({() = js.call(raise)})})]),
      js.call(raise),
    ]`,
    'message(fn) = try(fn, {(e) = e.message}),\nraise() = error("from Y"),',
  );
  expect(stdout).toBe('["bad type", "text", "null"]\n["from Y (at main.y:2:11)", "from Y"]\n');
  expect(stderr).toMatch(/^error: from Y\n +--> main\.y:2:11/);
  expect(exitCode).toBe(1);
});

test('`try` catches neither an exit nor an overflow that has been through JavaScript', async () => {
  const guarded = (call) => `os.print(try({() = ${call}}, {(e) = "caught"}))`;
  expect(await run(guarded('js.caught({() = js.call({() = os.exit(7)})})'))).toMatchObject({ stdout: '', exitCode: 7 });
  const overflow = await run(guarded('js.call({() = down(0)})'), 'down(n) = 1 + down(n + 1),');
  expect([overflow.stdout, overflow.failure.message]).toEqual(['', 'ran out of stack in `down`']);
  expect((await run(guarded('js.runaway()'))).failure.message).toMatch(/^ran out of stack/);
});

const contexts = `
  who() = context({who = "nobody"}).who,
  seen() = withContext({who = "outer"}, {() = [
    js.call(who), js.caught({() = withContext({who = "inner"}, {() = error("x")})}).at(0), who(),
  ]}),`;

test('a callback sees the contexts of its caller, and leaves none behind', async () => {
  expect((await run('os.print([seen(), js.call(who)])', contexts)).stdout).toBe(
    '[["outer", "x", "outer"], "nobody"]\n',
  );
  const { exports } = await buildLibrary(
    `{js() = import("js:./helper.mjs"), ${contexts.replaceAll('js.', 'js().')}
    joined(gap) = seen().join(gap + "")}`,
    { files, goal: { kind: 'library', only: ['joined'] } },
  );
  expect(exports.joined(' ')).toBe('outer x outer');
});

test('`y run` waits for promises and timers, whose callbacks can fail or exit', async () => {
  const sandbox = new Sandbox({
    ...files,
    'main.y': `{
      js = import("js:./helper.mjs"), os = import("os"), way = os.args.item,
      main() = if(
        way == "then", withContext({a = 1}, {() = js.soon(20).then({(n) = n + context({a = 2}).a}).then(os.print)}),
        way == "exit", js.soon(0).then({() = [os.print("bye"), os.exit(5)]}).catch({() = os.print("caught")}),
        way == "reject", js.soon(0).then({() = error("too late")}),
        js.later({() = error("too late")}),
      ),
    }`,
  });
  const go = (way) => sandbox.y('run', 'main.y', '-O0', '--', way);
  expect(await go('then')).toMatchObject({ stdout: '22\n', code: 0 });
  expect(await go('exit')).toMatchObject({ stdout: 'bye\n', stderr: '', code: 5 });
  for (const way of ['reject', 'timer']) {
    expect(await go(way)).toMatchObject({ stderr: expect.stringMatching(/^error: too late\n +--> /), code: 1 });
  }
});
