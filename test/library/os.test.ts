// The module "os".

import { beforeEach, describe, expect, test, vi } from 'vitest';
import { runProgram } from '../support/run.ts';
import { outputOf, table, withModules } from './table.ts';

const text = 'naïve\n😀 €\n';
const utf16 = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
const savedForms = {
  'plain.txt': Buffer.from(text),
  'bom.txt': Buffer.from(`\ufeff${text}`),
  'crlf.txt': Buffer.from(text.replaceAll('\n', '\r\n')),
  'cr.txt': Buffer.from(text.replaceAll('\n', '\r')),
  'utf-16le.txt': utf16,
  'мой файл utf-16be.txt': Buffer.from(utf16).swap16(),
};
const legacy = Buffer.from('ok\ncafé', 'latin1');

table(
  'os',
  [
    ['[os.args, os.target]', '[["a b", "-c"], "node"]'],
    [
      '[os.env(name = "SET"), os.env("EMPTY", 1), os.env("UNSET"), os.env("UNSET", otherwise = 2)]',
      '["yes", "", null, 2]',
    ],
    ...Object.keys(savedForms).map((name) => [`os.readFile(path = "${name}")`, text] as const),
    ['os.readFile("legacy.txt")', /"legacy\.txt" at line 2, column 4: .*legacy code page/],
    ['os.readFile("absent.txt")', /^cannot read "absent\.txt": there is no such file/],
    ['[os.writeFile(path = "new.txt", text = "é"), os.readFile("new.txt")]', '[null, "é"]'],
    [
      '[os.readLine(), os.readLine(), os.readStdin(), os.readLine(), os.readStdin()]',
      '["one", "", "two\nthree", null, ""]',
    ],
    ['os.now() > 1700000000000 && os.now() % 1 == 0', 'true'],
    [
      'list.generate(200, {(i) = math.floor(os.random() * 2)}).fold(dict(), {(d, n) = d.set(n, 0)}).keys().sort()',
      '[0, 1]',
    ],
    ['os.exit(256)', /0 to 255, not 256/],
  ],
  {
    args: ['a b', '-c'],
    env: { SET: 'yes', EMPTY: '' },
    files: { ...savedForms, 'legacy.txt': legacy },
    stdin: 'one\r\n\ntwo\r\nthree',
  },
);

test('print gives its value, and exit passes through try', async () => {
  const main = `main() = [
    os.write(text = "a"), os.print(value = os.printError(value = ["b"]).item),
    try({() = os.exit(code = 3)}, {(problem) = os.print("caught")}), os.print("after"),
  ]`;
  expect(await runProgram(withModules(main))).toMatchObject({ stdout: 'ab\n', stderr: '["b"]\n', exitCode: 3 });
});

test('standard input in a legacy code page is an error', async () => {
  const main = 'main() = os.print(try(os.readStdin, {(problem) = problem.message}))';
  expect(await outputOf(main, { stdin: legacy })).toMatch(/standard input: it is not UTF-8/);
});

describe('standard input that comes a byte at a time', () => {
  beforeEach(() => void vi.resetModules());

  test.each(Object.entries(savedForms))('%s', async (_, bytes) => {
    const chunks = Array.from(bytes, (byte) => Uint8Array.of(byte));
    vi.doMock('../../runtime/environment.ts', () => ({ readInputChunk: () => chunks.shift() ?? new Uint8Array() }));
    const { readInputLine } = await import('../../runtime/host/input.ts');
    expect(readInputLine()).toBe('naïve');
    expect(chunks.length).toBeGreaterThan(0);
    expect([readInputLine(), readInputLine()]).toEqual(['😀 €', undefined]);
  });
});

test('bytes go through files unchanged, and each UUID is new', async () => {
  const content = Uint8Array.of(0xef, 0xbb, 0xbf, 13, 10, 0, 255);
  const { stdout, stderr, files } = await runProgram(
    withModules(`main() = {
      os.writeBytes("copy.bin", os.readBytes("in.bin")),
      os.print(try({() = os.readBytes("absent.bin")}, {(failure) = failure.message})),
      os.print(os.uuid()),
      os.print(os.uuid()),
    }`),
    { files: { 'in.bin': content } },
  );
  expect(stderr).toBe('');
  expect(files['copy.bin']).toEqual(content);
  const [refusal, first, second] = stdout.split('\n');
  expect(refusal).toBe('cannot read "absent.bin": there is no such file or folder');
  expect(first).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect(second).not.toBe(first);
});
