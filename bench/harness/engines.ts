// Races programs against their twins in one engine.

import { chromiumPath, inChromium } from './chromium.ts';
import { assemblyScript, c, dart } from './peers.ts';
import { race } from './race.ts';
import type { Program } from './suites.ts';
import type { Entrant, Row } from './tables.ts';
import { inWorkerd } from './workerd.ts';
import type { Contestant, Workshop } from './workshop.ts';

export interface Engine {
  readonly title: string;
  /** What `y build` needs for this engine. */
  readonly flags: readonly string[];
  /** The part of the rounds that it gets, since some engines are slow to start. */
  readonly share: number;
  readonly isMissing?: boolean;
  enter(module: string, workshop: Workshop): Contestant | undefined;
}

export const engines: Readonly<Record<string, Engine>> = {
  // The IR is for export-measures.ts, which shares these builds.
  node: { title: 'Node', flags: ['--emit', 'ir'], share: 1, enter: (module, workshop) => workshop.inNode(module) },
  workerd: {
    title: 'workerd',
    flags: ['--target', 'worker'],
    share: 1 / 2,
    enter: (module, { folder }) => inWorkerd(module, folder),
  },
  chromium: {
    title: 'Chromium',
    flags: ['--target', 'browser'],
    share: 1 / 3,
    isMissing: !chromiumPath,
    enter: inChromium,
  },
};

export function raceIn(engine: Engine, workshop: Workshop, program: Program, rounds: number, hasPeers: boolean): Row {
  const { name, suite, stem, size, checksum } = program;
  const results = race<Entrant>(
    {
      y: engine.enter(workshop.build(stem, ...engine.flags).module, workshop),
      javaScript: engine.enter(`${stem}.mjs`, workshop),
      ...(hasPeers && {
        dart: dart(workshop, name),
        assemblyScript: assemblyScript(workshop, name),
        c: c(workshop, name),
      }),
    },
    { size, checksum, rounds: Math.ceil(rounds * engine.share) },
  );
  if (typeof results.y === 'string') throw new Error(`Y gave no checksum: ${results.y}`);
  return { name, suite, results };
}
