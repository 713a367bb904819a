// The editor extension's TextMate grammar, in the engine that VS Code uses.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const definition = readFileSync(new URL('../../editors/vscode/y.tmLanguage.json', import.meta.url), 'utf8');
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(definition),
});
const grammar = await registry.loadGrammar('source.y');

function scopesIn(line) {
  return grammar
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter(({ scopes }) => scopes.length > 1)
    .map(
      ({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)} ${scopes.at(-1).replace(/\.y$/, '')}`,
    );
}

test.each([
  ['P{größe: 1.5}', ['P entity.name.type', 'größe variable.other.property', '1.5 constant.numeric']],
  [
    'if(self.if, iffy2)',
    ['if keyword.control', 'self variable.language', 'if variable.other.property', 'iffy2 variable.other'],
  ],
  ['show(r.show())', ['show support.function', 'r variable.other', 'show entity.name.function']],
  [
    '`a\\n${f({})}\\d`',
    [
      ...['` string.template', 'a string.template', '\\n constant.character.escape'],
      ...['${ punctuation.definition.template-expression', 'f entity.name.function'],
      ...['(', '{', '}', ')'].map((bracket) => `${bracket} meta.embedded.line`),
      ...['} punctuation.definition.template-expression', '\\d invalid.illegal.escape', '` string.template'],
    ],
  ],
  [
    'super.f(a?.b)',
    [
      'super variable.language',
      'f entity.name.function',
      'a variable.other',
      '? keyword.operator',
      'b variable.other.property',
    ],
  ],
  ['a == null', ['a variable.other', '== keyword.operator', 'null constant.language']],
  [
    `"C:\\" '//' // note`,
    [
      '"C:\\" string.quoted.double',
      "'//' string.quoted.single",
      '// comment.line.double-slash',
      ' note comment.line.double-slash',
    ],
  ],
])('%s', (line, expected) => {
  expect(scopesIn(line)).toEqual(expected);
});
