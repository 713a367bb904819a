import { expect, test, vi } from 'vitest';
import { hostSignatures } from '../../src/generated/host-signatures.ts';
import { isDefinition, needsMore } from '../../src/tools/repl/input.ts';
import { JAVASCRIPT_CALLS, SYSTEM_CALLS } from '../../src/tools/repl/journal.ts';
import { ending, Sandbox, y } from '../support/cli.ts';

async function session(sandbox, input) {
  const child = sandbox.startY('repl');
  child.stdin.end(input);
  const { stdout, ...rest } = await ending(child);
  return { lines: stdout.trimEnd().split('\n'), ...rest };
}

test('definitions stay, and no error ends the session', async () => {
  const { lines, stderr, code } = await session(
    new Sandbox(),
    `total = 1, add(n) = n +
  total
total = total + 1 // the earlier one, which \`add\` keeps
patch = {
  a = "x",

}
[add(10), total, update({a = 0}, patch)]
add("s")
totl
1 +* 2
total = [1].at(total)
:nothing
:type patch
:t add(total) > 1
show(total)
me() = self
:reset
total
import("os").exit(3)
"not reached"`,
  );
  expect(lines).toEqual(['[11, 2, {a = "x"}]', '{a: string}', 'boolean', '"2"']);
  expect(stderr).toMatch(/<input 1>:1:23.*`add` is called at <input 5>:1:1/s);
  expect(stderr).toMatch(/did you mean `total`.*<input 7>:1:4.*index 2 .*<input 8>:1:13.*no command `:nothing`/s);
  expect(stderr).toMatch(/no record for `self`.*unknown name `total`/s);
  expect(code, stderr).toBe(3);
});

test('effects happen once, and what they gave stays', async () => {
  const sandbox = new Sandbox({
    'noisy.y': '{said = import("os").print("loaded"), roll = import("os").random()}',
    'state.mjs': `const seen = []; export const same = (x) => x; export const fail = () => { throw new Error('no'); };
      export const see = (x) => { seen.push(x); return seen; };`,
  });
  const { lines, stderr } = await session(
    sandbox,
    `os = import("os"), js = import("js:./state.mjs")
a = [os.print("once"), os.random(), os.now(), os.readLine(), os.writeFile("f.txt", "first"), os.readFile("f.txt")]
a line
b = [js.see(1), js.same({twice(n) = 2 * n}).twice(4), try({() = js.fail()}, {(problem) = problem.message})]
[import("./noisy.y").roll, a, b]
[os.writeFile("f.txt", "second"), os.writeFile("noisy.y", "0"), js.see(2)]
[import("./noisy.y").roll, a, b]`,
  );
  expect(stderr).toBe('');
  const values = expect.stringMatching(
    /^\[0\.\d+, \["once", 0\.\d+, \d+, "a line", null, "first"], \[\[1], 8, "no"]]$/,
  );
  expect(lines).toEqual(['once', 'loaded', values, '[null, null, [1, 2]]', lines[2]]);
  expect(sandbox.read('f.txt')).toBe('second');
});

test('running out of memory loses only the definitions that hold JavaScript values', async () => {
  const sandbox = new Sandbox();
  sandbox.env.Y_MEMORY_LIMIT = '800';
  const { lines, stderr } = await session(
    sandbox,
    `n = 0, kept = import("os").print(5), grow(xs) = if(import("os").now() < 0, xs, grow(xs.prepend(import("list").range(0, 2000))))
n = import("js:node:os").uptime()
grow([]).map({(xs) = xs.sum()}).sum()
kept + 1
n`,
  );
  expect(lines).toEqual(['5', '6']);
  expect(stderr).toMatch(/^error: ran out of memory\n.*defined again: n\nerror: this value was lost/s);
});

test('patterns, blocks, templates, positions and data files', async () => {
  const { lines, stderr } = await session(
    new Sandbox({ 'data.json': '{"low": 1e1, "high": 20}' }),
    `{low, high} = import("./data.json")
{low} = {low = low + 1}
text = \`
  from \${low}

  to \${{twice = high * 2, twice}}
\`
text.lines()
 here()
a = 1, a + 1
a`,
  );
  expect(lines).toEqual(['["from 11", "", "to 40"]', 'Position{file = "<input 5>", line = 1, column = 2}']);
  expect(stderr).toMatch(/^error: an expression cannot follow definitions.*unknown name `a`/s);
});

test('an entry can wait, and a wait that is replayed repeats nothing', async () => {
  const { lines, stderr } = await session(
    new Sandbox(),
    `{sleep, all} = import("task"), {print} = import("os")
slow(n) = {sleep(5), print(n)}
a = slow(1)
job = async({() = slow(2)})
all([job, async({() = a + 2})])
async({() = {sleep(5), error("late")}})
await(job) + a`,
  );
  expect(lines).toEqual(['1', '2', '[2, 3]', '3']);
  expect(stderr.match(/^error.*/gm)).toEqual(['error: late']);
});

test('the journal names host functions that exist', () => {
  expect(Object.keys(hostSignatures)).toEqual(expect.arrayContaining([...SYSTEM_CALLS, ...JAVASCRIPT_CALLS]));
});

test('an input goes on only if another line could finish it', () => {
  expect(
    ['f(1,', '{a = [', '1 +', 'x =', 'a = 1,', 'xs.', '[ // ]', '[\n', 'a?.', '`a\n', '`${f('].filter(
      (text) => !needsMore(text),
    ),
  ).toEqual([]);
  expect(['1', '"("', '(]', ')(', '["open', '1 +\n', '1 // +', '`(${1}`'].filter(needsMore)).toEqual([]);
  expect(['x = 1', 'x: 1', 'f(a, b = (1)) = a', 'f(x) == 1', 'f(x = 1)', 'a = 1} + {b = 2'].map(isDefinition)).toEqual([
    ...[true, true, true],
    ...[false, false, false],
  ]);
});

// `script` gives the command a terminal. Its options differ elsewhere.
test.runIf(process.platform === 'linux')('on a terminal: completion, Ctrl-C and history', async () => {
  const sandbox = new Sandbox();
  sandbox.env.TERM = 'xterm';
  function terminal() {
    const child = sandbox.start('script', '-qec', `exec '${process.execPath}' '${y}' repl`, '/dev/null');
    const ended = ending(child);
    let screen = '';
    child.stdout.on('data', (text) => {
      screen += text;
    });
    async function press(keys, wanted) {
      screen = '';
      child.stdin.write(keys);
      await vi.waitFor(() => expect(screen).toMatch(wanted), { timeout: 60_000 });
    }
    return { press, ended };
  }

  const first = terminal();
  await first.press('', '> ');
  await first.press(
    'point = {height = import("os").print(42)}, spin() = if(import("os").now() < 0, 0, spin())\r',
    /42\r\n.*> /s,
  );
  await first.press('poi', 'poi');
  await first.press('\t', 'nt');
  await first.press('.h', '.h');
  await first.press('\t', 'eight');
  await first.press(' +\r', '. ');
  await first.press('import("os").print("spinning").length + spin()\r', /\nspinning\r\n/);
  await first.press('\x03', /stopped.*> /s);
  await first.press('point.height * 2\r', /^[^4]*84\r\n.*> /s);
  await first.press('\x04', '\n');
  expect((await first.ended).code).toBe(0);

  const second = terminal();
  await second.press('', '> ');
  await second.press('\x1b[A', 'point.height * 2');
  await second.press('\x03', '^C');
  await second.press(':quit\r', '\n');
  expect((await second.ended).code).toBe(0);
});
