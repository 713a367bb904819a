// The files that a build depends on, for the tools that build again when one changes.

import { dirname, join, resolve } from 'node:path';
import { locate } from '../api/locate.ts';
import type { JavaScriptImport } from '../model/compiled-module.ts';
import type { SourceReader } from '../resolve/reader.ts';
import { javaScriptFile } from './javascript-imports.ts';
import { LOCK_NAME } from './remote/lock-file.ts';
import { stampOf } from './stamp.ts';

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
      return result;
    };
  }

  noteJavaScript(requests: readonly JavaScriptImport[]): void {
    for (const file of requests.map(javaScriptFile)) if (file) this.#note(file.path);
  }

  #note(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }
}
