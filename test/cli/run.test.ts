import { once } from 'node:events';
import { chmodSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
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

test.each(['y run', 'a built command'])('under %s, a program meets the outside', async (way) => {
  const sandbox = new Sandbox({ 'act.y': actor });
  const isBuilt = way !== 'y run';
  if (isBuilt) expect((await sandbox.y('build', 'act.y', '--command')).code).toBe(0);
  const command = isBuilt ? [sandbox.path('out/act.mjs')] : [process.execPath, y, 'run', 'act.y', '--'];
  const act = (...args) => sandbox.run(...command, ...args);
  expect(await act('args', '-x', 'é b')).toMatchObject({ code: 0, stdout: '["args", "-x", "é b"]\n', stderr: '' });
  expect(await act('deep')).toMatchObject({ code: 0, stdout: '2\n' });

  const shell = (script) => sandbox.run('bash', '--norc', '-c', script, 'bash', ...command);
  expect(await shell('"$@" order 2>&1')).toMatchObject({ code: 7, stdout: 'a\nb\nc' });
  expect(await shell('set -o pipefail; "$@" flood | head -2')).toMatchObject({ code: 0, stdout: '0\n1\n', stderr: '' });
  expect(await shell('"$@" args 1< act.y')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: cannot write the output.*\n$/),
  });

  const failed = await act('luck');
  expect(failed).toMatchObject({ code: 1, stdout: 'before\n' });
  if (isBuilt) expect(failed.stderr).toBe('error: no luck\n');
  else
    expect(failed.stderr).toMatch(
      /^error: no luck\n +--> act\.y:19:\d+\n19 \| .*error\("no " \+ what\).*\n +\| +\^+\n$/,
    );
  expect((await act('forever')).stderr).toMatch(/^error: ran out of stack in `forever`\n( +--> act\.y:6:|$)/);
  expect((await act('double')).stderr).toMatch(/^error: a string grew longer than the engine allows in `double`/);

  const asking = sandbox.start(...command, 'ask');
  const answered = ending(asking);
  await once(asking.stdout, 'data');
  asking.stdin.end('Ada\r\nrest');
  expect(await answered).toMatchObject({ code: 0, stdout: 'name? hello Ada\nrest\n' });

  // Ctrl-C while it computes, and while it waits for input.
  for (const [what, stdout] of Object.entries({ spin: 'started\n', ask: 'name? ' })) {
    const child = sandbox.start(...command, what);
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

test('a file with a `#!` line is a command', async () => {
  const script = (words) => `#!/usr/bin/env -S y ${words}\n{main() = import("os").print(import("os").args)}`;
  const sandbox = new Sandbox({ plain: script('run'), flags: script('run --') });
  symlinkSync(y, sandbox.path('y'));
  sandbox.env.PATH = sandbox.folder + delimiter + sandbox.env.PATH;
  for (const name of ['plain', 'flags']) chmodSync(sandbox.path(name), 0o755);
  expect(await sandbox.run('plain', 'a b', '1')).toMatchObject({ code: 0, stdout: '["a b", "1"]\n' });
  expect(await sandbox.run('flags', '--help', '--')).toMatchObject({ code: 0, stdout: '["--help", "--"]\n' });
});

test('a built command waits, imports JavaScript, and is the same from anywhere', async () => {
  const source = `{
    depth(n) = if(n == 0, await(import("js:./later.mjs").later()), depth(n - 1) * 0.5 + 1),
    main() = if(import("os").args.empty, import("os").print(depth(1000000)), error("no")),
  }`;
  const files = { 'tool.y': source, 'later.mjs': 'export const later = async () => 0;' };
  const sandbox = new Sandbox({ ...files, 'a/tool.y': source, 'a/later.mjs': '' });
  expect((await sandbox.y('build', 'tool.y', '--command', '-O0')).stdout).toContain('does not hold ../later.mjs');
  await sandbox.y('build', 'a/tool.y', '--command', '-O0', '-o', 'a/out');
  expect(sandbox.contents('a/out')).toEqual({ 'tool.mjs': sandbox.contents('out')['tool.mjs'] });
  expect(await sandbox.run('out/tool.mjs')).toMatchObject({ code: 0, stdout: '2\n', stderr: '' });
  rmSync(sandbox.path('later.mjs'));
  expect(await sandbox.run('out/tool.mjs')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: cannot load ..\/later.mjs\nnote: .*\n$/),
  });
});

test('--watch runs again after each change, ends a run that hangs, and leaves the compiling to one thread', async () => {
  const sandbox = new Sandbox({
    'main.y': '{main() = [import("os").print(import("os").args), import("os").print(import("./lib.y").f())]}',
  });
  expect(await sandbox.y('run', 'absent.y', '--watch')).toMatchObject({ code: 1 });
  // Each thread that loads the compiler leaves a mark here.
  const spy = `import { appendFileSync } from 'node:fs'; import { registerHooks } from 'node:module';
    registerHooks({ load: (url, _, next) => (/dist.compile-/.test(url) && appendFileSync('loads', 'x'), next(url)) });`;
  sandbox.write({ 'spy.mjs': spy });
  sandbox.env.NODE_OPTIONS = '--import ./spy.mjs';
  const child = sandbox.startY('run', '--watch', '--timings', 'main.y', 'a', '--', '--watch');
  const ended = ending(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const shows = async (text) => {
    await vi.waitFor(() => expect(output).toMatch(text), { timeout: 60_000 });
    output = '';
  };
  try {
    await shows(/error: .*lib\.y.*Watching/s);
    sandbox.write({ 'lib.y': '{f() = if(import("os").now() < 0, 0, f())}' });
    await shows('["a", "--watch"]');
    sandbox.write({ 'lib.y': '{f() = import("js:./n.mjs").n}', 'n.mjs': 'export const n = 41;' });
    await shows(/41\nWatching/);
    sandbox.write({ 'n.mjs': 'export const n = 42;' });
    await shows(/42\nWatching/);
    sandbox.write({ 'lib.y': '{f() = import("text:./note.txt")}' });
    await shows(/error: .*note\.txt.*Watching/s);
    sandbox.write({ 'note.txt': 'noted' });
    await shows(/noted\nWatching/);
  } finally {
    child.kill('SIGINT');
  }
  const { signal, stderr } = await ended;
  expect(signal).toBe('SIGINT');
  expect(stderr.match(/^emit /gm).length).toBeGreaterThanOrEqual(2);
  expect(sandbox.read('loads')).toBe('x');
});

test('--timings lists the phases, and a terminal sees those of a long build', async () => {
  const server = createServer((_, response) => setTimeout(() => response.end('{n = 1}'), 2600));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const sandbox = new Sandbox({ 'one.y': '1', 'slow.y': `import("http://127.0.0.1:${server.address().port}/n.y").m` });
  const { stdout, stderr } = await sandbox.y('run', 'one.y', '--timings');
  expect(stdout).toBe('1\n');
  expect(stderr).toMatch(/^load +[\d,]+ ms\ncheck .*\n(\w+ +[\d,]+ ms\n)+total +[\d,]+ ms\n$/);

  if (process.platform !== 'linux') return;
  sandbox.env.NO_COLOR = '1';
  const terminal = await sandbox.run('script', '-qec', `"${process.execPath}" "${y}" check slow.y`, '/dev/null');
  expect(terminal.stdout.replaceAll('\r\x1b[K', '<clear>')).toMatch(/building: check \(\d+ s\)\r<clear>error: /);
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
