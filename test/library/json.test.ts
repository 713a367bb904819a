// The module "json", by example and against JavaScript's.

import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';
import { table } from './table.ts';

const invalid = (text: string, message: RegExp) => [`json.parse('${text}')`, message] as const;

table('json.parse', [
  [
    `json.parse(text = ' {"b": [true, false, null], "2": {}, "__proto__": [], "b c": ""} ')`,
    '{b = [true, false, null], "2" = {}, __proto__ = [], "b c" = ""}',
  ],
  [
    `json.parse('[0, -1.50, 1e3, 2E-2, 1e999, 0.1234567890123456789]')`,
    '[0, -1.5, 1000, 0.02, Infinity, 0.12345678901234568]',
  ],
  ['1 / json.parse("-0")', '-Infinity'],
  [String.raw`json.parse('"\"\\\/\b\f\n\r\t\u00e9\uD83D\ude00"')`, '"\\/\b\f\n\r\té😀'],
  [
    `json.parse('[{"a": 1, "b": 2, "a": 3}, {"a": 4, "b": 5}, {"c": 6, "b": 7}]')`,
    '[{a = 3, b = 2}, {a = 4, b = 5}, {c = 6, b = 7}]',
  ],
  [`json.parse('[{"a": 1}, {"a": 2}]').map({(r) = update(r, {a = r.a + 1})})`, '[{a = 2}, {a = 3}]'],
  [`json.parse('{"a": {"b": 1}}').a.c`, /no field `c`; it has: b/],
  invalid('', /^invalid JSON at line 1, column 1: expected a value, but found the end of the text$/),
  invalid('[1,]', /column 4: expected a value, but found `]`/),
  invalid('[1 2]', /column 4: expected `,` or `]`/),
  invalid('{"a": 1]', /column 8: expected `,` or `}`/),
  invalid('{a: 1}', /column 2: expected a key in double quotes/),
  invalid('{"a" 1}', /column 6: expected `:`/),
  invalid('01', /column 2: expected the end of the text/),
  invalid('1.e3', /column 3: expected a digit/),
  invalid('nul', /column 4: expected the rest of `null`/),
  invalid('"abc', /closing quote/),
  invalid('"\t"', /found U\+0009/),
  invalid('"\\x"', /column 3: .* after the backslash/),
  invalid('"\\u12g4"', /column 6: expected a hexadecimal digit/),
  ['json.parse(["[", "1,", "  😀"].join(string.fromCode(13) + string.newline))', /line 3, column 3: .* found `😀`/],
]);

table('json.stringify', [
  ['json.stringify(value = A{a = [1, "s", null, true], e = {}, m() = 1})', '{"a":[1,"s",null,true],"e":{}}'],
  ['json.stringify([-0, 0.0000001, math.pow(10, 21)])', '[0,1e-7,1e+21]'],
  ['json.stringify("\\" + string.newline + "😀".at(0))', String.raw`"\\\n\ud83d"`],
  ['json.stringify({a = [1, []], b = {}}, indent = 1)', '{\n "a": [\n  1,\n  []\n ],\n "b": {}\n}'],
  ['json.stringify([dict().set(2, 1).set(1, 2), dict().set("k", dict())])', '[{"2":1,"1":2},{"k":{}}]'],
  ['json.stringify({a = 1, Render(context) = "no"})', '{"a":1}'],
  ['json.stringify([0 / 0])', /NaN/],
  ['json.stringify(-1 / 0)', /-Infinity/],
  ['json.stringify({a = html.br()})', /view/],
  ['json.stringify(dict({(a, b) = true}).set([], 1))', /strings or numbers, not a list/],
  ['json.stringify(1, -1)', /indent/],
]);

