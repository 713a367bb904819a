// The files that a build depends on, for the tools that build again when one changes.

import { dirname, join, resolve } from 'node:path';
import { locate } from '../api/locate.ts';
import type { JavaScriptImport } from '../model/compiled-module.ts';
import type { SourceReader } from '../resolve/reader.ts';
import { keptSources, type Source } from '../source/source.ts';
import { javaScriptFile } from './javascript-imports.ts';
import { LOCK_NAME } from './remote/lock-file.ts';
import { stampOf } from './stamp.ts';

/** The latest text of each file that this thread has built. */
const sources = new Map<string, Source>();

/** The same object for as long as the file's text stays the same, so that it is parsed and resolved only once. */
export function keptSource(source: Source): Source {
  const key = `${source.id} ${source.name}`;
  const known = sources.get(key);
  if (known && known.text === source.text && known.verbatim === source.verbatim) return known;
  sources.set(key, source);
  keptSources.add(source);
  return source;
}

export class Inputs {
  /** Each file that was read or looked for, as it was just before. */
  readonly stamps = new Map<string, string>();
  readonly #entry: string;

  constructor(entry: string) {
    this.#entry = resolve(entry);
    this.#note(this.#entry);
  }

  noting(read: SourceReader): SourceReader {
    return async (specifier, importer) => {
      const location = locate(specifier, importer);
      if ('path' in location) this.#note(resolve(dirname(importer.id), location.path));
      const result = await read(specifier, importer);
      // A build that succeeds may write the lock itself, which is no reason for another.
      if ('url' in location && 'problem' in result) this.#note(join(dirname(this.#entry), LOCK_NAME));
      return 'source' in result ? { ...result, source: keptSource(result.source) } : result;
    };
  }

  noteJavaScript(requests: readonly JavaScriptImport[]): void {
    for (const file of requests.map(javaScriptFile)) if (file) this.#note(file.path);
  }

  #note(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }
}
