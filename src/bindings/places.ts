// The positions in Y source that a library's errors and traces give.

import { positionAt, type Source, type Span } from '../source/source.ts';
import { bracketed, quote } from './javascript.ts';
import { relativePath } from './paths.ts';
import { placesIn } from './source-map.ts';
import type { GlueContext } from './target.ts';

/** Relative to the entry file, so that the glue is the same wherever it is built from. */
function pathFrom(folder: string, source: Source): string {
  return source.origin === 'local' ? relativePath(folder, source.id) : source.name;
}

export function placeFrom(folder: string, { source, start }: Span): string {
  const { line, column } = positionAt(source, start);
  return `${pathFrom(folder, source)}:${line}:${column}`;
}

/** The statement that gives errors a trace of Y's methods. */
export function tracing({ module, linker }: GlueContext, sourceMap: string, folder: string): string {
  const sources = [...module.methods.values()]
    .map(({ span }) => span.source)
    .filter(({ origin }) => origin !== 'library');
  const paths = new Map(sources.map((source) => [source.name, pathFrom(folder, source)]));
  const places = placesIn(sourceMap, (name) => paths.get(name)).map(
    ([offset, place]) => `[${offset}, ${quote(place)}]`,
  );
  linker.define('codePlaces', () => bracketed('[', places, ']'));
  const explain = linker.use('explainFailure');
  return `${explain} = ${linker.use('withTraces')}(${explain});`;
}
