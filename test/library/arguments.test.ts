// An argument of the wrong kind is refused at the user's call, and so is a failure inside the library reported there.

import { expect, test } from 'vitest';
import { checkProgram, runProgram } from '../support/run.ts';
import { withModules } from './table.ts';

test.each([
  ['sqrt("4")', 'number'],
  ['dict(1)', 'equality'],
  ['"a".split(1)', 'separator'],
  ['"a".padStart(2, 0)', 'fill'],
  ['"a".format([1])', 'values'],
  ['[1].map(2)', 'fn'],
  ['[1].join(2)', 'separator'],
  ['list.range(0, "9")', 'end'],
  ['list.generate(1, 1)', 'fn'],
  ['string.fixed("1", 1)', 'number'],
  ['math.pow(2, null)', 'null'],
  ['bits.not(true)', 'boolean'],
  ['record.get({a = 1}, 1)', 'key'],
  ['json.parse(1)', 'text'],
  ['json.decode(1, 0)', 'text'],
  ['[1].groupBy(2)', 'key'],
  ['dict().merge({})', 'other'],
  ['csv.records([])', 'text'],
  ['time.iso("now")', 'ms'],
  ['regex.compile("a").test(1)', 'text'],
  ['stream.from([1]).take("1")', 'count'],
  ['os.write(1)', 'text'],
  ['assert.ok(1)', 'condition'],
  ['html.td(["x"])', 'attributes'],
  ['html.p({}, "x")', 'children'],
  ['html.raw(1)', 'markup'],
])('%s', async (call, word) => {
  const { exitCode, diagnostics, stderr } = await checkProgram(withModules(`result = ${call}`));
  expect(exitCode).toBe(1);
  expect(stderr).toContain('main.y:2:');
  expect(diagnostics[0].message).toContain(word);
});

test.each(['json.parse("[")', '"a".at(os.args.length + 1)', 'html.p({}, [html.a({href = "data:,"})])'])(
  '%s fails at its line',
  async (call) => {
    const { exitCode, stderr } = await runProgram(withModules(`result = ${call}`));
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/--> main\.y:2:/);
  },
);

test.each(['rows', 'records'])('a wrong separator is blamed on `csv.%s`, and null is none', async (name) => {
  const { stderr } = await checkProgram(withModules(`wrong = csv.${name}("a", 1), right = csv.${name}("a", null)`));
  expect(stderr.match(/^\w+: .*needs.*/gm)).toEqual([
    `warning: \`${name}\` needs a string for \`separator\`, but got a number`,
  ]);
});