describe('against JavaScript', () => {
  let y: { rewrite(text: string, indent: number): string; sumOfFields(text: string, count: number): number };
  beforeAll(async () => {
    ({ exports: y } = await buildLibrary(`{
      json = import("json"), list = import("list"), record = import("record"),
      sum(object, count) = list.range(0, count).map({(n) = record.get(object, "k" + show(n))}).sum(),
      exports = {
        rewrite(text, indent) = try({() = json.stringify(json.parse(text), indent)}, {(problem) = "!" + problem.message}),
        sumOfFields(text, count) = sum(json.parse(text), count),
      },
    }.exports`));
  });

  function expectSameAsJavaScript(text: string) {
    const actual = y.rewrite(text, 0);
    let expected: unknown;
    try {
      expected = JSON.parse(text);
    } catch {
      expect(actual).toMatch(/^!invalid JSON at line \d+, column \d+: expected /);
      return;
    }
    // JavaScript moves whole-number keys to the front, and writes `null` for a number that is too large.
    if (actual.includes('no way to write the number')) expect(JSON.stringify(expected)).toContain('null');
    else expect(JSON.stringify(JSON.parse(actual))).toBe(JSON.stringify(expected));
  }

  const documents = fc.json({ stringUnit: 'binary', maxDepth: 4 });

  test('generated documents', () => {
    const sameText = fc.property(documents, fc.nat(4), fc.nat(4), (text, from, to) => {
      const value = JSON.parse(text);
      expect(y.rewrite(JSON.stringify(value, null, from), to)).toBe(JSON.stringify(value, null, to));
    });
    fc.assert(sameText, { seed: 1, numRuns: 1500 });
  });

  test('objects that share some of their keys', () => {
    // The expected text is built alongside, because V8's `JSON.parse` mixes up some of these keys.
    const keys = ['a', 'b', 'ab', '', '\\', '"', '\n', '\\n'].map((name) => JSON.stringify(name));
    const key = fc.constantFrom(...keys.map((text) => [text, text]), ['"\\u0061"', '"a"']);
    const braced = (fields) => `{${Array.from(fields, ([name, value]) => `${name}:${value}`)}}`;
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.nat(99).map((n) => [n, n]),
        tie('object'),
      ),
      object: fc
        .array(fc.tuple(key, tie('value')), { maxLength: 4 })
        .map((fields) => [
          braced(fields.map(([name, value]) => [name[0], value[0]])),
          braced(new Map(fields.map(([name, value]) => [name[1], value[1]]))),
        ]),
    }));
    const rewrites = fc.property(fc.array(object, { minLength: 20, maxLength: 40 }), (objects) => {
      expect(y.rewrite(`[${objects.map(([text]) => text)}]`, 0)).toBe(`[${objects.map(([, text]) => text)}]`);
    });
    fc.assert(rewrites, { seed: 1, numRuns: 300 });
    expect(y.rewrite('[{"a":1,"\\n":2},{"a":1,"\n":2}]', 0)).toMatch(/^!.*found a line end/);
  });

  test('numbers round in the same way', () => {
    const numbers = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.\d{1,17})?([eE][+-]?\d{1,2})?$/);
    fc.assert(fc.property(numbers, expectSameAsJavaScript), { seed: 1, numRuns: 5000 });
  });

  test('damaged documents', () => {
    const pieces = fc.constantFrom('', ...'{}[]",:\\-+.0eEu \n\u0000\u00a0\ufeff', 'true', '\\u00', '"a":1,');
    const damaged = fc
      .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), pieces)
      .map(([text, place, removed, piece]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(at + removed);
      });
    fc.assert(fc.property(damaged, expectSameAsJavaScript), { seed: 1, numRuns: 5000 });
  });

  test('texts that take many pages and buffers to cross', () => {
    const strings = ['plain', 'é'.repeat(70), '😀', '\ud83d', '\ufeff"', 'x'.repeat(20_000), '語'.repeat(6000)];
    const items = Array.from({ length: 3000 }, (_, n) => ({
      [`é${n % 40}`]: n,
      [`è${n % 3}`]: strings[n % (n % 100 ? 5 : 7)],
    }));
    for (const indent of [0, 3])
      expect(y.rewrite(JSON.stringify(items), indent) === JSON.stringify(items, null, indent)).toBe(true);
    for (let length = 65_530; length < 65_540; length++) expectSameAsJavaScript(`["${'a'.repeat(length)}😀",1]`);
    expect(y.rewrite('[1]', 20_000)).toBe(`[\n${' '.repeat(20_000)}1\n]`);
  });

  test('a failure leaves nothing behind for the next text', () => {
    expect(y.rewrite('[1, 1e999]', 0)).toMatch(/^!/);
    expect(y.rewrite('[2]', 0)).toBe('[2]');
  });

  test('nesting 200,000 deep', () => {
    const text = `${'[{"a":'.repeat(100_000)}1${'}]'.repeat(100_000)}`;
    expect(y.rewrite(text, 0) === text).toBe(true);
    expect(y.rewrite('['.repeat(200_000), 0)).toMatch(/column 200001/);
  });

  test('each field of a very wide object', () => {
    const count = 100_000;
    const text = `{${Array.from({ length: count }, (_, n) => `"k${n}":${n}`)}}`;
    expect(y.sumOfFields(text, count)).toBe((count * (count - 1)) / 2);
  });
});
