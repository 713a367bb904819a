// A program on the disk: its entry file, and the reader of all that it imports.

import { dirname, resolve } from 'node:path';
import { locate } from '../api/locate.ts';
import { type Diagnostic, hasErrors } from '../diagnostics/diagnostic.ts';
import type { ReadResult, SourceReader } from '../resolve/reader.ts';
import type { Source } from '../source/source.ts';
import { sourceFromText } from '../syntax/decode.ts';
import { endCompilation, noteSource } from './compiler-heap.ts';
import { type Inputs, keptSource } from './inputs.ts';
import { readEntry, readImport } from './local-files.ts';
import { endPhases, enterPhase } from './phases.ts';
import type { EntryRole, LockMode, RemoteModules } from './remote/modules.ts';

export interface ImportRecord {
  readonly specifier: string;
  readonly importer: Source;
  readonly source: Source;
}

/** One project serves one compilation: it reads each URL once. */
export class Project {
  entry: Source;
  /** Every import that was read, in order. */
  readonly imports: ImportRecord[] = [];
  readonly #entryProblem: Diagnostic | undefined;
  readonly #lockMode: LockMode;
  readonly #role: EntryRole;
  #remote: Promise<RemoteModules> | undefined;

  constructor(entry: { source: Source } | { problem: Diagnostic }, lockMode: LockMode, role: EntryRole = 'program') {
    this.entry = 'source' in entry ? entry.source : entry.problem.span.source;
    this.#entryProblem = 'problem' in entry ? entry.problem : undefined;
    this.#lockMode = lockMode;
    this.#role = role;
  }

  static fromFile(path: string, lockMode: LockMode, role?: EntryRole): Project {
    return new Project(readEntry(path), lockMode, role);
  }

  /** Text that stands as if in a file of the working folder. */
  static fromText(name: string, text: string, lockMode: LockMode): Project {
    return new Project({ source: sourceFromText({ id: resolve(name), name, origin: 'local' }, text) }, lockMode);
  }

  /** Has `inputs` note each file that is looked for from now on, and keeps the files for the next build. */
  noting(inputs: Inputs): this {
    this.entry = keptSource(this.entry);
    this.read = inputs.noting(this.read);
    return this;
  }

  read: SourceReader = async (specifier, importer) => {
    const location = locate(specifier, importer);
    if ('problem' in location) return location;
    const result = 'url' in location ? await this.#readUrl(location.url) : readImport(location.path, importer);
    if (!('source' in result)) return result;
    this.imports.push({ specifier, importer, source: result.source });
    noteSource(result.source.text);
    return result;
  };

  /** Runs `check` or `compile` on the program. If that finds no error, new URLs go into y.lock. */
  async process<Result extends { readonly diagnostics: readonly Diagnostic[] }>(
    phase: (entry: Source, read: SourceReader) => Promise<Result>,
  ): Promise<Partial<Result> & { readonly diagnostics: readonly Diagnostic[] }> {
    if (this.#entryProblem) return { ...({} as Partial<Result>), diagnostics: [this.#entryProblem] };
    noteSource(this.entry.text);
    enterPhase('load');
    const result = await phase(this.entry, this.read).finally(endCompilation).finally(endPhases);
    if (!hasErrors(result.diagnostics)) (await this.#remote)?.saveLock();
    return result;
  }

  /** The entry file, and each file that has been imported. */
  localSources(): Source[] {
    return [this.entry, ...this.imports.map(({ source }) => source)].filter(({ origin }) => origin === 'local');
  }

  /** A line for each URL that y.lock gained or changed. */
  async lockChanges(): Promise<readonly string[]> {
    return (await this.#remote)?.changes ?? [];
  }

  async #readUrl(url: URL): Promise<ReadResult> {
    const folder = dirname(this.entry.id);
    this.#remote ??= import('./remote/modules.ts').then(
      ({ RemoteModules }) => new RemoteModules(folder, this.#lockMode, this.#role),
    );
    return (await this.#remote).read(url);
  }
}
