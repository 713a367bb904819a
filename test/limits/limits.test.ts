// Each limit of the language: a program at the limit runs, and one just past it is refused by name.

import { describe, expect, test } from 'vitest';
import { sourceFromBytes } from '../../src/syntax/decode.ts';
import { checkOnDeepStack, runOnDeepStack } from '../support/deep-stack.ts';
import { runProgram } from '../support/run.ts';

const series = (count, write, separator = ', ') => Array.from({ length: count }, (_, i) => write(i)).join(separator);

/** 0, but not to the compiler, so that nothing is folded away. */
const ZERO = 'import("os").args.length';
const MEGABYTE = 1024 * 1024;

async function expectOutput(text, expected) {
  const { stdout, stderr } = await runOnDeepStack(text);
  expect({ stdout, stderr }).toEqual({ stdout: `${expected}\n`, stderr: '' });
}

const nested = (open, close, wrap) => ({
  limit: 500,
  named: 'nested deeper than the limit of 500',
  program: (depth) =>
    `{zero = ${ZERO}, result = ${wrap(`${open.repeat(depth - 2)}(zero)${close.repeat(depth - 2)}`)}}.result`,
});

const limits = {
  'the size of a file': {
    limit: 10 * MEGABYTE,
    named: 'limit of 10 MB',
    program: (size) => `"${'a'.repeat(size - 9)}".length`,
    output: 10 * MEGABYTE - 9,
  },
  'nested parentheses': { ...nested('(1 + ', ')', (text) => text), output: 498 },
  'nested lists': { ...nested('[', ']', (text) => `${text} |> show |> {(s) = s.length}`), output: 997 },
  'nested records': { ...nested('{a = ', '}', (text) => `${text} |> show |> {(s) = s.length}`), output: 2989 },
  'nested functions': { ...nested('{() = ', '}', (text) => text + '()'.repeat(498)), output: 0 },
  'nested conditions': { ...nested('if(zero > 1, 1, ', ')', (text) => text), output: 0 },
  fields: {
    limit: 5000,
    named: 'the limit is 5,000',
    program: (count) =>
      `show({${series(count, (i) => `f${i} = ${i + 1 < count ? `f${i + 1} + 1` : ZERO}`)}}).slice(0, 22)`,
    output: '{f0 = 4999, f1 = 4998,',
  },
  parameters: {
    limit: 250,
    named: 'the limit is 250',
    program: (count) =>
      `{f(${series(count, (i) => `p${i}`)}) = if(p0 > 0, ${series(count, (i) => `p${i}`, ' + ')}, f(${series(count, (i) => `p${i} + 1`)})),
        result = f(${series(count, () => ZERO)})}.result`,
    output: 250,
  },
};

describe('the code of a program that is built', () => {
  const program = (operations) => `{spare = {f(x) = [${series(operations - 1, () => '-x', ',')}],
    g(x) = [x.a, -1]}, result = 1}.result`;

  test('at the limit', () => expectOutput(program(500_000), 1));

  test('past it', async () => {
    const { exitCode, stderr } = await runOnDeepStack(program(500_001));
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/hold 500,001 operations, and the limit is 500,000\n.*:2:5\n/);
  });
});

describe.each(Object.entries(limits))('%s', (_, { limit, named, program, output }) => {
  test('at the limit', () => expectOutput(program(limit), output));

  test('past it', async () => {
    const { exitCode, stderr } = await checkOnDeepStack(program(limit + 1));
    expect(exitCode).toBe(1);
    expect(stderr).toContain(named);
    expect(stderr.length).toBeLessThan(600);
  });
});

test('a file is measured in bytes', () => {
  const read = (size) => sourceFromBytes({ id: 'a', name: 'a', origin: 'local' }, Buffer.alloc(size, 'é'));
  expect(read(10 * MEGABYTE).source.text).toHaveLength(5 * MEGABYTE);
  expect(read(10 * MEGABYTE + 2).problem.message).toContain('limit of 10 MB');
});

const doubling = (steps, step) =>
  `{v0 = ${ZERO} + 7, pair(a, b) = {a = a, b = b}, ${series(steps, (i) => `v${i + 1} = ${step(`v${i}`)}`)}`;

