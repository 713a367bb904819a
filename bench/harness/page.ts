// Puts the results into docs/performance.md and the README, between comments that mark their places.

import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { chart } from './chart.ts';
import { peerVersions } from './peers.ts';
import { geometricMean } from './statistics.ts';
import type { Suite } from './suites.ts';
import { type Row, timeRatios } from './tables.ts';
import { root } from './workshop.ts';

const between = (mark: string): RegExp => new RegExp(`(?<=<!-- ${mark} -->\n)[^]*?(?=<!-- /${mark} -->)`);

function rewrite(file: string, mark: string, change: (old: string) => string): void {
  const path = join(root, file);
  const page = readFileSync(path, 'utf8');
  if (!between(mark).test(page)) throw new Error(`${file} lacks the comments <!-- ${mark} --> and <!-- /${mark} -->`);
  writeFileSync(
    path,
    page.replace(between(mark), (old) => `\n${change(old).trim()}\n\n`),
  );
}

/** The results with one section replaced, and the others kept. */
export function withSection(results: string, name: string, text: string, order: readonly string[]): string {
  const blocks = order.flatMap((each) => {
    const block = each === name ? text : between(each).exec(results)?.[0].trim();
    return block === undefined ? [] : `<!-- ${each} -->\n\n${block}\n\n<!-- /${each} -->`;
  });
  return blocks.join('\n');
}

function setting(rounds: number): string {
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
  const tools = new Intl.ListFormat('en-GB').format([`Node ${process.versions.node}`, ...peerVersions()]);
  return `Measured in ${rounds} rounds on ${machine}.\nThe tools were ${tools}.`;
}

export function writeSection(name: string, text: string, order: readonly string[], rounds: number): void {
  rewrite('docs/performance.md', 'results', (old) => `${withSection(old, name, text, order)}\n\n${setting(rounds)}`);
}

const NOUNS: Record<Suite, string> = {
  apps: 'application-style programs',
  unseen: 'programs written after the optimiser',
  hard: 'programs kept because they were slow at first sight',
  kernels: 'small kernels',
};

export function headline(rows: readonly Row[]): string {
  const lines = (Object.keys(NOUNS) as Suite[]).flatMap((suite) => {
    const ratios = timeRatios(rows, suite);
    if (ratios.length === 0) return [];
    const [best, worst] = [ratios[0], ratios[ratios.length - 1]].map(
      ({ name, value }) => `${value.toFixed(2)} (${name})`,
    );
    const mean = geometricMean(ratios.map(({ value }) => value)).toFixed(2);
    return `| ${ratios.length} ${NOUNS[suite]} | ${mean} | ${best} | ${worst} |`;
  });
  const title = `Y's time over hand-written JavaScript's, in Node ${Number.parseInt(process.versions.node, 10)}`;
  return [`| ${title} | Geometric mean | Best | Worst |`, '| --- | --- | --- | --- |', ...lines].join('\n');
}

export function withChart(section: string): string {
  return section.replace('\n\n', "\n\n![Y's time over JavaScript's, for each application](performance.svg)\n\n");
}

export function writeHeadline(rows: readonly Row[]): void {
  writeFileSync(join(root, 'docs/performance.svg'), chart(rows));
  rewrite('README.md', 'headline', () => headline(rows));
}
