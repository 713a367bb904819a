// The differential tests can fail: they catch a fault planted in each pass.

import { afterAll, expect, test } from 'vitest';
import { Campaign } from './campaign.ts';
import { PLANTED_FAULTS } from './planted-faults.ts';
import { Referee } from './referee.ts';

const referee = new Referee({ plantsFaults: true, seconds: 15 });
afterAll(() => referee.close());

const MOST_ROUNDS = 100;

test('every pass has a fault to plant', async () => {
  const campaign = new Campaign(referee, ['passes']);
  expect(await campaign.round(1, { together: 40, alone: 0, mutated: 0 })).toEqual([]);
  const passes = Object.keys(PLANTED_FAULTS).filter((name) => !name.includes(':'));
  expect(passes.sort()).toEqual([...campaign.passes.keys()].sort());
});

test.each(Object.entries(PLANTED_FAULTS))(
  'a fault in %s is caught',
  { timeout: 300_000 },
  async (pass, { seed: first, among }) => {
    const campaign = new Campaign(referee, ['passes']);
    const round = (seed, faultyPass) => {
      referee.faultyPass = faultyPass;
      if (among === 'calls') return campaign.round(seed, { together: 0, alone: 0, mutated: 0, called: 5 });
      return campaign.round(seed, { together: 8, alone: 0, mutated: 0, subject: among });
    };
    // A complaint of the verifier's would not show that behaviour is compared.
    const changesBehaviour = ({ symptom }) => ['prints something else', 'fails', 'does not fail'].includes(symptom);
    let seed = first;
    while (!(await round(seed, pass)).some(changesBehaviour)) expect(++seed).toBeLessThan(first + MOST_ROUNDS);
    if (seed !== first) console.info(`The fault in ${pass} is now first caught with the seed ${seed}.`);
    expect(await round(seed, undefined)).toEqual([]);
  },
);
