// Imports of JSON and text, and of a file whose evaluation fails.

import { expect, test } from 'vitest';
import { checkProgram, runProgram } from '../support/run.ts';

const run = (text, files, more = {}) => runProgram(text, { files, optimize: false, ...more });

test('a JSON file gives what json.parse does', async () => {
  const wide = Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`k${index}`, index]));
  const texts = [
    String.raw`{"b": 1, "2": [], "1": {}, "b": ["\"\\\/\b\f\n\r\t\u0000", "\ud83d\ude00\ud800é"], "": null, "Render": 1}`,
    '\t[-0, 1E+2, 1.5e-320, 123456789012345678901234567890, true, false]\r\n',
    String.raw`{"outer": {"\n": 1, "a": 2}, "a\nb": 3, "_x": 4, "if": 5}`,
    '"text"',
    JSON.stringify([wide]),
  ];
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.json`, text]));
  const pairs = texts.map((_, index) => `[import("./${index}.json"), json.parse(import("text:./${index}.json"))]`);
  const { stdout, stderr } = await run(
    `{json = import("json"), main() = [${pairs}].each({(pair) = pair.each({(it) = import("os").print(json.stringify(it))})})}`,
    files,
  );
  expect(stderr).toBe('');
  const lines = stdout.trimEnd().split('\n');
  expect(lines.filter((_, index) => index % 2 === 0)).toEqual(lines.filter((_, index) => index % 2 === 1));
  expect(lines.filter((_, index) => index % 2 === 0).map((line) => JSON.parse(line))).toEqual(
    texts.map((text) => JSON.parse(JSON.stringify(JSON.parse(text)))),
  );
});

test('it has the types of a literal, and a large one is packed', async () => {
  const rows = Object.fromEntries(Array.from({ length: 900 }, (_, id) => [`row${id}`, { id, name: `\n${id}` }]));
  const files = { 'rows.json': JSON.stringify(rows) };
  const { stdout, module } = await run('import("./rows.json").row899.name.length', files, { emit: ['ir'] });
  expect(stdout).toBe('4\n');
  expect(module.ir).toContain('func the_data');
  expect((await checkProgram('import("./rows.json").row1.nmae', { files })).stderr).toContain('did you mean `name`?');
});

test.each([
  ['', '1:1', 'a value'],
  ['{"a": 1e3,}', '1:11', 'a key in double quotes'],
  ['{"a": NaN}', '1:7', 'a value'],
  ['[1e1,\r\n 01]', '2:3', 'a comma or `]`'],
  ['["\\x", 1e1]', '1:3', 'an escape'],
  ['["a\nb"]', '1:4', 'the closing quote'],
  ['{}\n{}', '2:1', 'the end of the file'],
  ['['.repeat(501) + ']'.repeat(501), '1:501', 'limit of 500'],
])('%j is neither JSON nor Y', async (text, place, words) => {
  const { stderr, diagnostics } = await checkProgram('import("./a.json")', { files: { 'a.json': text } });
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(words) }]);
  expect(stderr).toContain(`a.json:${place}\n`);
});

test('a text is decoded as a source is, and keeps its line ends', async () => {
  const text = 'é\r\n😀\r\0\n';
  const files = {
    'plain.txt': text,
    'marked.txt': Buffer.from(`\ufeff${text}`),
    'wide.txt': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'empty.txt': '',
    'legacy.txt': Buffer.from('a\r\ncafé', 'latin1'),
  };
  const imports = ['plain', 'marked', 'wide', 'empty'].map((name) => `import("text:./${name}.txt")`);
  const replaced = 'withModule("text:./empty.txt", "fake", {() = import("text:././empty.txt")})';
  const { stdout } = await run(`import("json").stringify([${imports}, ${replaced}])`, files);
  expect(JSON.parse(stdout)).toEqual([text, text, text, '', 'fake']);
  expect((await checkProgram('import("text:./legacy.txt")', { files })).stderr).toMatch(/not UTF-8.*legacy.txt:2:4/s);
});

test('a function from a failed evaluation keeps its own fields when the file is tried again', async () => {
  const files = {
    'keeper.mjs': `const kept = []; let count = 0;
      export const keep = (fn) => kept.push(fn), next = () => ++count, callAll = () => kept.map((fn) => fn());`,
    'js.y': 'import("js:./keeper.mjs")',
    'flaky.y': '{js = import("./js.y"), n = js.next(), kept = js.keep({() = n}), ok = n > 1 || error("first")}',
  };
  const { stdout } = await run(
    '{load() = try({() = import("./flaky.y").n}, {(e) = e.message}), [load(), load(), import("./js.y").callAll()]}',
    files,
  );
  expect(stdout).toBe('["first", 2, [1, 2]]\n');
});
