// Runs contestants against each other: each in a process of its own, in turns.

import { spawnSync } from 'node:child_process';
import { median } from './statistics.ts';
import type { Contestant } from './workshop.ts';

export interface Course {
  readonly size: number;
  readonly checksum: number;
  readonly rounds: number;
}

/** Medians over the rounds. */
export interface Score {
  /** Milliseconds of the fastest call after the first. */
  readonly time: number;
  /** Milliseconds of the first call, during which the engine is still compiling. */
  readonly firstTime: number;
  readonly memory: number;
  readonly bytes: number | undefined;
}

export type Result = Score | 'out of stack' | 'timed out';

interface Sample {
  readonly calls: readonly { readonly checksum: number; readonly milliseconds: number }[];
  readonly peakBytes: number;
}

const CALLS = 3;
const TIME_LIMIT_SECONDS = 60;

/** It throws if a contestant gives a wrong checksum. */
export function race<Name extends string>(
  contestants: Partial<Record<Name, Contestant>>,
  course: Course,
): Partial<Record<Name, Result>> {
  const entered = Object.entries(contestants).filter(([, contestant]) => contestant) as [Name, Contestant][];
  const samples = entered.map((): Sample[] => []);
  const results: Partial<Record<Name, Result>> = {};
  for (let round = 0; round < course.rounds; round++) {
    for (let turn = 0; turn < entered.length; turn++) {
      const index = (round + turn) % entered.length;
      const [name, contestant] = entered[index];
      if (typeof results[name] === 'string') continue;
      const sample = runOnce(name, contestant, course);
      if (typeof sample !== 'string') samples[index].push(sample);
      results[name] = typeof sample === 'string' ? sample : score(samples[index], contestant);
    }
  }
  return results;
}

function runOnce(name: string, { command }: Contestant, { size, checksum }: Course): Sample | Exclude<Result, Score> {
  const [program, ...args] = command;
  const { status, stdout, stderr, error } = spawnSync(program, [...args, String(size), String(CALLS)], {
    encoding: 'utf8',
    timeout: TIME_LIMIT_SECONDS * 1000,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return 'timed out';
  if (status !== 0 && /reason: .ran out of stack/.test(stderr)) return 'out of stack';
  if (status !== 0) throw new Error(`${name} failed:\n${stderr || error?.message}`);
  const sample: Sample = JSON.parse(stdout);
  const wrong = sample.calls.find((call) => call.checksum !== checksum);
  if (wrong) throw new Error(`${name} gave the checksum ${wrong.checksum}, not ${checksum}`);
  return sample;
}

function score(samples: readonly Sample[], { bytes }: Contestant): Score {
  return {
    time: median(samples.map(({ calls }) => Math.min(...calls.slice(1).map(({ milliseconds }) => milliseconds)))),
    firstTime: median(samples.map(({ calls }) => calls[0].milliseconds)),
    memory: median(samples.map(({ peakBytes }) => peakBytes)),
    bytes,
  };
}
