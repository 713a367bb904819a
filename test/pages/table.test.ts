// The benchmarks that run in Chromium give the right results. Nothing here looks at a time.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inChromium } from '../../bench/harness/chromium.ts';
import { buildTables, clickThrough } from '../../bench/harness/page-measures.ts';
import { race } from '../../bench/harness/race.ts';
import { benchPath } from '../../bench/harness/workshop.ts';
import { testsBrowser } from '../support/chromium.ts';
import { Sandbox } from '../support/cli.ts';

test.runIf(testsBrowser)("after each click, the table's markup is that of its twin in Preact", () => {
  const modules = buildTables(new Sandbox().folder);
  expect(readFileSync(modules[0], 'utf8'), 'a row is one template').toMatch(/\[\\"tr\\",.*\\"choose\\".*\\"remove\\"/);
  const [own, twin] = modules.map((module) => clickThrough(module, 2));
  expect(own.digest).toBe(twin.digest);
});

test.runIf(testsBrowser)('a program and its twin can race in Chromium', async () => {
  const sandbox = new Sandbox();
  await sandbox.y('build', benchPath('fib.y'), '--target', 'browser', '-o', '.');
  const contestants = { y: inChromium(`${sandbox.folder}/fib.mjs`), javaScript: inChromium(benchPath('fib.mjs')) };
  const score = { time: expect.any(Number) };
  expect(race(contestants, { size: 20, checksum: 6765, rounds: 1 })).toMatchObject({ y: score, javaScript: score });
});
