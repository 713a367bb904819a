// How long it takes from an edit to its result, with `asc -O3` on fib as the unit.

import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { costOf, timeCommands } from './commands.ts';
import { codeOf, pageOf, patchingMethods, programOf, shownShapes, unionOfShapes } from './large-programs.ts';
import type { Measure } from './measure.ts';
import { median } from './statistics.ts';
import type { Program } from './suites.ts';
import { editInEditor, saveUnderServe, saveUnderVite } from './watchers.ts';
import { asc, benchPath, type Workshop } from './workshop.ts';

function written({ folder }: Workshop, name: string, text: string): string {
  const path = join(folder, 'edited', name);
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, text);
  return path;
}

function buildCost(workshop: Workshop, text: string, ...flags: string[]): ReturnType<typeof costOf> {
  return costOf(workshop, [
    'build',
    written(workshop, 'built.y', text),
    ...flags,
    '-o',
    join(workshop.folder, 'edited/out'),
  ]);
}

/** Each call writes a test that no cache has seen. */
function freshTest(workshop: Workshop, { name, stem }: Program): number {
  const test = `{app = import("./app.y"), testRun() = app.run(1) + ${performance.now()}}\n`;
  const path = written(workshop, `${name}/app_test.y`, test);
  copyFileSync(`${stem}.y`, join(path, '../app.y'));
  return costOf(workshop, ['test', path]).time;
}

export async function editLoop(workshop: Workshop, rounds: number, programs: readonly Program[]): Promise<Measure[]> {
  const unit = [asc, benchPath('assemblyscript/fib.ts'), '-O3', '-o', join(workshop.folder, 'unit.wasm')];
  const [base] = timeCommands(rounds, unit);
  const measure = (title: string, value: number, bar: number): Measure => ({ title, value, base, unit: 'ms', bar });
  const repeated = (time: () => number): number => median(Array.from({ length: Math.ceil(rounds / 3) }, time));
  const apps = programs.filter(({ suite }) => suite === 'apps');

  // These fill Node's caches of compiled JavaScript.
  buildCost(workshop, programOf(10));
  if (apps.length > 0) freshTest(workshop, apps[0]);

  const tests = apps.map((app) =>
    measure(
      `A fresh \`y test\` of ${app.name}`,
      repeated(() => freshTest(workshop, app)),
      0.8,
    ),
  );
  const builds = apps.map(({ name, stem }) => {
    const words = ['build', `${stem}.y`, '-o', join(workshop.folder, 'edited/out')];
    return measure(
      `\`y build\` of ${name}`,
      repeated(() => costOf(workshop, words).time),
      2.5,
    );
  });

  const edits = (text: (edit: number) => string): string[] =>
    Array.from({ length: rounds + 2 }, (_, edit) => text(edit));
  const pages = edits((edit) => pageOf(1000, `Edit ${edit}`));
  const page = written(workshop, 'page/page.y', pages[0]);
  const libraries = edits((edit) => programOf(10_000).replace('run(n) = 0', `run(n) = ${edit}`));
  const reactions = [
    measure(
      'From saving a page of 1,000 lines to its reload, `y serve`',
      median(await saveUnderServe(page, pages)),
      0.4,
    ),
    measure('From saving a page of 1,000 lines to its reload, Vite', median(await saveUnderVite(page, pages)), 0.4),
    measure(
      'From an edit in 10,000 lines to its diagnostics',
      median(await editInEditor(written(workshop, 'editor/library.y', libraries[0]), libraries)),
      1,
    ),
  ];

  const library = buildCost(workshop, programOf(10_000));
  const hardCases = Object.entries({
    'a union of 1,000 shapes': unionOfShapes(1000),
    '20 methods that patch each other': patchingMethods(20),
    'showing 8,000 shapes': shownShapes(8000),
  });
  return [
    ...tests,
    ...reactions,
    ...builds,
    measure('`y build` of a library of 10,000 lines', library.time, 15),
    { title: '`y build` of a library of 10,000 lines: peak memory', value: library.memory, unit: 'MB', bar: 1024 },
    ...hardCases.map(([name, text]) => measure(`\`y build\` of ${name}`, buildCost(workshop, text).time, 4)),
  ];
}

export function largeCode(workshop: Workshop): Measure[] {
  const costOfCode = (megabytes: number): ReturnType<typeof costOf> =>
    buildCost(workshop, codeOf(megabytes), '--export', 'run');
  const [, small, large] = [0.1, 0.5, 5].map(costOfCode);
  const subject = '`y build --export run` of 5 MB of code';
  return [
    { title: `${subject} over a tenth of that`, value: large.time, base: small.time, unit: 'ms', bar: 11 },
    { title: `${subject}: peak memory`, value: large.memory, unit: 'MB', bar: 4096 },
  ];
}
