// The files that the server can see: what is open in the editor, and else what is on the disk.

import { realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CommandError } from '../../host/errors.ts';
import { findFiles } from '../../host/find-files.ts';
import { readEntry } from '../../host/local-files.ts';
import { Project } from '../../host/project.ts';
import type { SourceReader } from '../../resolve/reader.ts';
import type { Source, Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import { sourceFromText } from '../../syntax/decode.ts';
import { rangeOf } from './positions.ts';

type Work<Result> = (entry: Source, read: SourceReader) => Promise<Result>;

interface Memo {
  readonly result: unknown;
  /** Each import, with the source that it gave or the reason that it gave none. */
  readonly reads: readonly (readonly [specifier: string, importer: Source, answer: Source | string])[];
}

export class Workspace {
  /** The URIs of the editor's folders. */
  folders: readonly string[] = [];
  readonly #documents: TextDocuments<TextDocument>;
  /** The latest text of each file. While that stays the same, so does the object. */
  readonly #sources = new Map<string, Source>();
  /** The last parts of the paths that imports have failed to read. */
  readonly #unreadNames = new Set<string>();
  readonly #memos = new WeakMap<Source, Map<Work<unknown>, Memo>>();

  constructor(documents: TextDocuments<TextDocument>) {
    this.#documents = documents;
  }

  /** Nothing if it cannot be read. */
  source(uri: string): Source | undefined {
    const id = idOf(uri);
    const document = this.#documents.get(uri) ?? this.#openDocument(id);
    if (document)
      return this.#latest(sourceFromText({ id, name: relative('.', id), origin: 'local' }, document.getText()));
    const entry = unlessUnreadable(() => readEntry(relative('.', id)));
    return entry && 'source' in entry ? this.#latest(entry.source) : undefined;
  }

  uriOf({ id }: Source): string {
    return this.#openDocument(id)?.uri ?? pathToFileURL(id).href;
  }

  /** Nothing for a place in the library or behind a URL. */
  locationOf(span: Span): Location | undefined {
    return span.source.origin === 'local' ? { uri: this.uriOf(span.source), range: rangeOf(span) } : undefined;
  }

  /** Whether a change to this file on the disk can change any diagnostics. */
  dependsOn(uri: string): boolean {
    const id = idOf(uri);
    return /\.y$|y\.lock$/.test(id) || this.#sources.has(id) || this.#unreadNames.has(basename(id));
  }

  /** Every Y file that is open or in the editor's folders. Without folders, those beside `near` count. */
  allSources(near: Source): Source[] {
    const folders = this.folders.length > 0 ? this.folders.map(idOf) : [dirname(near.id)];
    const paths = folders.flatMap((folder) => unlessUnreadable(() => findFiles([folder], '.y').files) ?? []);
    const uris = [...this.#documents.keys(), ...paths.map((path) => pathToFileURL(path).href)];
    return [...new Set(uris.flatMap((uri) => this.source(uri) ?? []))];
  }

  /** Does the work on a program, unless it has been done since any file of the program last changed. */
  async memoised<Result>(work: Work<Result>, entry: Source): Promise<Result> {
    const read = this.#readerFor(entry);
    const memos = remember(this.#memos, entry, () => new Map());
    const memo = memos.get(work);
    let isCurrent = memo !== undefined;
    for (const [specifier, importer, answer] of memo?.reads ?? []) {
      const result = await read(specifier, importer);
      isCurrent &&= answer === ('source' in result ? result.source : result.problem.message);
    }
    if (isCurrent) return memo?.result as Result;

    const reads: Memo['reads'][number][] = [];
    const result = await work(entry, async (specifier, importer) => {
      const result = await read(specifier, importer);
      reads.push([specifier, importer, 'source' in result ? result.source : result.problem.message]);
      return result;
    });
    memos.set(work, { result, reads });
    return result;
  }

  /** Only URLs that y.lock has are fetched, so that one which is half typed never is. */
  #readerFor(entry: Source): SourceReader {
    const project = new Project({ source: entry }, 'refuse', 'part');
    return async (specifier, importer) => {
      const isPath = importer.origin === 'local' && /^\.\.?\//.test(specifier);
      const open = isPath && this.#openDocument(realPath(resolve(dirname(importer.id), specifier)));
      const source = open && this.source(open.uri);
      const result = source ? { source } : await project.read(specifier, importer);
      if ('source' in result) return { source: this.#latest(result.source) };
      this.#unreadNames.add(basename(specifier));
      return { problem: { ...result.problem, message: result.problem.message.replace(/, and --frozen .*/, '') } };
    };
  }

  #openDocument(id: string): TextDocument | undefined {
    return this.#documents.all().find(({ uri }) => idOf(uri) === id);
  }

  #latest(source: Source): Source {
    const known = this.#sources.get(source.id);
    if (known?.text === source.text) return known;
    this.#sources.set(source.id, source);
    return source;
  }
}

/** A document that is no file, such as an unsaved one, stands as if in the working folder. */
function idOf(uri: string): string {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return resolve(encodeURIComponent(uri));
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CommandError) return undefined;
    throw error;
  }
}
