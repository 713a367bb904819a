// Source files, and places in them.

export interface Source {
  /** The same for every spelling of one file: a real path or a URL. */
  readonly id: string;
  /** What diagnostics call the file. */
  readonly name: string;
  /** Decoded text in which every line ends with LF. */
  readonly text: string;
  /** The text with the line ends that the file has, if those are not all LF. */
  readonly verbatim?: string;
  /** For a text that is joined from others, where each of those starts, in order. */
  readonly parts?: readonly { readonly start: number; readonly source: Source }[];
  readonly origin: 'local' | 'remote' | 'library';
}

/** UTF-16 offsets into `source.text`; `end` is left out. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Later builds get the same object until the file changes, so what is worked out from one is worth keeping. */
export const keptSources = new WeakSet<Source>();

const lineStartCache = new WeakMap<Source, number[]>();

export function lineStarts(source: Source): readonly number[] {
  let starts = lineStartCache.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf('\n'); at >= 0; at = source.text.indexOf('\n', at + 1)) starts.push(at + 1);
    lineStartCache.set(source, starts);
  }
  return starts;
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

/** The same place in the text that the user wrote. One between two parts counts as the end of the first. */
export function writtenSpan(span: Span): Span {
  const { parts } = span.source;
  if (!parts) return span;
  const { source, start } = parts.findLast(({ start }) => start <= span.start) ?? parts[0];
  const within = (offset: number): number => Math.max(0, Math.min(offset - start, source.text.length));
  return { source, start: within(span.start), end: within(span.end) };
}

/** `file:line:column` */
export function describePlace(span: Span): string {
  const { line, column } = positionAt(span.source, span.start);
  return `${span.source.name}:${line}:${column}`;
}
