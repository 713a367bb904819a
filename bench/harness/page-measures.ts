// The measures of widgets: a keyed table of a thousand rows, against its twin in Preact.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { chromiumPath } from './chromium.ts';
import { KILOBYTE, type Measure } from './measure.ts';
import { geometricMean, median } from './statistics.ts';
import type { TableSample } from './table-contestant.ts';
import { benchPath, node, type Workshop, y } from './workshop.ts';

/** The first of them warm the engine up, and are not counted. */
const CYCLES = 15;
const WARM_UP = 5;

/** Gives the modules of Y's table, from a plain build, and of Preact's. */
export function buildTables(folder: string): [string, string] {
  node(y, 'build', benchPath('hosts/table.y'), '--target', 'browser', '-o', folder);
  const outfile = join(folder, 'preact.mjs');
  buildSync({ entryPoints: [benchPath('hosts/table.mjs')], outfile, bundle: true, format: 'esm', minify: true });
  return [join(folder, 'table.mjs'), outfile];
}

export function clickThrough(module: string, cycles: number): TableSample {
  return JSON.parse(node(benchPath('harness/table-contestant.ts'), module, String(cycles)));
}

function gzipped(...paths: string[]): number {
  return paths.reduce((total, path) => total + gzipSync(readFileSync(path)).length, 0) / KILOBYTE;
}

export function table({ folder }: Workshop, rounds: number): Measure[] {
  const modules = buildTables(join(folder, 'table'));
  const sizes: Measure[] = [
    {
      title: "Y's table, Wasm and glue gzipped",
      value: gzipped(modules[0], modules[0].replace(/mjs$/, 'wasm')),
      unit: 'KB',
      bar: 25,
    },
    { title: "Preact's table, minified and gzipped", value: gzipped(modules[1]), unit: 'KB' },
  ];
  if (!chromiumPath) return sizes;

  const samples: TableSample[][] = [[], []];
  for (let round = 0; round < rounds; round++)
    for (const index of round % 2 ? [1, 0] : [0, 1]) samples[index].push(clickThrough(modules[index], CYCLES));
  if (new Set(samples.flat().map(({ digest }) => digest)).size > 1) throw new Error('the tables differ in markup');

  const changes = Object.keys(samples[0][0].times).map((name): Measure => {
    const [value, base] = samples.map((own) => median(own.map(({ times }) => median(times[name].slice(WARM_UP)))));
    return { title: `The table's script time over Preact's: ${name}`, value, base, unit: 'ms', bar: 1.2 };
  });
  const mean: Measure = {
    title: "The table's script time over Preact's: geometric mean",
    value: geometricMean(changes.map(({ value }) => value)),
    base: geometricMean(changes.map(({ base = 1 }) => base)),
    unit: 'ms',
    bar: 0.8,
  };
  return [...changes, mean, ...sizes];
}
