// Puts the results into docs/performance.md.

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { chart } from './chart.ts';
import type { Row } from './tables.ts';
import { root } from './workshop.ts';

const RESULTS = /(?<=<!-- results -->\n)[\s\S]*(?=<!-- \/results -->)/;

function setting(rounds: number): string {
  const { version } = JSON.parse(readFileSync(join(root, 'node_modules/assemblyscript/package.json'), 'utf8'));
  const [cc] = execFileSync('cc', ['--version'], { encoding: 'utf8' }).split('\n');
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
  return `Measured in ${rounds} rounds on ${machine}.\nThe tools were Node ${process.versions.node}, AssemblyScript ${version} and ${cc}.`;
}

export function writePage(rows: readonly Row[], tables: string, rounds: number): void {
  const path = join(root, 'docs/performance.md');
  const page = readFileSync(path, 'utf8');
  if (!RESULTS.test(page)) throw new Error(`${path} lacks the comments that mark the place of the results`);
  const results = ["![Y's time over JavaScript's, for each benchmark](performance.svg)", tables, setting(rounds)];
  writeFileSync(join(root, 'docs/performance.svg'), chart(rows));
  writeFileSync(
    path,
    page.replace(RESULTS, () => `\n${results.join('\n\n')}\n\n`),
  );
}
