// A list between a producer and a consumer is not made, and nothing but the memory shows it.

import { expect, test } from 'vitest';
import { buildLibrary, runProgram } from '../support/run.ts';

const HELPERS = `list = import("list"),
  upTo(n, out = []) = if(n <= 0, out, upTo(n - 1, out.append(n))),
  total(xs, sum = 0) = if(xs.empty, sum, total(xs.next, sum + xs.item)),
  indexed(xs, i = 0, sum = 0) = if(i == xs.length, sum, indexed(xs, i + 1, sum + i * xs.at(i)))`;

test.each([
  ['list.range(0, n).map({(x) = x * x}).filter({(x) = x > 2}).sum()', 13],
  ['list.generate(n, {(i) = i + 1}).mapIndexed({(x, i) = x * i}).sum()', 20],
  ['list.generate(n, {(i) = i + 1}).zip(list.repeat(2, n), {(x, y) = x * y}).sum()', 20],
  ['list.range(0, n).flatMap({(x) = list.range(0, x).map({(y) = x * y})}).sum()', 11],
  ['list.generate(n, {(i) = i * 3}).find({(x) = x > 4}, -1)', 6],
  ['list.range(0, n).map({(x) = if(x > 9, error("large"), x)}).sum()', 6],
  ['total(upTo(n))', 10],
  ['indexed(upTo(n).map({(x) = x + 1}))', 16],
  ['show(n * 101).chars().count({(c) = c == "4"})', 2],
  ['`a,bc,${n + 1}`.split(",").map({(part) = part.length}).join("-").length', 5],
])('%s stores no list', async (chain, expected) => {
  const { exports, module } = await buildLibrary(`{${HELPERS}, run(n) = ${chain}}`, {
    goal: { kind: 'library', only: ['run'] },
    emit: ['ir'],
  });
  expect(exports.run(4)).toBe(expected);
  expect(module.ir).not.toMatch(/list\.(append|put)|array\.set/);
});

const FOLD = 'fold(0, {(total, x) = error("fold ran")})';

function attempt(body: string) {
  return runProgram(`{
    list = import("list"),
    depth(n) = if(n == 0, 0, depth(n - 1) * 0.5 + 1),
    items = list.range(0, 2 + import("os").args.length).map({(i) = 1 - 2 * i}),
    try({() = ${body}}, {(problem) = problem.message}),
  }`);
}

test.each([
  ['fails', 'if(n < 0, error("map ran"), n)', 'map ran\n'],
  ['prints', 'import("os").print(n)', '1\n-1\nfold ran\n'],
  ['could have failed', 'if(n < -1, error("map ran"), n)', 'fold ran\n'],
])('a step that %s sees every item before the fold sees one', async (_, step, stdout) => {
  expect(await attempt(`items.map({(n) = ${step}}).${FOLD}`)).toMatchObject({ exitCode: 0, stdout });
});

test.each([
  ['a step runs out of stack', `items.map(depth).${FOLD}`, 'ran out of stack'],
  ['a search would stop before it does', 'items.map(depth).any({(x) = x > 0})', 'ran out of stack'],
  [
    'the list would be too long',
    'list.generate(items.length * 2147483647, {(i) = i}).any({(x) = x > 0})',
    'longer than',
  ],
])('the program stops if %s', async (_, body, message) => {
  const { exitCode, stderr } = await attempt(body);
  expect({ exitCode, stderr }).toEqual({ exitCode: 1, stderr: expect.stringContaining(message) });
});
