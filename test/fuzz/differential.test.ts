// The compiler agrees with the reference evaluator on generated programs, with and without its optimiser.

import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { caseFiles, readCases } from '../support/cases.ts';
import { mutants } from './arbitraries.ts';
import { Campaign, describeFinding } from './campaign.ts';
import { Referee } from './referee.ts';

const referee = new Referee();
afterAll(() => referee.close());

test('generated programs agree, and reach every pass', async () => {
  const campaign = new Campaign(referee);
  for (let seed = 1; seed <= 5; seed++) {
    const [finding] = await campaign.round(seed, { together: 40, alone: 2, mutated: 2 });
    if (finding) expect.fail(describeFinding(await campaign.shrunk(finding, 20)));
  }
  expect(campaign.counts.succeeds).toBeGreaterThan(0.9 * 5 * 42);
  expect(campaign.passes.size).toBeGreaterThan(0);
  expect([...campaign.passes].filter(([, { rewrites }]) => rewrites === 0)).toEqual([]);
});

test('a damaged conformance case gives an error or a valid module', async () => {
  const texts = caseFiles()
    .filter((path) => !path.endsWith('regressions.cases'))
    .flatMap(readCases)
    .map(({ text }) => text);
  for (const text of fc.sample(mutants(fc.constantFrom(...texts)), { seed: 1, numRuns: 150, unbiased: true })) {
    const { disagreement } = await referee.compare(text, 'plain');
    if (disagreement) expect.fail(describeFinding({ ...disagreement, text }));
  }
});
