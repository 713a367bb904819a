// `json.decode`, by example and against `JSON.parse` followed by Zod.

import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { buildLibrary } from '../support/run.ts';
import { table } from './table.ts';

table('json.decode', [
  [`json.decode('{"h": 3, "x": [{}], "w": 2}', Box{w = 0, h = 0, area() = w * h}).area()`, '6'],
  [`json.decode('{"h": 3, "w": 2}', Box{w = 0, h = 0})`, 'Box{w = 2, h = 3}'],
  [`json.decode('[{}, {"a": null}, {"a": 1}]', [{a = json.optional(0, 7)}])`, '[{a = 7}, {a = 7}, {a = 1}]'],
  [`json.decode('{"è": 1, "é": 2, "\\u0061": 3, "q\\"": 4}', {é = 0, a = 0, 'q"' = 0})`, `{é = 2, a = 3, 'q"' = 4}`],
  [`json.decode('{"a": [1, 2]}', json.parse('{"a": [0]}'))`, '{a = [1, 2]}'],
  [
    `json.decode('{"items": [{"price": 1}, {"price": "2"}]}', {items = [{price = 0}]})`,
    /^the JSON does not fit at items\[1\]\.price \(line 1, column 36\): expected a number, but found the string "2"$/,
  ],
  [`json.decode('{"a b": {}}', {"a b" = {c = [0]}})`, /at \["a b"\]\.c .*expected an array, but the key is missing/],
  [`json.decode('null', "")`, /at the top .*expected a string, but found null/],
  [`json.decode('{"a": "x", "b": 01}', {a = 0})`, /^invalid JSON at line 1, column 18/],
  ['json.decode("[1]", [0, 0])', /must have one item/],
  ['json.decode("1", null)', /json\.optional/],
]);

describe('against JSON.parse and Zod', () => {
  let y: { decode(text: string): string };
  beforeAll(async () => {
    ({ exports: y } = await buildLibrary(`{
      json = import("json"),
      example = [{a = 0, ab = json.optional(""), é = [{b = true, a = json.optional([0])}], b = json.optional(json.any)}],
      exports = {decode(text) = try({() = json.stringify(json.decode(text, example))}, {(problem) = "!" + problem.message})},
    }.exports`));
  });

  const orNull = (schema: z.ZodType): z.ZodType => schema.nullish().transform((value) => value ?? null);
  const inner = z.object({ b: z.boolean(), a: orNull(z.array(z.number())) });
  const schema = z.array(
    z.object({ a: z.number(), ab: orNull(z.string()), é: z.array(inner), b: orNull(z.unknown()) }),
  );

  /** Gives whether the text was accepted. */
  function expectSame(text: string): boolean {
    const actual = y.decode(text);
    let parsed: unknown;
    try {
      parsed = JSON.parse(text);
    } catch {
      expect(actual).toMatch(/^!invalid JSON at line \d+, column \d+/);
      return false;
    }
    const { success, data } = schema.safeParse(parsed);
    if (success) expect(JSON.parse(actual)).toEqual(JSON.parse(JSON.stringify(data)));
    else expect(actual).toMatch(/^!the JSON does not fit at /);
    return success;
  }

  type Text = fc.Arbitrary<string>;
  const space = fc.constantFrom('', '', '', ' ', '\r\n\t');
  const anything = fc.constantFrom('null', '1.5', '"s"', '[]', '[1,[{"a":{}}]]', '{"é":1,"è":[2]}', 'false');
  const number = fc.integer({ min: -999, max: 999 }).map((n) => String(n / 8));
  const array = (item: Text): Text => fc.array(item, { maxLength: 3 }).map((items) => `[${items}]`);

  /** The fields in or out of order, some missing or repeated, among others that are not asked for. */
  function object(fields: Record<string, Text>): Text {
    const member = (key: string, value: Text): Text =>
      fc.tuple(space, space, value, space).map(([a, b, text, c]) => `${a}"${key}"${b}:${text}${c}`);
    const members = Object.entries(fields).map(([key, value]) => member(key, value));
    const stranger = fc.constantFrom('abc', '', 'è', 'x\\n').chain((key) => member(key, anything));
    const kept = members.map((each) => fc.option(each, { freq: 15 }));
    return fc
      .tuple(fc.tuple(...kept), fc.array(fc.oneof(stranger, ...members), { maxLength: 2 }))
      .map((groups) => groups.flat().filter((each) => each !== null))
      .chain((all) => fc.oneof(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })))
      .map((all) => `{${all}}`);
  }

  const documents = array(
    object({
      a: number,
      'a\\u0062': fc.option(fc.string({ unit: 'binary', maxLength: 4 })).map((text) => JSON.stringify(text)),
      é: array(object({ b: fc.boolean().map(String), a: array(number) })),
      b: anything,
    }),
  );

  test('keys in any order', () => {
    const verdicts = fc.sample(documents, { seed: 1, numRuns: 1500 }).map(expectSame);
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(700);
    expect(verdicts).toContain(false);
  });

  test('damaged documents', () => {
    const pieces = fc.constantFrom('', ...'{}[]",:\\-.0 \n\0', 'true', 'null', '"a":1,');
    for (const [text, place, removed, piece] of fc.sample(fc.tuple(documents, fc.nat(), fc.nat(2), pieces), {
      seed: 1,
      numRuns: 2000,
    })) {
      const at = place % (text.length + 1);
      expectSame(text.slice(0, at) + piece + text.slice(at + removed));
    }
  });

  test('of a repeated key only the last value must fit', () => {
    for (const first of ['"x"', 'null', '{}']) expect(expectSame(`[{"a":${first},"é":[],"a":1}]`)).toBe(true);
    expect(expectSame('[{"a":1,"é":[{}],"é":[]}]')).toBe(true);
    expect(expectSame('[{"a":1,"é":[],"a":"x"}]')).toBe(false);
  });
});
