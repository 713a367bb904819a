// `npm run bench`: checks and times the benchmarks against their twins. docs/performance.md gives the method.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cac } from 'cac';
import { measures } from './measures.ts';
import { writePage } from './page.ts';
import { race } from './race.ts';
import { type Entrant, type Row, tables } from './tables.ts';
import { benchPath, Workshop } from './workshop.ts';

interface Benchmark {
  readonly size: number;
  readonly checksum: number;
  readonly small: number;
  readonly smallChecksum: number;
}

interface Options {
  readonly quick?: boolean;
  readonly small?: boolean;
  readonly rounds?: number;
  readonly write?: boolean;
}

const suite: Record<string, Benchmark> = JSON.parse(readFileSync(benchPath('suite.json'), 'utf8'));

function runBenchmark(workshop: Workshop, name: string, rounds: number, { quick, small }: Options): Row {
  const benchmark = suite[name];
  const course = small ? { size: benchmark.small, checksum: benchmark.smallChecksum } : benchmark;
  const pair = { y: workshop.y(name), javaScript: workshop.javaScript(name) };
  const others = !quick && {
    assemblyScript: workshop.assemblyScript(name),
    c: workshop.c(name),
    linked: workshop.y(name, '--no-flat-lists'),
  };
  const results = race<Entrant>({ ...pair, ...others }, { ...course, rounds });
  if (typeof results.y === 'string') throw new Error(`Y gave no checksum: ${results.y}`);
  return { name, results };
}

function bench(asked: readonly string[], options: Options): void {
  const { quick, small, write, rounds = quick || small ? 1 : 5 } = options;
  const known = [...Object.keys(suite), ...Object.keys(measures)];
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) throw new Error(`there is no benchmark \`${unknown}\`; there are: ${known.join(', ')}`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds needs a whole number from 1');
  if (write && (asked.length > 0 || quick || small)) throw new Error('--write needs a full run');
  const names = asked.length > 0 ? asked : quick || small ? Object.keys(suite) : known;

  const workshop = new Workshop(mkdtempSync(join(tmpdir(), 'y-bench-')));
  writeFileSync(join(workshop.folder, 'package.json'), '{"type": "module"}');
  /** One benchmark that fails leaves the others to run. */
  const attempt = <Result>(name: string, action: () => Result[]): Result[] => {
    console.error(`${name}…`);
    try {
      return action();
    } catch (error) {
      console.error(`error: ${name}: ${(error as Error).message}`);
      process.exitCode = 1;
      return [];
    }
  };
  const rows = names.flatMap((name) =>
    name in suite ? attempt(name, () => [runBenchmark(workshop, name, rounds, options)]) : [],
  );
  const others = names.flatMap((name) =>
    name in measures ? attempt(name, () => measures[name](workshop, rounds)) : [],
  );
  rmSync(workshop.folder, { recursive: true });

  const text = tables(rows, others);
  console.log(text);
  if (write && !process.exitCode) writePage(rows, text, rounds);
}

const cli = cac('npm run bench --');
cli
  .command('[...names]', 'Run these benchmarks and measures, or all of them')
  .option('--quick', 'Only Y and JavaScript, in one round')
  .option('--small', 'At the small sizes, which only shows that the checksums are right')
  .option('--rounds <count>', 'How many processes each contestant gets')
  .option('--write', 'Put the results into docs/performance.md')
  .action(bench);
try {
  cli.help().parse();
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 2;
}
