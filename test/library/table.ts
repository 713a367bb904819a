// Runs a table of Y expressions as one program, since compiling is the slow part, and makes a test of each row.

import { beforeAll, describe, expect, test } from 'vitest';
import { type RunSetup, runProgram } from '../support/run.ts';

const MODULES = [
  'assert',
  'bits',
  'csv',
  'heap',
  'html',
  'int64',
  'json',
  'list',
  'math',
  'os',
  'random',
  'record',
  'regex',
  'stream',
  'string',
  'time',
  'vector',
];

/** A record of `fields`, in which every module that they mention is in scope. */
export function withModules(fields: string): string {
  const used = MODULES.filter((name) => new RegExp(`\\b${name}\\.`).test(fields));
  return `{${used.map((name) => `${name} = import("${name}"), `).join('')}\n${fields}}`;
}

/** The standard output of a program that must run with no error and no warning. */
export async function outputOf(fields: string, setup?: RunSetup): Promise<string> {
  const { stdout, stderr, exitCode } = await runProgram(withModules(fields), setup);
  expect(stderr).toBe('');
  expect(exitCode).toBe(0);
  return stdout;
}

/** An expression, and its value as text or a pattern for the message of the error that it raises. */
type Row = readonly [expression: string, expected: string | RegExp];

export function table(name: string, rows: readonly Row[], setup: RunSetup & { readonly fields?: string } = {}): void {
  describe(name, () => {
    let results: string[];
    let warnedLines: number[];
    beforeAll(async () => {
      const calls = rows.map(([expression]) => `attempt({() = show(${expression})}),`);
      const text = withModules(`main() = [\n${calls.join('\n')}\n],
        attempt(fn) = os.write(try({() = "value:" + fn()}, {(e) = "error:" + e.message}) + "␞"),
        ${setup.fields ?? ''}`);
      const run = await runProgram(text, setup);
      expect(run.exitCode, run.stderr).toBe(0);
      results = run.stdout.split('␞');
      warnedLines = run.diagnostics.map(({ span }) => text.slice(0, span.start).split('\n').length);
    });
    rows.forEach(([expression, expected], index) => {
      test(expression, () => {
        if (typeof expected === 'string') {
          expect(results[index]).toBe(`value:${expected}`);
          expect(warnedLines).not.toContain(index + 3);
        } else {
          expect(results[index]).toMatch(/^error:/);
          expect(results[index].slice('error:'.length)).toMatch(expected);
        }
      });
    });
  });
}
