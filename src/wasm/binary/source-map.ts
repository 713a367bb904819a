// The source map of a Wasm binary: one line, whose columns are byte offsets.

import { positionAt, type Source } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import type { Encoding } from './sections.ts';

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

function variableLengthQuantity(value: number): string {
  let text = '';
  let rest = value < 0 ? 1 - 2 * value : 2 * value;
  for (; rest >= 32; rest >>>= 5) text += BASE64[32 | (rest & 31)];
  return text + BASE64[rest];
}

export function sourceMapOf(places: Encoding['places']): string {
  const files = new Map<Source, number>();
  const segments: string[] = [];
  let last = [0, 0, 0, 0];
  for (const [index, { offset, span }] of places.entries()) {
    if (places[index + 1]?.offset === offset) continue;
    const { line, column } = positionAt(span.source, span.start);
    const fields = [offset, remember(files, span.source, () => files.size), line - 1, column - 1];
    segments.push(fields.map((field, at) => variableLengthQuantity(field - last[at])).join(''));
    last = fields;
  }
  const sources = [...files.keys()];
  return JSON.stringify({
    version: 3,
    sources: sources.map(({ name }) => name),
    names: [],
    mappings: segments.join(','),
    sourcesContent: sources.map(({ text }) => text),
  });
}
