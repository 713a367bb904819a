// Runs every case of test/cases, at each level of optimisation, and with its records pooled.

import { expect, test } from 'vitest';
import { caseFiles, judge, readCases } from './support/cases.ts';
import { checkOnDeepStack, runOnDeepStack } from './support/deep-stack.ts';

const WAYS = {
  '-O0': { optimize: false },
  quick: { quick: true },
  optimised: { quick: false },
  pooled: { optimize: false, poolsRecords: true },
};

for (const example of caseFiles().flatMap(readCases)) {
  const { name, text, files, report } = example;
  if (report?.kind === 'refused') {
    test(name, async () => {
      expect(judge(example, await checkOnDeepStack(text, { files }))).toBeUndefined();
    });
  } else {
    for (const [way, options] of Object.entries(WAYS)) {
      test(`${name} (${way})`, async () => {
        expect(judge(example, await runOnDeepStack(text, { files, ...options }))).toBeUndefined();
      });
    }
  }
}
