// How long the compiler takes to start and to build, and how that grows with the source.

import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { costOf, timeCommands } from './commands.ts';
import { programOf, tableOf } from './large-programs.ts';
import { KILOBYTE, type Measure } from './measure.ts';
import { asc, benchPath, root, type Workshop, y } from './workshop.ts';

export function build({ folder }: Workshop, rounds: number): Measure[] {
  const [value, base] = timeCommands(
    rounds,
    [y, 'build', benchPath('fib.y'), '-o', join(folder, 'timed')],
    [asc, benchPath('assemblyscript/fib.ts'), '-O3', '-o', join(folder, 'timed.wasm')],
  );
  return [{ title: '`y build` of fib.y over `asc -O3` on its twin', value, base, unit: 'ms' }];
}

export function startUp(_workshop: Workshop, rounds: number): Measure[] {
  const [value, base] = timeCommands(5 * rounds, [y, 'run', join(root, 'examples/hello.y')], ['-e', '0']);
  return [{ title: '`y run` of an unchanged file over `node -e 0`', value, base, unit: 'ms' }];
}

/** Ten times the source should cost little more than ten times as much. */
const LINEAR = 11;

/** One run for each source, since the large one is long beside any noise. The first only fills the caches. */
function growth(workshop: Workshop, title: string, words: readonly string[], sources: readonly string[]): Measure[] {
  const file = join(workshop.folder, 'growing.y');
  const out = join(workshop.folder, 'grown');
  const builds = words[0] === 'build';
  const [, small, large] = sources.map((source) => {
    writeFileSync(file, source);
    const cost = costOf(workshop, [...words, file, ...(builds ? ['-o', out] : [])]);
    return { ...cost, size: builds ? statSync(join(out, 'growing.wasm')).size / KILOBYTE : 0 };
  });
  const measures: Measure[] = [
    { title: `${title}: time`, value: large.time, base: small.time, unit: 'ms', bar: LINEAR },
    { title: `${title}: peak memory`, value: large.memory, base: small.memory, unit: 'MB', bar: LINEAR },
  ];
  if (builds) measures.push({ title: `${title}: Wasm`, value: large.size, base: small.size, unit: 'KB', bar: LINEAR });
  return measures;
}

export function scaling(workshop: Workshop): Measure[] {
  const programs = [10, 1000, 10_000].map(programOf);
  return [
    ...[['check'], ['build', '--export', 'run'], ['build']].flatMap((words) =>
      growth(workshop, `\`y ${words.join(' ')}\` of 10,000 lines over 1,000`, words, programs),
    ),
    ...growth(workshop, '`y build` of a table of 10 MB over 1 MB', ['build'], [0.01, 1, 10].map(tableOf)),
  ];
}
