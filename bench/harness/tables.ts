// Lays out the results of races: a table for each suite.

import { figure, markdown } from './markdown.ts';
import { KILOBYTE, MEGABYTE } from './measure.ts';
import type { Result, Score } from './race.ts';
import { geometricMean } from './statistics.ts';
import { type Suite, suites } from './suites.ts';

export type Entrant = 'y' | 'javaScript' | 'dart' | 'assemblyScript' | 'c';

export interface Row {
  readonly name: string;
  readonly suite: Suite;
  readonly results: Partial<Record<Entrant, Result>>;
}

interface Column {
  readonly title: string;
  readonly isRatio: boolean;
  /** A string says why there is no figure. */
  value(row: Row): number | string | undefined;
}

/** Y's figure over a peer's. */
function ratio({ results }: Row, peer: Entrant, figure: keyof Score): number | string | undefined {
  const [own, other] = [results.y, results[peer]];
  if (own === undefined || other === undefined) return undefined;
  if (typeof own === 'string') return `Y: ${own}`;
  if (typeof other === 'string') return `peer: ${other}`;
  const value = (own[figure] ?? Number.NaN) / (other[figure] ?? Number.NaN);
  return Number.isNaN(value) ? undefined : value;
}

/** Y's time over JavaScript's, for the programs of a suite, fastest first. */
export function timeRatios(rows: readonly Row[], suite: Suite): { name: string; value: number }[] {
  return rows
    .flatMap((row) => {
      const value = ratio(row, 'javaScript', 'time');
      return row.suite === suite && typeof value === 'number' ? [{ name: row.name, value }] : [];
    })
    .sort((a, b) => a.value - b.value);
}

function over(title: string, peer: Entrant, figure: keyof Score): Column {
  return { title, isRatio: true, value: (row) => ratio(row, peer, figure) };
}

function own(title: string, figure: keyof Score, unit = 1): Column {
  const value = ({ results: { y } }: Row): number | string | undefined =>
    typeof y === 'object' ? (y[figure] ?? 0) / unit || undefined : y;
  return { title, isRatio: false, value };
}

export const timeColumns: readonly Column[] = [
  own('Y, ms', 'time'),
  over('over JavaScript', 'javaScript', 'time'),
  over('first call, over JavaScript', 'javaScript', 'firstTime'),
  over('over Dart', 'dart', 'time'),
  over('over AssemblyScript', 'assemblyScript', 'time'),
  over('over C', 'c', 'time'),
];

export const memoryColumns: readonly Column[] = [
  own('peak memory, MB', 'memory', MEGABYTE),
  over('over JavaScript', 'javaScript', 'memory'),
];

export const sizeColumns: readonly Column[] = [
  own('Wasm, KB', 'bytes', KILOBYTE),
  over('over Dart', 'dart', 'bytes'),
  over('over AssemblyScript', 'assemblyScript', 'bytes'),
];

function table(title: string, columns: readonly Column[], rows: readonly Row[]): string {
  const cell = (column: Column, row: Row): string => {
    const value = column.value(row) ?? '';
    if (typeof value === 'string') return value;
    return column.isRatio ? value.toFixed(2) : figure(value);
  };
  const mean = (column: Column): string => {
    const values = rows.map(column.value).filter((value) => typeof value === 'number');
    if (!column.isRatio || values.length === 0) return '';
    return `${values.length < rows.length ? `(of ${values.length}) ` : ''}${geometricMean(values).toFixed(2)}`;
  };
  return markdown(
    [title, ...columns.map((column) => column.title)],
    [
      ...rows.map((row) => [row.name, ...columns.map((column) => cell(column, row))]),
      ['geometric mean', ...columns.map(mean)],
    ],
  );
}

export function suiteTables(rows: readonly Row[], columns: readonly Column[]): string[] {
  return Object.entries(suites).flatMap(([suite, { title }]) => {
    const own = rows.filter((row) => row.suite === suite);
    return own.length > 0 ? table(title, columns, own) : [];
  });
}
