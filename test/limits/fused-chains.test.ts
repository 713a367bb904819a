// Running a chain as one loop may put off an overflow of the stack, as the reference says, and nothing else.

import { expect, test } from 'vitest';
import { runProgram } from '../support/run.ts';

const FOLD = 'fold(0, {(total, x) = error("fold ran")})';

function attempt(body: string) {
  return runProgram(`{
    depth(n) = if(n == 0, 0, depth(n - 1) * 0.5 + 1),
    try({() = ${body}}, {(problem) = problem.message}),
  }`);
}

test('the fold can fail before a later step has run out of stack', async () => {
  expect(await attempt(`[1, -1].map(depth).${FOLD}`)).toMatchObject({ exitCode: 0, stdout: 'fold ran\n' });
});

test('a list that has a name is made first, and `try` does not catch its overflow', async () => {
  const { exitCode, stderr } = await attempt(`{depths = [1, -1].map(depth), depths.${FOLD}}`);
  expect({ exitCode, stderr }).toEqual({ exitCode: 1, stderr: expect.stringContaining('ran out of stack') });
});

test.each([
  ['fails', 'if(n < 0, error("map ran"), n)', 'map ran\n'],
  ['prints', 'import("os").print(n)', '1\n-1\nfold ran\n'],
])('a step that %s sees every item before the fold sees one', async (_, step, stdout) => {
  expect(await attempt(`[1, -1].map({(n) = ${step}}).${FOLD}`)).toMatchObject({ exitCode: 0, stdout });
});
