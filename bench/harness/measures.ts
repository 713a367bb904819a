// The measures beside the suite: a very long list, and the speed of the tools.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { table } from './page-measures.ts';
import { race } from './race.ts';
import { median } from './statistics.ts';
import { asc, benchPath, node, root, type Workshop, y } from './workshop.ts';

/** A ratio, and the two figures behind it. */
export interface Measure {
  readonly title: string;
  readonly value: number;
  readonly base: number;
  readonly unit: 'ms' | 'MB' | 'KB';
}

const MEGABYTE = 1 << 20;

/** The median time of each Node command, run in turns after one untimed run. */
function timeCommands(rounds: number, ...commands: string[][]): number[] {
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

function longList(workshop: Workshop, rounds: number): Measure[] {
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

function build({ folder }: Workshop, rounds: number): Measure[] {
  const [value, base] = timeCommands(
    rounds,
    [y, 'build', benchPath('fib.y'), '-o', join(folder, 'timed')],
    [asc, benchPath('assemblyscript/fib.ts'), '-O3', '-o', join(folder, 'timed.wasm')],
  );
  return [{ title: '`y build` of fib.y over `asc -O3` on its twin', value, base, unit: 'ms' }];
}

function startUp(_workshop: Workshop, rounds: number): Measure[] {
  const [value, base] = timeCommands(5 * rounds, [y, 'run', join(root, 'examples/hello.y')], ['-e', '0']);
  return [{ title: '`y run` of an unchanged file over `node -e 0`', value, base, unit: 'ms' }];
}

/** Modules of ten lines, each with a shape, a closure and a loop of its own, all reached from `run`. */
function programOf(lines: number): string {
  const indices = Array.from({ length: lines / 10 }, (_, index) => index);
  const modules = indices.map(
    (i) => `  part${i} = {
    make(n) = Item${i}{id = n, weight${i} = n * ${i + 2} % 17, label = "item ${i}"},
    heavy(item) = item.weight${i} > ${i % 13},
    score(item) = if(heavy(item), item.id + item.label.length, update(item, {id = ${i}}).id),
    scaled(by) = {(item) = score(item) * by},
    loop(n, total) = if(n <= 0, total, loop(n - 1, total + scaled(n)(make(n)))),
    items(n) = [make(n), make(n + 1)].filter(heavy),
    run(n) = loop(n, items(n).length),
  },`,
  );
  return `{\n${modules.join('\n')}\n  run(n) = 0\n${indices.map((i) => `    + part${i}.run(n)`).join('\n')},\n}\n`;
}

/** A table of just under that size. */
function tableOf(megabytes: number): string {
  const rows: string[] = [];
  for (let id = 0, size = 0; size < megabytes * MEGABYTE - 1000; id++) {
    rows.push(`    {id = ${id}, name = "person ${id}", score = ${id % 977}.5, tags = ["a", "b${id % 10}"]},\n`);
    size += rows[id].length;
  }
  return `{\n  rows = [\n${rows.join('')}  ],\n  score(index) = rows.at(index).score,\n}\n`;
}

/** One run for each source, since the large one is long beside any noise. The first only fills the caches. */
function growth(workshop: Workshop, title: string, words: readonly string[], sources: readonly string[]): Measure[] {
  const file = join(workshop.folder, 'growing.y');
  const [, small, large] = sources.map((source) => {
    writeFileSync(file, source);
    const start = performance.now();
    const output = node('--import', workshop.script('report-memory'), y, ...words, file);
    return { time: performance.now() - start, memory: Number(output.trim().split('\n').at(-1)) / MEGABYTE };
  });
  return [
    { title: `${title}: time`, value: large.time, base: small.time, unit: 'ms' },
    { title: `${title}: peak memory`, value: large.memory, base: small.memory, unit: 'MB' },
  ];
}

function scaling(workshop: Workshop): Measure[] {
  const build = ['build', '-o', join(workshop.folder, 'timed')];
  const commands = { 'y check': ['check'], 'y build --export run': [...build, '--export', 'run'], 'y build': build };
  return [
    ...Object.entries(commands).flatMap(([name, words]) =>
      growth(workshop, `\`${name}\` of 10,000 lines over 1,000`, words, [10, 1000, 10_000].map(programOf)),
    ),
    ...growth(workshop, '`y build` of a table of 10 MB over 1 MB', build, [0.01, 1, 10].map(tableOf)),
  ];
}

export const measures: Record<string, (workshop: Workshop, rounds: number) => Measure[]> = {
  'long-list': longList,
  build,
  'start-up': startUp,
  scaling,
  table,
};
