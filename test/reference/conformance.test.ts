// The reference evaluator is itself held to the conformance cases.

import { expect, test } from 'vitest';
import { caseFiles, readCases } from '../support/cases.ts';
import { runReference } from './run.ts';

const results = caseFiles()
  .flatMap(readCases)
  .map((item) => ({ ...item, verdict: runReference({ ...item.files, 'main.y': item.text }) }));
const covered = results.filter(({ verdict }) => verdict.kind !== 'undecided');

test('it covers most of the cases', () => {
  expect(covered.length / results.length).toBeGreaterThan(0.75);
});

test.each([
  ['await(async({() = {sleep(1), print(1)}})) + print(2)', 'succeeds'],
  ['{job = async({() = {print(1), sleep(1)}}), print(2), await(job)}', 'succeeds'],
  ['{job = async({() = {sleep(1), print(1)}}), print(2), await(job)}', 'undecided'],
  ['{job = async({() = {sleep(1), print(1)}}), error("stop")}', 'undecided'],
  ['[async({() = error("a")}), async({() = error("b")})]', 'undecided'],
])('it decides only what the order of tasks cannot change: %s', (body, kind) => {
  const text = `{{sleep} = import("task"), {print} = import("os"), ${body}}`;
  expect(runReference({ 'main.y': text }).kind).toBe(kind);
});

test.each(covered)('$name', ({ verdict, prints, report }) => {
  if (prints !== undefined) expect(verdict.output?.trimEnd()).toBe(prints);
  if (report?.kind === 'fails') expect(verdict.kind).toBe('fails');
  else if (report?.kind !== 'refused') expect(verdict.kind).toBe('succeeds');
  // It infers no types, so it meets a type error only by running into it.
  else expect(verdict.kind !== 'succeeds' || verdict.mayBeRefused).toBe(true);
});
