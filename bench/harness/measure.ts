// A figure, or a ratio of two, and the table that lists them.

import { figure, markdown } from './markdown.ts';
import type { Program } from './suites.ts';
import type { Workshop } from './workshop.ts';

export const KILOBYTE = 1 << 10;
export const MEGABYTE = 1 << 20;

export interface Measure {
  readonly title: string;
  readonly value: number;
  /** What the value is divided by. */
  readonly base?: number;
  readonly unit: 'ms' | 'MB' | 'KB' | 'bytes' | 'requests/s';
  /** The most that the ratio should be, or the value if it has no base. */
  readonly bar?: number;
}

export type Measurer = (
  workshop: Workshop,
  rounds: number,
  programs: readonly Program[],
) => Measure[] | Promise<Measure[]>;

export function measureTable(measures: readonly Measure[]): string {
  const rows = measures.map(({ title, value, base, unit, bar }) => {
    const target = bar === undefined ? '' : `${bar}${base === undefined ? ` ${unit}` : ''}`;
    return [
      title,
      `${figure(value)}${base === undefined ? '' : ` / ${figure(base)}`} ${unit}`,
      base === undefined ? '' : (value / base).toFixed(2),
      bar !== undefined && value / (base ?? 1) > bar ? `${target}, missed` : target,
    ];
  });
  return markdown(['Measure', 'Figures', 'Ratio', 'Aim, at most'], rows);
}
