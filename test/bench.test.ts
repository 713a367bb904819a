// The benchmarks give their checksums at the small sizes. Nothing here looks at a time.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chart } from '../bench/harness/chart.ts';
import { race } from '../bench/harness/race.ts';
import { tables } from '../bench/harness/tables.ts';
import { benchPath, Workshop } from '../bench/harness/workshop.ts';
import { Sandbox } from './support/cli.ts';
import { buildLibrary } from './support/run.ts';

const suite = JSON.parse(readFileSync(benchPath('suite.json'), 'utf8'));

test.each(Object.keys(suite))('%s and its twins', async (name) => {
  const { small, smallChecksum } = suite[name];
  const goal = { kind: 'library', only: ['run'] };
  const { exports } = await buildLibrary(readFileSync(benchPath(`${name}.y`), 'utf8'), { goal });
  expect(exports.run(small)).toBe(smallChecksum);

  const workshop = new Workshop(new Sandbox({ 'package.json': '{"type": "module"}' }).folder);
  const twins = {
    javaScript: workshop.javaScript(name),
    assemblyScript: workshop.assemblyScript(name),
    c: workshop.c(name),
  };
  const results = race(twins, { size: small, checksum: smallChecksum, rounds: 1 });
  for (const result of Object.values(results)) expect(result).toHaveProperty('time');
});

test('a wrong checksum is an error', () => {
  const contestants = { javaScript: new Workshop(new Sandbox().folder).javaScript('fib') };
  expect(() => race(contestants, { size: 10, checksum: 56, rounds: 1 })).toThrow('gave the checksum 55, not 56');
});

test('the report gives ratios and their geometric mean, and says what is missing', () => {
  const score = (time) => ({ time, firstTime: time, memory: 1, bytes: 1 });
  const rows = [
    { name: 'a', results: { y: score(10), javaScript: score(80), linked: 'out of stack' } },
    { name: 'b', results: { y: score(20), javaScript: score(10), linked: score(40) } },
  ];
  const lines = tables(rows, []).replace(/ +/g, ' ').split('\n');
  expect(lines.slice(2, 5)).toEqual([
    '| a | 10 | 0.13 | 0.13 | peer: out of stack |',
    '| b | 20 | 2.00 | 2.00 | 0.50 |',
    '| geometric mean | | 0.50 | 0.50 | (of 1) 0.50 |',
  ]);
  expect(chart(rows).match(/(?<=>)\d\.\d\d(?=<)/g)).toEqual(['0.13', '2.00', '0.50']);
});
