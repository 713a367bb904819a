// Lays the results out as Markdown tables, which also read well in a terminal.

import type { Measure } from './measures.ts';
import type { Result, Score } from './race.ts';
import { geometricMean } from './statistics.ts';

export type Entrant = 'y' | 'javaScript' | 'assemblyScript' | 'c' | 'linked';

export interface Row {
  readonly name: string;
  readonly results: Partial<Record<Entrant, Result>>;
}

interface Column {
  readonly title: string;
  readonly isRatio: boolean;
  /** A string says why there is no figure. */
  value(row: Row): number | string | undefined;
}

/** Y's figure over a peer's. */
export function ratio({ results }: Row, peer: Entrant, figure: keyof Score): number | string | undefined {
  const [own, other] = [results.y, results[peer]];
  if (own === undefined || other === undefined) return undefined;
  if (typeof own === 'string') return `Y: ${own}`;
  if (typeof other === 'string') return `peer: ${other}`;
  const [value, base] = [own[figure], other[figure]];
  return value === undefined || base === undefined ? undefined : value / base;
}

function over(title: string, peer: Entrant, figure: keyof Score): Column {
  return { title, isRatio: true, value: (row) => ratio(row, peer, figure) };
}

function own(title: string, figure: keyof Score, unit = 1): Column {
  const value = ({ results: { y } }: Row): number | string | undefined =>
    typeof y === 'object' ? (y[figure] ?? Number.NaN) / unit : y;
  return { title, isRatio: false, value };
}

const timeColumns = [
  own('Y, ms', 'time'),
  over('over JavaScript', 'javaScript', 'time'),
  over('first call, over JavaScript', 'javaScript', 'firstTime'),
  over('over AssemblyScript', 'assemblyScript', 'time'),
  over('over C', 'c', 'time'),
  over('over `--no-flat-lists`', 'linked', 'time'),
];

const memoryColumns = [
  own('Y, MB', 'memory', 1 << 20),
  over('over JavaScript', 'javaScript', 'memory'),
  over('over AssemblyScript', 'assemblyScript', 'memory'),
  over('over C', 'c', 'memory'),
  over('over `--no-flat-lists`', 'linked', 'memory'),
];

const sizeColumns = [
  own('Y, bytes of Wasm', 'bytes'),
  over('over JavaScript source', 'javaScript', 'bytes'),
  over('over AssemblyScript', 'assemblyScript', 'bytes'),
  over('over `--no-flat-lists`', 'linked', 'bytes'),
];

function figure(value: number): string {
  return value < 10 ? value.toFixed(1) : Math.round(value).toLocaleString('en');
}

function markdown(cells: readonly (readonly string[])[]): string {
  const widths = cells[0].map((_, index) => Math.max(...cells.map((row) => row[index].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, index) => (index === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[index]))).join(' | ')} |`;
  const rule = widths.map((width, index) => '-'.repeat(width - 1) + (index === 0 ? '-' : ':'));
  return [cells[0], rule, ...cells.slice(1)].map(line).join('\n');
}

function table(title: string, allColumns: readonly Column[], rows: readonly Row[]): string {
  const columns = allColumns.filter((column) => rows.some((row) => column.value(row) !== undefined));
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
  return markdown([
    [title, ...columns.map((column) => column.title)],
    ...rows.map((row) => [row.name, ...columns.map((column) => cell(column, row))]),
    ['geometric mean', ...columns.map(mean)],
  ]);
}

export function tables(rows: readonly Row[], measures: readonly Measure[]): string {
  const suite = [
    table('Time', timeColumns, rows),
    table('Peak memory', memoryColumns, rows),
    table('Module size', sizeColumns, rows),
  ];
  const others = markdown([
    ['Measure', 'Figures', 'Ratio'],
    ...measures.map(({ title, value, base, unit }) => [
      title,
      `${figure(value)} / ${figure(base)} ${unit}`,
      (value / base).toFixed(2),
    ]),
  ]);
  return [...(rows.length > 0 ? suite : []), ...(measures.length > 0 ? [others] : [])].join('\n\n');
}
