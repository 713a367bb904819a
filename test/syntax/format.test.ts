// The formatter's style, and what it must never change.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ErrorList } from '../../src/syntax/error-list.ts';
import { format } from '../../src/syntax/format.ts';
import { lex } from '../../src/syntax/lexer.ts';
import { parse } from '../../src/syntax/parser.ts';
import { programs } from '../fuzz/arbitraries.ts';
import { caseFiles, readCases } from '../support/cases.ts';
import { shapeOf, sourceOf } from './helpers.ts';

const formatted = (text) => format(sourceOf(text)).text;
const lexed = (text) => lex(text, new ErrorList(sourceOf(text)));
const commentsOf = (text) => lexed(text).comments.map(({ start, end }) => text.slice(start, end).trimEnd());
const parses = (text) => parse(sourceOf(text)).tree !== undefined;

function expectFaithful(text) {
  const once = formatted(text);
  expect(shapeOf(once)).toBe(shapeOf(text));
  expect(commentsOf(once)).toEqual(commentsOf(text));
  expect(formatted(once)).toBe(once);
  // A template keeps the spaces and blank lines of its text.
  if (!text.includes('`')) expect(once).not.toMatch(/ \n|\n\n\n|^\n/);
}

const untidy = readFileSync(new URL('untidy.txt', import.meta.url), 'utf8');

test('the style', async () => {
  await expect(formatted(untidy)).toMatchFileSnapshot('snapshots/tidy.txt');
});

test('a file with a syntax error has no formatted text', () => {
  expect(format(sourceOf('{a = }'))).toMatchObject({ text: undefined, diagnostics: [{ severity: 'error' }] });
});

const written = [
  untidy,
  ...caseFiles()
    .flatMap(readCases)
    .map(({ text }) => text),
].filter(parses);

test('written programs keep their tree and comments, and a second pass changes nothing', () => {
  written.forEach(expectFaithful);
});

test('so do programs with line breaks and comments between any two tokens', () => {
  const gaps = fc.constantFrom(
    '\n',
    '\n\n\n',
    ' // after\n',
    '\n// above\n',
    '\n\n// apart \n\n',
    ' // one\n  // two\n',
    '\t',
  );
  const insertions = fc.noBias(fc.array(fc.tuple(fc.nat(), gaps), { maxLength: 10 }));
  const property = fc.property(fc.oneof(programs, fc.constantFrom(...written)), insertions, (text, list) => {
    const tokens = [...lexed(text).tokens];
    const places = list.map(([index, gap]) => [tokens[index % tokens.length].start, gap]).sort(([a], [b]) => b - a);
    const scattered = places.reduce((result, [at, gap]) => result.slice(0, at) + gap + result.slice(at), text);
    fc.pre(parses(scattered));
    expectFaithful(scattered);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  ['a sum', '1 + '.repeat(50_000).concat('1')],
  ['a chain', 'a'.concat('.b()'.repeat(20_000))],
  ['a list', `[${'1, '.repeat(100_000)}]`],
])('%s of any length is wrapped at 120 columns', (_, text) => {
  const lines = formatted(text).split('\n');
  expect(lines.filter((line) => line.length > 120)).toEqual([]);
  expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
});
