// The services of bench/services against their Hono twins, in workerd. docs/edge.md gives the method.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { shopExchanges } from '../services/exchanges.ts';
import { load } from './http-load.ts';
import type { Measure } from './measure.ts';
import { median } from './statistics.ts';
import { startWorkerd } from './workerd.ts';
import { benchPath, node, type Workshop, y } from './workshop.ts';

const SERVICES: Readonly<Record<string, string>> = {
  shop: 'JSON service in workerd',
  'waiting-shop': 'The same with a wait in each request',
};

const CONNECTIONS = 16;
const WARMING_REQUESTS = 10_000;
const TIMED_REQUESTS = 20_000;
const STARTS_A_ROUND = 3;

/** Gives the folders of the Y service and of its twin. The main module of each is `NAME.mjs`. */
export function buildServices(scratch: string, name: string): string[] {
  const [own, twin] = ['y', 'hono'].map((side) => join(scratch, `${name}-${side}`));
  node(y, 'build', benchPath(`services/${name}.y`), '--target', 'worker', '-o', own);
  const entryPoints = [benchPath(`services/${name}.mjs`)];
  buildSync({ entryPoints, outfile: join(twin, `${name}.mjs`), bundle: true, minify: true, format: 'esm' });
  return [own, twin];
}

async function requestRate(folder: string, main: string): Promise<number> {
  const { port, stop } = await startWorkerd(folder, main);
  try {
    await load(port, shopExchanges, WARMING_REQUESTS, CONNECTIONS);
    const start = performance.now();
    await load(port, shopExchanges, TIMED_REQUESTS, CONNECTIONS);
    return (1000 * TIMED_REQUESTS) / (performance.now() - start);
  } finally {
    await stop();
  }
}

/** From starting workerd until each route has answered once. */
async function startUpTime(folder: string, main: string): Promise<number> {
  const start = performance.now();
  const { port, stop } = await startWorkerd(folder, main);
  try {
    await load(port, shopExchanges, shopExchanges.length, 1);
    return performance.now() - start;
  } finally {
    await stop();
  }
}

function gzippedBytes(folder: string): number {
  const modules = readdirSync(folder).filter((name) => /\.(mjs|wasm)$/.test(name));
  return modules.reduce((total, name) => total + gzipSync(readFileSync(join(folder, name))).length, 0);
}

/** The median for each folder. They take turns, and turns at going first. */
async function inTurns(
  folders: readonly string[],
  rounds: number,
  measure: (folder: string) => Promise<number>,
): Promise<Pick<Measure, 'value' | 'base'>> {
  const samples = folders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const turn of folders.keys()) {
      const index = (round + turn) % folders.length;
      samples[index].push(await measure(folders[index]));
    }
  }
  const [value, base] = samples.map(median);
  return { value, base };
}

export async function services(workshop: Workshop, rounds: number): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const [name, description] of Object.entries(SERVICES)) {
    const folders = buildServices(workshop.folder, name);
    const main = `${name}.mjs`;
    const title = `${description}, over Hono`;
    const rate = await inTurns(folders, rounds, (folder) => requestRate(folder, main));
    const startUp = await inTurns(folders, STARTS_A_ROUND * rounds, (folder) => startUpTime(folder, main));
    const [value, base] = folders.map(gzippedBytes);
    measures.push(
      { title: `${title}: throughput`, ...rate, unit: 'requests/s' },
      { title: `${title}: start-up`, ...startUp, unit: 'ms' },
      { title: `${title}: gzipped size`, value, base, unit: 'bytes' },
    );
  }
  return measures;
}
