// The programs that are raced against their twins, and the sizes and checksums to race them at.

import { readFileSync } from 'node:fs';
import { benchPath } from './workshop.ts';

export const suites = {
  apps: { title: 'Applications', folder: 'apps/' },
  unseen: { title: 'Untuned programs', folder: 'unseen/' },
  hard: { title: 'Hard cases', folder: 'hard/' },
  kernels: { title: 'Kernels', folder: '' },
} as const;

export type Suite = keyof typeof suites;

export interface Program {
  readonly name: string;
  readonly suite: Suite;
  /** The path of the program and of its twin, without `.y` or `.mjs`. */
  readonly stem: string;
  readonly size: number;
  readonly checksum: number;
}

type Listing = Record<string, { size: number; checksum: number; small: number; smallChecksum: number }>;

export function allPrograms(isSmall: boolean): Program[] {
  return (Object.keys(suites) as Suite[]).flatMap((suite) => {
    const { folder } = suites[suite];
    const listing: Listing = JSON.parse(readFileSync(benchPath(`${folder}suite.json`), 'utf8'));
    return Object.entries(listing).map(([name, { size, checksum, small, smallChecksum }]) => ({
      name,
      suite,
      stem: benchPath(folder + name),
      ...(isSmall ? { size: small, checksum: smallChecksum } : { size, checksum }),
    }));
  });
}