test.each([
  ['a list of 100,000 numbers', `[${series(100_000, (i) => i)}].sum()`, 4_999_950_000],
  [
    'a table of nearly 10 MB',
    `[${series(200_000, (i) => `{id = ${i}, name = "n${i}", at = [0.5, 1]}`)}].map({(row) = row.id + row.at.sum()}).sum()`,
    20_000_200_000,
  ],
  ['a list of 100,000 strings', `[${series(100_000, (i) => `"s${i}"`)}].at(${ZERO} + 99999)`, 's99999'],
  [
    '10,000 strings in code, more than a module imports one by one',
    `{z = show(${ZERO}), result = [${series(10_000, (i) => `z + "s${i}"`)}].at(9999)}.result`,
    '0s9999',
  ],
  [
    'a list of 100,000 computed items',
    `{z = ${ZERO}, result = [${series(100_000, (i) => `z + ${i}`)}].sum()}.result`,
    4_999_950_000,
  ],
  [
    'a list of 10,000 records',
    `[${series(10_000, (i) => `{n = ${i}, s = "s${i}"}`)}].map({(r) = r.n}).sum()`,
    49_995_000,
  ],
  ['a sum of 10,000 terms', `{z = ${ZERO} + 1, result = ${series(10_000, () => 'z', ' + ')}}.result`, 10_000],
  ['10,000 conditions', `{z = ${ZERO}, result = ${series(10_000, (i) => `z != ${i + 1}`, ' && ')}}.result`, true],
  [
    'an `if` of 5,000 arms',
    `{z = ${ZERO} + 4999, result = if(${series(5000, (i) => `z == ${i}, ${2 * i}`)}, -1)}.result`,
    9998,
  ],
  ['a pipe of 10,000 calls', `{next(n) = n + 1, result = ${ZERO}${' |> next'.repeat(10_000)}}.result`, 10_000],
  [
    'a chain of 2,000 methods',
    `{m0(n) = n, ${series(2000, (i) => `m${i + 1}(n) = m${i}(n) + 1`)}, result = m2000(${ZERO})}.result`,
    2000,
  ],
  [
    'calls 1,000,000 deep',
    `{depth(n) = if(n == 0, 0, depth(n - 1) * 0.5 + 1), result = depth(${ZERO} + 1000000)}.result`,
    2,
  ],
  [
    'records that double at each step',
    `${doubling(60, (v) => `pair(${v}, ${v})`)}, result = v60${'.a.b'.repeat(30)}}.result`,
    7,
  ],
  [
    'unions that double at each step',
    `${doubling(60, (v) => `if(v0 > 1, pair(${v}, 1), pair(${v}, "s"))`)}, result = v60${'.a'.repeat(60)}}.result`,
    7,
  ],
  [
    'methods whose results double at each step',
    `{d0(x) = {a = x, b = x}, ${series(12, (i) => `d${i + 1}(x) = d${i}(d${i}(x))`)}, result = has(d12(${ZERO}), "a")}.result`,
    true,
  ],
  [
    'a chain of 1,000 closures',
    `{wrap(f) = {(x) = f(x) + 1}, f0 = {(x) = x}, ${series(1000, (i) => `f${i + 1} = wrap(f${i})`)}, result = f1000(${ZERO})}.result`,
    1000,
  ],
  [
    'a method used at 1,000 shapes',
    `{z = ${ZERO}, grow(r) = update(r, {x = r.x + 1}), result = ${series(1000, (i) => `grow({x = z, k${i} = z}).x`, ' + ')}}.result`,
    1000,
  ],
  [
    'a list of 1,000 shapes',
    `{z = ${ZERO}, result = [${series(1000, (i) => `{k${i} = z, area() = k${i} + ${i}}`)}].map({(s) = s.area()}).sum()}.result`,
    499_500,
  ],
  [
    '300 uses of a union of 300 shapes',
    `{z = ${ZERO}, all = [${series(300, (i) => `{k${i} = z, size = z + ${i}, area(by = 2) = size * by}`)}],
      result = ${series(300, (i) => `all.at(z + ${i}).area(by = 3) - all.at(z + ${i}).size`, ' + ')}}.result`,
    89_700,
  ],
  [
    'a tag with 300 values',
    `{z = ${ZERO}, value(e) = if(${series(299, (i) => `e.kind == "k${i}", e.v${i}`)}, e.kind.length),
      result = [${series(300, (i) => `{kind = "k${i}", v${i} = z + ${i}}`)}].map(value).sum()}.result`,
    44_555,
  ],
  [
    '20 patches of different methods, in any order',
    `{z = ${ZERO}, patched(r, n) = if(${series(20, (i) => `n == ${i}, update(r, {m${i}() = self.base + ${i}})`)}, r),
      last = [3, 19, 7, 3, z].fold({base = 100, ${series(20, (i) => `m${i}() = 0`)}}, patched),
      result = [last.m0(), last.m1(), last.m3(), update(last, {base = 0}).m19()]}.result`,
    '[100, 0, 103, 19]',
  ],
  [
    '100 contexts, each under a `try`',
    `{z = ${ZERO}, ${series(100, (i) => `get${i}() = context({c${i}: 1}).c${i}`)},
      result = ${series(100, (i) => `try({() = withContext({c${i}: z}, {() = error(show(get${i}()))})}, {(e) = get${i}()})`, ' + ')}}.result`,
    100,
  ],
])('%s', (_, text, output) => expectOutput(text, output));

test('a program with `main` has no code to print its value, which can be as large as the program', async () => {
  const { module } = await runProgram('{unread = {a = 1}, main() = 0}', { optimize: false });
  expect(module.strings).not.toContain('unread');
});

test.each([
  ['all.at(0).area(1, 2)', '`area` takes'],
  ['all.at(0).aera()', 'has no field `aera`'],
  ['all.at(0).size()', 'cannot be called'],
])('%s is still refused when the list holds 100 shapes', async (use, message) => {
  const shapes = series(100, (i) => `{k${i} = 1, size = 2, area() = size}`);
  const { exitCode, stderr } = await checkOnDeepStack(`{all = [${shapes}], result = ${use}}.result`);
  expect(exitCode).toBe(1);
  expect(stderr).toContain(message);
});
