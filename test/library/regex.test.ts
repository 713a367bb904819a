// The module "regex", against the methods of JavaScript's strings.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildLibrary, checkProgram } from '../support/run.ts';
import { table } from './table.ts';

test('matching, splitting and replacing', async () => {
  const { exports: y } = await buildLibrary(`{
    use(pattern, flags, text) = {
      regex = import("regex").compile(pattern, flags),
      [
        regex.test(text),
        regex.findAll(text).map({(found) = [found.index, found.text].concat(found.groups)}),
        regex.split(text),
        regex.replace(text, "$&$1"),
        regex.replace(text, {(found) = "<" + found.text + ">"}),
      ],
    },
  }`);
  const atom = fc.constantFrom('a', 'b*', '.', '(a)?', '(b|)', '^', '$', '\\b', '😀', '\\s+', '(?=a)', 'a*?');
  const texts = fc.string({ unit: fc.constantFrom(...'abA \n😀'), maxLength: 8 });
  const agrees = fc.property(
    fc.string({ unit: atom, maxLength: 3 }),
    fc.subarray([...'ims']),
    texts,
    (pattern, letters, text) => {
      const flags = letters.join('');
      const regex = new RegExp(pattern, `${flags}gu`);
      expect(y.use(pattern, flags, text)).toEqual([
        text.search(regex) >= 0,
        Array.from(text.matchAll(regex), (found) => [found.index, ...found.map((group) => group ?? null)]),
        text.split(new RegExp(pattern.replace(/\((?!\?)/g, '(?:'), `${flags}u`)),
        text.replace(regex, () => '$&$1'),
        text.replace(regex, '<$&>'),
      ]);
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
});

test.each([
  ['"(a"', /not a regular expression: unterminated group/],
  ['"a", "g"', /`findAll` and `replace` take every match/],
])('the literals of compile(%s) are checked', async (written, message) => {
  const { stderr, exitCode } = await checkProgram(`{find(text) = import("regex").compile(${written}).find(text)}`);
  expect(stderr).toMatch(message);
  expect(exitCode).toBe(1);
});

table('regex', [
  [
    'regex.compile("(?<n>\\d)(?<unit>g)?").find("1 2", 1)',
    'Match{text = "2", index = 2, groups = ["2", null], named = Dict{"n" = "2", "unit" = null}}',
  ],
  ['regex.compile("^a").find("aa", 1)', 'null'],
  ['{r = regex.compile("a+"), r.replace("aa-a", {(m) = r.replace(m.text, "b") + show(m.index)})}', 'b0-b3'],
  ['regex.compile("a").find("a", 2)', /start of a search/],
  ['regex.compile("[".repeat(1))', /"\[" is not a regular expression/],
  ['regex.compile("a", "i".repeat(2))', /each once/],
]);
