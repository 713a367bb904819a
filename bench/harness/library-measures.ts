// The library against its peers: readers against JavaScript's packages, and chains against loops written in Y.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readers } from './library-readers.ts';
import { MEGABYTE, type Measure } from './measure.ts';
import { type Course, race, type Score } from './race.ts';
import { benchPath, type Contestant, type Workshop } from './workshop.ts';

interface Match {
  readonly subject: string;
  readonly peerTitle: string;
  readonly bar: number;
  /** The larger of the two sizes. The other is a tenth of it. */
  readonly size: number;
  readonly y: Contestant;
  readonly peer: Contestant;
  /** Sets up a run at that size, and gives the right result. */
  prepare(size: number): number;
}

function scoresOf(contestants: Record<string, Contestant>, course: Course): Score[] {
  const results = race(contestants, course);
  return Object.keys(contestants).map((name) => {
    const result = results[name];
    if (typeof result !== 'object') throw new Error(`${name} gave no checksum: ${result}`);
    return result;
  });
}

function measuresOf({ subject, peerTitle, bar, size, y, peer, prepare }: Match, rounds: number): Measure[] {
  const [large, theirs] = scoresOf({ y, peer }, { size, checksum: prepare(size), rounds });
  const [small] = scoresOf({ y }, { size: size / 10, checksum: prepare(size / 10), rounds });
  const growth = `${subject} over a tenth of that`;
  return [
    { title: `${subject} over ${peerTitle}`, value: large.time, base: theirs.time, unit: 'ms', bar },
    { title: `${growth}: time`, value: large.time, base: small.time, unit: 'ms', bar: 11 },
    {
      title: `${growth}: peak memory`,
      value: large.memory / MEGABYTE,
      base: small.memory / MEGABYTE,
      unit: 'MB',
      bar: 11,
    },
  ];
}

type Entries = Pick<Match, 'y' | 'peer' | 'prepare'>;

function reading(workshop: Workshop, name: string): Entries {
  const folder = join(workshop.folder, name);
  mkdirSync(folder);
  const twin = join(folder, 'twin.mjs');
  workshop.script('library-readers');
  writeFileSync(
    twin,
    `import { readers } from '../library-readers.mjs';\nexport const run = readers['${name}'].peer;\n`,
  );
  const entered = (module: string): Contestant => ({
    command: [process.execPath, workshop.script('text-contestant'), module, folder],
  });
  return {
    y: entered(workshop.build(benchPath(`library/${name}`)).module),
    peer: entered(twin),
    prepare(size) {
      const text = readers[name].textOf(size);
      writeFileSync(join(folder, String(size)), text);
      return readers[name].peer(text);
    },
  };
}

function chaining(workshop: Workshop, name: string, prepare: Match['prepare']): Entries {
  const [y, peer] = ['chain', 'loop'].map((style) => workshop.y(`library/${name}-${style}`, '--export', 'run'));
  return { y, peer, prepare };
}

function streamSum(size: number): number {
  let total = 0;
  for (let n = 1; n <= size; n++) if ((n * n) % 3 !== 0) total += (n * n) / 2;
  return total;
}

function vectorSum(size: number): number {
  let total = 0;
  for (let scale = 1; scale <= 20; scale++) {
    let sum = 0;
    for (let i = 0; i < size; i++) sum += (i / 2 + (i / 4) * scale) * (i / 2) - 1;
    total += sum;
  }
  return total;
}

export function library(workshop: Workshop, rounds: number): Measure[] {
  const matches: Match[] = [
    {
      subject: '`json.decode` of 10 MB',
      peerTitle: '`JSON.parse` and Zod',
      bar: 0.8,
      size: 10_000_000,
      ...reading(workshop, 'json-decode'),
    },
    {
      subject: '`csv.records` of 10 MB',
      peerTitle: 'Papa Parse',
      bar: 1,
      size: 10_000_000,
      ...reading(workshop, 'csv-records'),
    },
    {
      subject: 'A `stream` chain of 30 million items',
      peerTitle: 'its loop in Y',
      bar: 1.2,
      size: 30_000_000,
      ...chaining(workshop, 'stream', streamSum),
    },
    {
      subject: 'A `vector` chain of 2 million items',
      peerTitle: 'its loop in Y',
      bar: 1.2,
      size: 2_000_000,
      ...chaining(workshop, 'vector', vectorSum),
    },
  ];
  return matches.flatMap((match) => measuresOf(match, rounds));
}
