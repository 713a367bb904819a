// The benchmarks give their checksums at the small sizes. Nothing here looks at a time.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chart } from '../bench/harness/chart.ts';
import { codeOfRun } from '../bench/harness/export-measures.ts';
import { measureTable } from '../bench/harness/measure.ts';
import { headline, withSection } from '../bench/harness/page.ts';
import { assemblyScript, c } from '../bench/harness/peers.ts';
import { race } from '../bench/harness/race.ts';
import { allPrograms } from '../bench/harness/suites.ts';
import { suiteTables, timeColumns } from '../bench/harness/tables.ts';
import { Workshop } from '../bench/harness/workshop.ts';
import { Sandbox } from './support/cli.ts';
import { buildLibrary } from './support/run.ts';

test.each(allPrograms(true))('$name and its twins', async ({ name, stem, size, checksum }) => {
  const goal = { kind: 'library', only: ['run'] };
  const { exports } = await buildLibrary(readFileSync(`${stem}.y`, 'utf8'), { goal });
  expect(exports.run(size)).toBe(checksum);

  const workshop = new Workshop(new Sandbox({ 'package.json': '{"type": "module"}' }).folder);
  const twins = {
    javaScript: workshop.inNode(`${stem}.mjs`),
    assemblyScript: assemblyScript(workshop, name),
    c: c(workshop, name),
  };
  const results = race(twins, { size, checksum, rounds: 1 });
  for (const result of Object.values(results)) expect(result).toHaveProperty('time');
});

test('a wrong checksum is an error', () => {
  const contestants = { javaScript: new Workshop(new Sandbox().folder).javaScript('fib') };
  expect(() => race(contestants, { size: 10, checksum: 56, rounds: 1 })).toThrow('gave the checksum 55, not 56');
});

test('the report gives ratios and their geometric mean, and says what is missing', () => {
  const score = (time) => ({ time, firstTime: time, memory: 1, bytes: 1 });
  const rows = [
    { name: 'k', suite: 'kernels', results: { y: score(10), javaScript: score(10) } },
    { name: 'a', suite: 'apps', results: { y: score(10), javaScript: score(80), dart: 'out of stack' } },
    { name: 'b', suite: 'apps', results: { y: score(20), javaScript: score(10), dart: score(40) } },
  ];
  expect(suiteTables(rows, timeColumns)[0].replace(/ +/g, ' ').split('\n').slice(2)).toEqual([
    '| a | 10 | 0.13 | 0.13 | peer: out of stack |',
    '| b | 20 | 2.00 | 2.00 | 0.50 |',
    '| geometric mean | | 0.50 | 0.50 | (of 1) 0.50 |',
  ]);
  expect(chart(rows).match(/(?<=>)\d\.\d\d(?=<)/g)).toEqual(['0.13', '2.00', '0.50']);
  expect(headline(rows).split('\n')[2]).toBe('| 2 application-style programs | 0.50 | 0.13 (a) | 2.00 (b) |');
  const measures = [8, 10].map((value) => ({ title: 't', value, base: 2, unit: 'ms', bar: 4 }));
  expect(measureTable(measures).match(/4(, missed)? \|$/gm)).toEqual(['4 |', '4, missed |']);
});

test('writing one section keeps the others, and the pages have places for the results', () => {
  const order = ['a', 'b', 'c'];
  const results = withSection(withSection(withSection('', 'c', 'old', order), 'a', 'first', order), 'c', 'new', order);
  expect(results.split(/\n+/)).toEqual(['<!-- a -->', 'first', '<!-- /a -->', '<!-- c -->', 'new', '<!-- /c -->']);
  expect(readFileSync('README.md', 'utf8')).toMatch(/<!-- headline -->\n.*<!-- \/headline -->/s);
  expect(readFileSync('docs/performance.md', 'utf8')).toMatch(/<!-- results -->\n.*<!-- \/results -->/s);
});

test('the code of `run` is all that it reaches, whatever else is exported', () => {
  const ir = (helper, body, others = '') =>
    `export "call:run:1" = run\n\nfunc run()\n  tailCall ${helper}\n\nfunc ${helper}()\n  ${body}\n\n${others}`;
  expect(codeOfRun(ir('f.1', '%0: f64 = 1.5', 'func f()\n  return'))).toBe(codeOfRun(ir('f', '%0: f64 = 1.5')));
  expect(codeOfRun(ir('f', '%0: f64 = 1.5'))).not.toBe(codeOfRun(ir('f', '%0: f64 = 1.25')));
});
