// The compiler agrees with the reference evaluator on generated programs, with and without its optimiser.

import { afterAll, expect, test } from 'vitest';
import { Campaign, describeFinding } from './campaign.ts';
import { Referee } from './referee.ts';

const referee = new Referee();
afterAll(() => referee.close());

test('generated programs agree', async () => {
  const campaign = new Campaign(referee, ['plain', 'optimised']);
  for (let seed = 1; seed <= 3; seed++) {
    const [finding] = await campaign.round(seed, { together: 40, alone: 2, mutated: 2 });
    if (finding) expect.fail(describeFinding(await campaign.shrunk(finding, 20)));
  }
  expect(campaign.counts.succeeds).toBeGreaterThan(0.8 * 3 * 42);
});

test('they agree when their records are treated as those from JavaScript are', async () => {
  const campaign = new Campaign(referee, ['pooled']);
  // Programs in one file would share the pool, and so multiply each other's code.
  const [finding] = await campaign.round(1, { together: 0, alone: 12, mutated: 0 });
  if (finding) expect.fail(describeFinding(await campaign.shrunk(finding, 20)));
  expect(campaign.counts.succeeds).toBeGreaterThan(0.7 * 12);
});

test('they agree when they start tasks and wait', async () => {
  const campaign = new Campaign(referee, ['passes']);
  const [finding] = await campaign.round(1, { together: 20, alone: 2, mutated: 0, subject: 'waits' });
  if (finding) expect.fail(describeFinding(await campaign.shrunk(finding, 20)));
  expect(campaign.counts.succeeds).toBeGreaterThan(0.7 * 22);
});

test('a call from JavaScript gives what the same call gives inside Y', async () => {
  const campaign = new Campaign(referee, ['passes']);
  const findings = await campaign.round(1, { together: 0, alone: 0, mutated: 0, called: 40 });
  expect(findings.map(describeFinding)).toEqual([]);
  expect(campaign.counts.calls).toBeGreaterThan(250);
});

test('a damaged program gives an error or a valid module, as the evaluator says', async () => {
  const findings = await new Campaign(referee, ['plain']).round(1, { together: 0, alone: 0, mutated: 150 });
  expect(findings.map(describeFinding)).toEqual([]);
});
