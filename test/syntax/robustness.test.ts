// Whatever the bytes, the front end gives a tree or errors that it can show.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderDiagnostics } from '../../src/diagnostics/render.ts';
import { sourceFromBytes } from '../../src/syntax/decode.ts';
import { parse } from '../../src/syntax/parser.ts';
import { conformanceCases, mutants, programs } from '../fuzz/arbitraries.ts';
import { identity, sourceOf } from './helpers.ts';

function expectShowable(diagnostics) {
  for (const { span } of diagnostics) {
    expect(0 <= span.start && span.start <= span.end && span.end <= span.source.text.length).toBe(true);
  }
  expect(renderDiagnostics(diagnostics)).not.toMatch(/undefined|(?!\n)[\p{Cc}\p{Surrogate}]/u);
}

function expectTreeOrErrors(source) {
  const { tree, diagnostics } = parse(source);
  expect(tree === undefined).toBe(diagnostics.length > 0);
  expectShowable(diagnostics);
}

const settings = { seed: 1, numRuns: 4000 };

test('damaged programs', () => {
  const texts = mutants(fc.oneof(conformanceCases, programs), { breaksSyntax: true });
  fc.assert(
    fc.property(texts, (text) => expectTreeOrErrors(sourceOf(text))),
    settings,
  );
});

test('random tokens', () => {
  const words =
    'a if let then self 1 1e .5 "s" "\\" ( ) [ ] { } () {} , . = : => ; ? | \\ + - ! < |> && // # “ ` ${ ?.'.split(' ');
  const texts = fc.array(fc.constantFrom(...words, ' ', ' ', '\n'), { maxLength: 12 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, (text) => expectTreeOrErrors(sourceOf(text))),
    { ...settings, numRuns: 20_000 },
  );
});

test('random bytes', () => {
  const marks = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]);
  const property = fc.property(marks, fc.uint8Array({ maxLength: 60 }), (mark, bytes) => {
    const result = sourceFromBytes(identity, Uint8Array.of(...mark, ...bytes));
    if (result.source) expectTreeOrErrors(result.source);
    else expectShowable([result.problem]);
  });
  fc.assert(property, settings);
});

test.each([
  '(',
  ')',
  '"',
  '"\',',
  '“',
  '/*',
  '`',
  '`${',
  '`\\d`',
  '{a,b},',
  '1e',
  '//\n',
  '{a=1}',
  '=>',
  ',',
  '\u0301',
])('a megabyte of %j is answered', (piece) =>
  expectTreeOrErrors(sourceOf(`[${piece.repeat(1_000_000 / piece.length)}]`)),
);
