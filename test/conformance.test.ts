// Runs every case of test/cases, with and without optimisation.

import { expect, test } from 'vitest';
import { caseFiles, judge, readCases } from './support/cases.ts';
import { checkOnDeepStack, runOnDeepStack } from './support/deep-stack.ts';

for (const example of caseFiles().flatMap(readCases)) {
  const { name, text, files, report } = example;
  if (report?.kind === 'refused') {
    test(name, async () => {
      expect(judge(example, await checkOnDeepStack(text, { files }))).toBeUndefined();
    });
  } else {
    for (const optimize of [false, true]) {
      test(`${name} (${optimize ? 'optimised' : '-O0'})`, async () => {
        expect(judge(example, await runOnDeepStack(text, { files, optimize }))).toBeUndefined();
      });
    }
  }
}
