// The command-line programs of examples/ do what they say.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { type RunSetup, runProgram } from '../support/run.ts';

const cases: [string, RunSetup, string][] = [
  ['hello.y', { args: ['Ada'] }, 'Hello, Ada!\n'],
  ['maze.y', {}, '#E#\n#####################\nThe shortest way has 32 steps.\n'],
  ['words.y', { args: ['2'], stdin: 'Été, the THE;\nthe été a' }, '     3 the\n     2 été\n'],
  ['calculator.y', { args: ['8-2-1*3', '(1'] }, '((8 - 2) - (1 * 3)) = 3\n(1: a ")" is missing\n'],
  ['report.y', { render: 'html' }, '<tr title="back-ordered"><td>Hinge &lt;brass&gt;</td><td>6</td><td>€19.20</td>'],
];

test.each(cases)('%s', async (name, setup, expected) => {
  const { stdout, stderr } = await runProgram(
    readFileSync(`${import.meta.dirname}/../../examples/${name}`, 'utf8'),
    setup,
  );
  expect(stderr).toBe('');
  expect(stdout).toContain(expected);
});
