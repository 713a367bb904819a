// `npm run bench`: checks and times the benchmarks against their twins. docs/performance.md gives the method.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cac } from 'cac';
import { withChart, writeHeadline, writeSection } from './page.ts';
import { type Run, sections } from './sections.ts';
import { allPrograms, suites } from './suites.ts';
import { Workshop } from './workshop.ts';

interface Options {
  readonly quick?: boolean;
  readonly small?: boolean;
  readonly rounds?: number;
  readonly write?: boolean;
}

async function bench(asked: readonly string[], options: Options): Promise<void> {
  const { quick = false, small = false, write = false, rounds = quick || small ? 1 : 3 } = options;
  const all = allPrograms(small);
  const known = [...Object.keys(sections), ...Object.keys(suites), ...all.map(({ name }) => name)];
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) throw new Error(`there is no section, suite or program \`${unknown}\`; there are: ${known.join(', ')}`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds needs a whole number from 1');

  const isPartial = asked.some((name) => !(name in sections));
  if (write && (isPartial || quick || small)) throw new Error('--write needs whole sections, at their full sizes');
  const programs = all.filter(({ name, suite }) => !isPartial || asked.includes(name) || asked.includes(suite));
  const named = Object.keys(sections).filter((name) => asked.includes(name));
  const chosen = named.length > 0 ? named : isPartial || quick || small ? ['node'] : Object.keys(sections);

  const workshop = new Workshop(mkdtempSync(join(tmpdir(), 'y-bench-')));
  process.on('exit', () => rmSync(workshop.folder, { recursive: true }));
  writeFileSync(join(workshop.folder, 'package.json'), '{"type": "module"}');
  for (const name of chosen) await runSection(name, { workshop, rounds, programs, hasPeers: !quick }, write);
}

/** A section in which anything fails is not written. */
async function runSection(name: string, settings: Omit<Run, 'eachProgram'>, write: boolean): Promise<void> {
  let hasFailed = false;
  const fail = (what: string, error: unknown): [] => {
    console.error(`error: ${what}: ${(error as Error).message}`);
    process.exitCode = 1;
    hasFailed = true;
    return [];
  };
  const eachProgram: Run['eachProgram'] = (action) =>
    settings.programs.flatMap((program) => {
      console.error(`  ${program.name}…`);
      try {
        return [action(program)];
      } catch (error) {
        return fail(program.name, error);
      }
    });

  console.error(`${name}…`);
  const start = performance.now();
  try {
    const { tables, rows } = await sections[name].report({ ...settings, eachProgram });
    const text = [`### ${sections[name].title}`, ...tables].join('\n\n');
    console.log(`${text}\n`);
    if (write && !hasFailed) {
      writeSection(name, rows ? withChart(text) : text, Object.keys(sections), settings.rounds);
      if (rows) writeHeadline(rows);
    }
  } catch (error) {
    fail(name, error);
  }
  console.error(`${name} took ${Math.round((performance.now() - start) / 1000)} s`);
}

const cli = cac('npm run bench --');
cli
  .command('[...names]', 'Run these sections, for these suites and programs; or everything')
  .option('--quick', 'Only Y and JavaScript, in one round')
  .option('--small', 'At the small sizes, which only shows that the checksums are right')
  .option('--rounds <count>', 'How many processes each contestant gets')
  .option('--write', 'Put the results into docs/performance.md and README.md')
  .action(bench);
try {
  cli.help().parse(process.argv, { run: false });
  if (!cli.options.help) await cli.runMatchedCommand();
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 2;
}
