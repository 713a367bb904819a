// Shows whether exporting everything costs `run` anything: a plain build against one with `--export run`.

import { readFileSync, statSync } from 'node:fs';
import { engines } from './engines.ts';
import { figure, markdown } from './markdown.ts';
import { KILOBYTE } from './measure.ts';
import { race } from './race.ts';
import type { Program } from './suites.ts';
import type { Build, Workshop } from './workshop.ts';

type Pair = readonly [plain: number, only: number];

export interface Comparison {
  readonly name: string;
  /** Absent if `run` has the same code in both builds. */
  readonly runTime: Pair | undefined;
  readonly kilobytes: Pair;
  readonly buildTime: Pair;
}

/** The IR of every function that `run` can reach, without the numbers that keep names apart. */
export function codeOfRun(ir: string): string {
  const functions = new Map(ir.split('\n\n').map((text) => [/^func ([^(]+)/.exec(text)?.[1], text.trim()]));
  const reached = new Set(Array.from(ir.matchAll(/^export "(?:.*:)?run(?::.*)?" = (.+)/gm), ([, name]) => name));
  if (reached.size === 0) throw new Error('the IR exports no `run`');
  for (const name of reached)
    for (const [, callee] of functions.get(name)?.matchAll(/^ {2}(?:.* = )?(?:call|tailCall|try) ([\w.]+)/gm) ?? [])
      reached.add(callee);
  return Array.from(reached, (name) => functions.get(name))
    .join('\n')
    .replace(/\b([A-Za-z_]\w*)\.\d+/g, '$1');
}

export function compareExports(workshop: Workshop, program: Program, rounds: number): Comparison {
  const plain = workshop.build(program.stem, ...engines.node.flags);
  const only = workshop.build(program.stem, ...engines.node.flags, '--export', 'run');
  const both = <Value>(of: (build: Build) => Value): [Value, Value] => [of(plain), of(only)];
  const [plainCode, onlyCode] = both(({ stem }) => codeOfRun(readFileSync(`${stem}.ir`, 'utf8')));
  const raceBoth = (): Pair => {
    const contestants = { plain: workshop.inNode(plain.module), only: workshop.inNode(only.module) };
    const scores = race(contestants, { ...program, rounds });
    if (typeof scores.plain !== 'object' || typeof scores.only !== 'object') throw new Error('`run` did not finish');
    return [scores.plain.time, scores.only.time];
  };
  return {
    name: program.name,
    runTime: plainCode === onlyCode ? undefined : raceBoth(),
    kilobytes: both(({ wasm }) => statSync(wasm).size / KILOBYTE),
    buildTime: both(({ milliseconds }) => milliseconds),
  };
}

export function exportsTable(comparisons: readonly Comparison[]): string[] {
  const pair = ([plain, only]: Pair): string => `${figure(plain)} / ${figure(only)}`;
  const ratio = ([plain, only]: Pair): string => (plain / only).toFixed(2);
  const rows = comparisons.map(({ name, runTime, kilobytes, buildTime }) => [
    name,
    runTime ? `differs: ${ratio(runTime)} of the time` : 'the same',
    pair(kilobytes) + (kilobytes[0] > 2 * kilobytes[1] + 25 ? ', missed' : ''),
    pair(buildTime),
    ratio(buildTime) + (buildTime[0] > 2 * buildTime[1] ? ', missed' : ''),
  ]);
  const heads = ['Program', 'Code of `run`', 'Wasm, KB (aim: twice, plus 25)', 'Build, ms', 'Ratio (aim: 2)'];
  return rows.length > 0 ? [markdown(heads, rows)] : [];
}
