import { expect, test, vi } from 'vitest';
import { diffOf } from '../../src/tools/testing/diff.ts';
import { ending, Sandbox } from '../support/cli.ts';

const verdicts = (stdout) => [...stdout.matchAll(/^ {2}(ok|FAIL) +(.*)$/gm)].map(([, word, name]) => `${word} ${name}`);

test('each way to fail is reported at its place, and stops no other test', async () => {
  const sandbox = new Sandbox({
    'all_test.y': `{
  assert = import("assert"), os = import("os"),
  after() = os.print("after"),
  testFalse() = 1 == 2,
  testEqual() = assert.equal({xs = [1, 2]}, {xs = [1, 3]}),
  testCaught() = error(assert.fails({() = assert.equal([5], [6])}).slice(0, 3)),
  deep(n) = 1 + deep(n + 1),
  testStack() = withContext({x = 5}, {() = deep(0)}),
  testContextIsBack() = context({x = 1}).x == 1,
  testExit() = os.exit(0),
  testParameter(x) = x,
  testAnyOtherValue(x = 0) = {x = x},
  testForgotten = false, testData = [1],
  before() = os.print("before"),
}`,
  });
  const { code, stdout, stderr } = await sandbox.y('test');
  expect(stderr.match(/^warning.*/gm)).toEqual([
    'warning: `testForgotten` is a data field, so it is not run as a test',
  ]);
  expect(verdicts(stdout)).toEqual([
    ...['FAIL testFalse', 'FAIL testEqual', 'FAIL testCaught', 'FAIL testStack', 'ok testContextIsBack'],
    ...['FAIL testExit', 'FAIL testParameter', 'ok testAnyOtherValue'],
  ]);
  expect(stdout).toMatch(/^all_test.y\nbefore\n.*\nafter\n\n2 passed, 6 failed\n$/s);
  expect(stdout).toMatch(/gave `false`\n +--> all_test.y:4:3/);
  expect(stdout).toMatch(/all_test.y:5:\d+\n.*- {xs = \[1, 3]}\n +\+ {xs = \[1, 2]}/s);
  expect(stdout).not.toContain('+ [5]');
  expect(stdout).toContain('ran out of stack in `deep`');
  expect(code).toBe(1);
});

test('files are found in folders, and a broken one stops no other', async () => {
  const sandbox = new Sandbox({
    'a_test.y': '{testA() = 1 +}',
    'b_test.y': '{before() = error("no setup"), testB() = true, after() = import("os").print("cleaned")}',
    'c_test.y': '{value = error("at once"), testC() = true}',
    'd_test.y': '[1]',
    'lib/e_test.y': '{testSum() = import("./e.y").sum(1, 2) == 3, testOther() = true}',
    'lib/e.y': '{sum(a, b) = a + b, testNotRun() = false}',
    'node_modules/f_test.y': '{testF() = false}',
    '.hidden/g_test.y': '{testG() = false}',
  });
  const all = await sandbox.y('test');
  expect(verdicts(all.stdout)).toEqual([
    ...['FAIL the file cannot be run', 'FAIL before()', 'FAIL evaluating the file', 'FAIL the file cannot be run'],
    ...['ok testSum', 'ok testOther'],
  ]);
  expect(all.stdout).toContain('cleaned');
  expect(all.stdout).toContain('2 passed, 2 failed, 1 not run, 2 files with errors');
  expect(all.stderr).toContain('a_test.y:1:');
  expect(all.code).toBe(1);

  const some = await sandbox.y('test', 'lib', 'lib/e_test.y', '--filter', 'sum');
  expect(some).toMatchObject({ code: 0, stdout: 'lib/e_test.y\n  ok    testSum\n\n1 passed, 0 failed\n' });
});

test('finding no test is a failure', async () => {
  const sandbox = new Sandbox({ 'empty/x.y': '1', 'a_test.y': '{check() = true}', 'b_test.y': '{testB() = true}' });
  for (const [args, message] of [
    [['empty'], 'no test was found'],
    [['a_test.y'], 'no test was found'],
    [['--filter', 'zebra'], 'no test matches `zebra`'],
    [['nowhere'], 'cannot read `nowhere`'],
  ]) {
    expect(await sandbox.y('test', ...args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  }
});

test('--watch follows imports and new files, and ends a run that hangs', async () => {
  const sandbox = new Sandbox({
    'tests/a_test.y': '{before() = import("os").print("started"), testA() = import("../lib.y").f() == 2}',
    'lib.y': '{f() = if(import("os").now() < 0, 0, f())}',
  });
  const child = sandbox.startY('test', 'tests', '--watch');
  const ended = ending(child);
  let output = '';
  child.stdout.on('data', (text) => {
    output += text;
  });
  const shows = (text) => vi.waitFor(() => expect(output).toContain(text), { timeout: 60_000 });
  try {
    await shows('started');
    sandbox.write({ 'lib.y': '{f() = 2}' });
    await shows('1 passed, 0 failed\nWatching');
    sandbox.write({ 'tests/more/b_test.y': '{testB() = false}' });
    await shows('1 passed, 1 failed\nWatching');
  } finally {
    child.kill('SIGINT');
  }
  expect((await ended).signal).toBe('SIGINT');
});

test('a diff breaks wide values into lines, and keeps to what is near the change', () => {
  const items = (odd) => `[${Array.from({ length: 20 }, (_, n) => `{a = "], ${n === 9 ? odd : n}"}`).join(', ')}]`;
  const lines = diffOf({ message: '', actual: items('x'), expected: items('y'), areStrings: false });
  expect(lines.slice(3)).toEqual([
    '  …',
    ...[6, 7, 8].map((n) => `    {a = "], ${n}"},`),
    '-   {a = "], y"},',
    '+   {a = "], x"},',
    ...[10, 11, 12].map((n) => `    {a = "], ${n}"},`),
    '  …',
  ]);
  const text = diffOf({ message: '', actual: 'a\n\x1b[2J', expected: 'a\nb', areStrings: true });
  expect(text.slice(3)).toEqual(['  a', '- b', '+ <U+001B>[2J']);
});
