// What flat lists gain on a very long list.

import { MEGABYTE, type Measure } from './measure.ts';
import { race } from './race.ts';
import type { Workshop } from './workshop.ts';

export function longList(workshop: Workshop, rounds: number): Measure[] {
  const size = 10_000_000;
  const { flat, linked } = race(
    { flat: workshop.y('extra/long-list'), linked: workshop.y('extra/long-list', '--no-flat-lists') },
    { size, checksum: (size * (size + 1)) / 4, rounds },
  );
  if (typeof flat !== 'object' || typeof linked !== 'object') throw new Error('the long list was not summed');
  const title = '`ListModule` of 10 million numbers, flat over `--no-flat-lists`';
  return [
    { title: `${title}: time`, value: flat.time, base: linked.time, unit: 'ms' },
    { title: `${title}: peak memory`, value: flat.memory / MEGABYTE, base: linked.memory / MEGABYTE, unit: 'MB' },
  ];
}
