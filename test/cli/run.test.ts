import { once } from 'node:events';
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ending, Sandbox, y } from '../support/cli.ts';

/** Does one thing for each first argument, so that one compilation serves several runs. */
const actor = `{
  os = import("os"),
  spin(n) = if(n < 0, n, spin(n + 1)),
  flood(n) = flood(os.print(n) + 1),
  depth(n) = if(n == 0, 0, depth(n - 1) * 0.5 + 1),
  forever(n) = forever(n + 1) * 0.5 + 1,
  double(text) = if(text.length < 0, text, double(text + text)),
  hoard(kept) = if(kept.length < 0, kept, hoard(kept.append(import("list").repeat(kept.length / 3, 10000)))),
  act(what) = if(
    what == "args", os.print(os.args),
    what == "order", [os.print("a"), os.printError("b"), os.write("c"), os.exit(7)],
    what == "ask", [os.write("name? "), os.print("hello " + os.readLine()), os.print(os.readStdin())],
    what == "spin", [os.print("started"), spin(0)],
    what == "flood", try({() = flood(0)}, {(e) = spin(0)}),
    what == "deep", os.print(depth(1000000)),
    what == "forever", os.print(forever(0)),
    what == "double", os.print(double("ab")),
    what == "hoard", os.print(hoard([])),
    [os.print("before"), error("no " + what)]),
  main() = act(os.args.at(0)),
}`;

test('a program meets the outside', async () => {
  const sandbox = new Sandbox({ 'act.y': actor });
  const act = (...args) => sandbox.y('run', 'act.y', '--', ...args);
  expect(await act('args', '-x', 'é b')).toMatchObject({ code: 0, stdout: '["args", "-x", "é b"]\n', stderr: '' });
  expect(await act('deep')).toMatchObject({ code: 0, stdout: '2\n' });

  const shell = (script) =>
    sandbox.run('bash', '--norc', '-c', script, 'bash', process.execPath, y, 'run', 'act.y', '--');
  expect(await shell('"$@" order 2>&1')).toMatchObject({ code: 7, stdout: 'a\nb\nc' });
  expect(await shell('set -o pipefail; "$@" flood | head -2')).toMatchObject({ code: 0, stdout: '0\n1\n', stderr: '' });
  expect(await shell('"$@" args 1< act.y')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: cannot write the output.*\n$/),
  });

  const failed = await act('luck');
  expect(failed).toMatchObject({ code: 1, stdout: 'before\n' });
  expect(failed.stderr).toMatch(/^error: no luck\n +--> act\.y:19:\d+\n19 \| .*error\("no " \+ what\).*\n +\| +\^+\n$/);
  expect((await act('forever')).stderr).toMatch(/^error: ran out of stack in `forever`\n +--> act\.y:6:/);
  expect((await act('double')).stderr).toMatch(/^error: a string grew longer than the engine allows in `double`/);

  const asking = sandbox.startY('run', 'act.y', '--', 'ask');
  const answered = ending(asking);
  await once(asking.stdout, 'data');
  asking.stdin.end('Ada\r\nrest');
  expect(await answered).toMatchObject({ code: 0, stdout: 'name? hello Ada\nrest\n' });

  // Ctrl-C while it computes, and while it waits for input.
  for (const [what, stdout] of Object.entries({ spin: 'started\n', ask: 'name? ' })) {
    const child = sandbox.startY('run', 'act.y', '--', what);
    const ended = ending(child);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ signal: 'SIGINT', stdout, stderr: '' });
  }

  sandbox.env.Y_MEMORY_LIMIT = '300';
  expect(await act('hoard')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: ran out of memory.* 300 MB/),
  });
});

test('eval imports from the working folder, and renders HTML', async () => {
  const sandbox = new Sandbox({ 'my files/café.y': '"<b>"' });
  const result = await sandbox.y('eval', '[import("./my files/cafe\u0301.y")]', '--render', 'html', '-O0');
  expect(result).toMatchObject({ code: 0, stdout: '<ul><li>&lt;b&gt;</li></ul>\n' });
});

test('the cache spares the compiler, repeats warnings, and notices every change', async () => {
  const sandbox = new Sandbox({
    'main.y': 'if(import("os").args.length > 5, "many: " + import("os").args.length, import("./link.y"))',
    'one.y': '1',
  });
  symlinkSync('one.y', sandbox.path('link.y'));
  const run = () => sandbox.y('run', 'main.y');
  const first = await run();
  expect(first).toMatchObject({ code: 0, stdout: '1\n', stderr: expect.stringContaining('warning') });

  const modulesLoaded = async (...args) =>
    (await sandbox.run('env', 'NODE_DEBUG=esm', process.execPath, y, ...args)).stderr;
  expect(await run()).toEqual(first);
  expect(await modulesLoaded('run', 'main.y')).not.toMatch(/binaryen|dist\/compile-/);
  expect(await modulesLoaded('check', 'main.y')).toMatch(/dist\/compile-/);
  expect(await modulesLoaded('check', 'main.y')).not.toMatch(/node_modules\/binaryen/);

  sandbox.write({ 'one.y': '2' });
  expect((await run()).stdout).toBe('2\n');

  const builds = join(sandbox.cache, 'builds');
  for (const name of readdirSync(builds)) writeFileSync(join(builds, name), 'damaged');
  expect((await run()).stdout).toBe('2\n');

  sandbox.env.Y_CACHE_DIR = sandbox.path('one.y/cannot-be-made');
  expect(await run()).toMatchObject({ code: 0, stdout: '2\n' });
});
