// How diagnostics are laid out, and which names they suggest.

import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { renderDiagnostic } from '../../src/diagnostics/render.ts';
import { closestName } from '../../src/diagnostics/suggest.ts';
import { sourceOf } from './helpers.ts';

function about(text, marked, rest = {}) {
  const start = text.indexOf(marked);
  return {
    severity: 'error',
    message: 'm',
    span: { source: sourceOf(text), start, end: start + marked.length },
    ...rest,
  };
}

const excerpt = (text, marked) => renderDiagnostic(about(text, marked)).split('\n').slice(2);

test('a diagnostic has a message, a place, the source, a hint and notes', () => {
  const diagnostic = about('{\n   s.widht * 2,\n}', 'widht', { hint: 'did you mean `width`?', notes: ['a note'] });
  const lines = [
    'error: m',
    ' --> main.y:2:6',
    '2 |    s.widht * 2,',
    '  |      ^^^^^ did you mean `width`?',
    'note: a note',
  ];
  expect(renderDiagnostic(diagnostic)).toBe(lines.join('\n'));
  const coloured = renderDiagnostic(diagnostic, { color: true });
  expect(coloured).toContain('\x1b[1;31merror:');
  expect(stripVTControlCharacters(coloured)).toBe(lines.join('\n'));
});

test('the margin grows with the line number', () => {
  expect(excerpt(`${'\n'.repeat(99)}x`, 'x')).toEqual(['100 | x', '    | ^']);
});

test('the mark lines up under tabs, wide characters and accents', () => {
  expect(excerpt('\tx', 'x')).toEqual(['1 |     x', '  |     ^']);
  expect(excerpt('"😀e\u0301" 名前', '名前')[1]).toBe('  |       ^^^^');
});

test('a span of several lines is marked on its first', () => {
  expect(excerpt('a + f(\n1)', 'f(\n1)')).toEqual(['1 | a + f(', '  |     ^^']);
});

test('a long line is cut around the mark, between whole characters', () => {
  const [line, mark] = excerpt(`${'😀'.repeat(5000)} x ${'😀'.repeat(5000)}`, 'x');
  expect(line).toBe(`1 | …${'😀'.repeat(24)} x ${'😀'.repeat(25)}…`);
  expect(mark).toBe(`  | ${' '.repeat(50)}^`);
});

test("a program's text cannot drive the terminal or pass for another diagnostic", () => {
  const diagnostic = about('"\x1b[2J\u202e" x', 'x', { message: '\x07a\nerror: b', hint: '\r', notes: ['\x9b'] });
  expect(renderDiagnostic(diagnostic).split('\n')).toEqual([
    'error: <U+0007>a',
    '  error: b',
    ' --> main.y:1:9',
    '1 | "<U+001B>[2J<U+202E>" x',
    '  |                       ^ <U+000D>',
    'note: <U+009B>',
  ]);
});

test.each([
  ['widht', 'width'],
  ['lenght', 'length'],
  ['WIDTH', 'width'],
  ['starts_with', 'startsWith'],
  ['mpa', 'map'],
  ['X', 'x'],
  ['y', undefined],
  ['colour', undefined],
  ['map', undefined],
])('the closest name to %s is %s', (name, expected) => {
  expect(closestName(name, ['x', 'map', 'height', 'width', 'length', 'startsWith'])).toBe(expected);
});
