// Times whole commands.

import { MEGABYTE } from './measure.ts';
import { median } from './statistics.ts';
import { node, type Workshop, y } from './workshop.ts';

/** The median time of each Node command, run in turns after one untimed run. */
export function timeCommands(rounds: number, ...commands: string[][]): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, command] of commands.entries()) {
      const start = performance.now();
      node(...command);
      if (round > 0) times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

export interface Cost {
  /** In milliseconds. */
  readonly time: number;
  /** At its peak, in megabytes. */
  readonly memory: number;
}

/** Runs `y` with these words, once. */
export function costOf(workshop: Workshop, words: readonly string[]): Cost {
  const reporter = workshop.script('report-memory');
  const start = performance.now();
  const output = node('--import', reporter, y, ...words);
  return { time: performance.now() - start, memory: Number(output.trim().split('\n').at(-1)) / MEGABYTE };
}
