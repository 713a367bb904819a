// Converts between the compiler's offsets and the protocol's positions. Both count UTF-16 code units.

import type { Position, Range } from 'vscode-languageserver';
import { lineStarts, positionAt, type Source, type Span } from '../../source/source.ts';

/** A position past the end of its line, or of the file, stands for that end. */
export function offsetOf(source: Source, { line, character }: Position): number {
  const starts = lineStarts(source);
  const lineEnd = line + 1 < starts.length ? starts[line + 1] - 1 : source.text.length;
  return Math.min((starts[line] ?? lineEnd) + character, lineEnd);
}

export function rangeOf({ source, start, end }: Span): Range {
  const at = (offset: number): Position => {
    const { line, column } = positionAt(source, offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: at(start), end: at(end) };
}

/** A cursor at either end counts. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The same for a place in every parse of its file. */
export function placeId({ source, start }: Span): string {
  return `${start} ${source.id}`;
}
