// Shows how two rendered values differ, line by line.

import { diffArrays } from 'diff';
import type { Difference } from '../../../runtime/host/testing.ts';
import { printable } from '../../diagnostics/render.ts';

/** A part of a value that is no wider than this stays on one line. */
const WIDTH = 60;
const LONGEST_LINE = 200;
const CONTEXT_LINES = 3;
const MOST_LINES = 60;
const MOST_EDITS = 1000;
const DEEPEST_INDENT = 20;

/** Each line starts with `-`, `+` or a space. There is none if the two look alike. */
export function diffOf({ actual, expected, areStrings }: Difference): string[] {
  if (actual === expected) return [];
  const [from, to] = [expected, actual].map((text) => (areStrings ? text.split('\n') : layOut(text)));
  const changes = diffArrays(from, to, { maxEditLength: MOST_EDITS }) ?? [
    { removed: true, added: false, value: from },
    { removed: false, added: true, value: to },
  ];
  const lines = changes.flatMap(({ removed, added, value }, index) => {
    const shown = removed || added ? capped(value, MOST_LINES / 3) : context(value, index, changes.length);
    const sign = removed ? '-' : added ? '+' : ' ';
    return shown.map((line) => `${sign} ${printable(clipped(line))}`);
  });
  return ['- expected', '+ actual', ' ', ...capped(lines, MOST_LINES, '  ')];
}

function clipped(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
}

function capped(lines: string[], most: number, margin = ''): string[] {
  return lines.length > most + 1 ? [...lines.slice(0, most), `${margin}… ${lines.length - most} more lines`] : lines;
}

/** Of a run of equal lines, those that are near a change. */
function context(lines: string[], index: number, count: number): string[] {
  const head = index === 0 ? [] : lines.slice(0, CONTEXT_LINES);
  const tail = index === count - 1 ? [] : lines.slice(-CONTEXT_LINES);
  return lines.length > head.length + tail.length + 1 ? [...head, '…', ...tail] : lines;
}

/** Breaks the lists, records and dicts that are too wide, one part to a line. */
function layOut(text: string): string[] {
  const marks = [...text.matchAll(/"[^"]*"|'[^']*'|[[\]{}]|, /g)].filter(([mark]) => !/^["']/.test(mark));
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: mark, index } of marks) {
    if (mark === '[' || mark === '{') open.push(index);
    else if (mark !== ', ') closers.set(open.pop() ?? -1, index);
  }

  const lines: string[] = [];
  let [start, depth, keptUntil] = [0, 0, -1];
  const endLine = (end: number, suffix: string): void => {
    lines.push('  '.repeat(Math.min(depth, DEEPEST_INDENT)) + text.slice(start, end) + suffix);
    start = end;
  };
  for (const { 0: mark, index } of marks) {
    if (index <= keptUntil) continue;
    if (mark === '[' || mark === '{') {
      const closer = closers.get(index) ?? text.length;
      if (closer - index < WIDTH) keptUntil = closer;
      else {
        endLine(index + 1, '');
        depth++;
      }
    } else if (depth > 0) {
      endLine(index, ',');
      if (mark === ', ') start += mark.length;
      else depth--;
    }
  }
  endLine(text.length, '');
  return lines;
}
