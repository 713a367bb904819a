// The module "time", against JavaScript's `Date` and `Intl`.

import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

let y: {
  parse(text: string): number | null;
  iso(ms: number): string;
  parts(ms: number, zone: string): Record<string, number>;
  of(year: number, month: number, day: number, hour: number): number;
};
beforeAll(async () => {
  ({ exports: y } = await buildLibrary(`{
    time = import("time"),
    exports = {
      parse(text) = time.parse(text),
      iso(ms) = time.iso(ms),
      parts(ms, zone) = time.parts(ms, zone),
      of(year, month, day, hour) = time.of(year, month, day, hour),
    },
  }.exports`));
});

const recent = fc.integer({ min: -3e12, max: 4e12 });

test('every time is written, read and taken apart as by Date', () => {
  const agrees = fc.property(fc.oneof(recent, fc.integer({ min: -864e13, max: 864e13 })), (ms) => {
    const date = new Date(ms);
    expect(y.iso(ms)).toBe(date.toISOString());
    expect(y.parse(date.toISOString())).toBe(ms);
    const { year, month, day, hour, weekday } = y.parts(ms, 'UTC');
    expect([year, month, day, weekday]).toEqual([
      date.getUTCFullYear(),
      date.getUTCMonth() + 1,
      date.getUTCDate(),
      date.getUTCDay() || 7,
    ]);
    expect(y.of(year, month, day, hour)).toBe(date.setUTCMinutes(0, 0, 0));
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
});

test.each(['Europe/Paris', 'America/St_Johns', 'Asia/Kathmandu', 'Australia/Lord_Howe', 'Pacific/Apia'])(
  'the clocks of %s',
  (timeZone) => {
    const units = ['year', 'month', 'day', 'hour', 'minute', 'second'];
    const format = new Intl.DateTimeFormat('en-US', {
      timeZone,
      hourCycle: 'h23',
      ...Object.fromEntries(units.map((unit) => [unit, 'numeric'])),
    });
    for (const ms of fc.sample(recent, { seed: 1, numRuns: 200 })) {
      const shown = format.formatToParts(ms).filter(({ type }) => units.includes(type));
      expect(y.parts(ms, timeZone)).toMatchObject(
        Object.fromEntries(shown.map(({ type, value }) => [type, Number(value)])),
      );
    }
  },
);

test.each([
  ['2024-02-29', '2024-02-29T00:00Z'],
  [' 2026-03-01 12:30 ', '2026-03-01T12:30Z'],
  ['20260301T123005', '2026-03-01T12:30:05Z'],
  ['2026-03-01T12:30:05,123456+0530', '2026-03-01T12:30:05.123+05:30'],
  ['2026-03-01 12:30:05.5 -08', '2026-03-01T12:30:05.500-08:00'],
  ['2026-03-01 24:00 UTC', '2026-03-02T00:00Z'],
  ['0050-01', '0050-01-01T00:00Z'],
])('%j is read', (text, plain) => {
  expect(y.parse(text)).toBe(Date.parse(plain));
});

test('nothing is guessed', () => {
  const dates = [
    '',
    '2026',
    '01/02/2026',
    '1.2.2026',
    '2026-2-3',
    '2026-02-29',
    '2100-02-29',
    '2026-13-01',
    '2026-04-31',
    '46082',
  ];
  const clocks = ['T', 'T12', 'T24:01', 'T12:60', 'T12:30:60', ' 1:30', ' 01:30 PM', 'T12:30 CET', 'T12:30+25:00', 'x'];
  const texts = [...dates, ...clocks.map((clock) => `2026-03-01${clock}`)];
  expect(texts.filter((text) => y.parse(text) !== null)).toEqual([]);
});

test('what does not exist is an error', () => {
  expect(() => y.of(2026, 2, 29, 0)).toThrow('there is no day 29 in month 2 of the year 2026');
  expect(() => y.of(2026, 1, 1, 24)).toThrow(/the hour/);
  expect(() => y.parts(0, 'Mars/Olympus')).toThrow(/no time zone "Mars\/Olympus"/);
  expect(() => y.iso(Number.NaN)).toThrow(/within 100,000,000 days/);
});
