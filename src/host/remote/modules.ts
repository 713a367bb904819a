// Modules from URLs: pinned by y.lock, and kept in a cache under their hash.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReadResult } from '../../resolve/reader.ts';
import { remember } from '../../support/collections.ts';
import { sourceFromBytes } from '../../syntax/decode.ts';
import { cacheFolder } from '../cache-folder.ts';
import { CommandError } from '../errors.ts';
import { sha256 } from '../hash.ts';
import { isErrorOutputTerminal, writeError } from '../terminal.ts';
import { writeCacheFile, writeFiles } from '../write-files.ts';
import type { Download } from './download.ts';
import {
  DamagedLockError,
  foldersWithLocks,
  formatLock,
  LOCK_NAME,
  type Lock,
  type LockEntry,
  readLock,
} from './lock-file.ts';
import { RemoteError } from './problem.ts';
import { formerPlace, identityOf, recordRedirects } from './redirects.ts';

/** What becomes of a URL that y.lock lacks. `update` also fetches again those that it has. */
export type LockMode = 'add' | 'refuse' | 'allow' | 'update';

/** A program's lock lies beside it. A test or a file in an editor may be a part of a program in a folder above. */
export type EntryRole = 'program' | 'part';

export class RemoteModules {
  /** A line for each URL that the lock gains or changes. */
  readonly changes: string[] = [];
  /** Those whose locks count, nearest first. New URLs go into the first. */
  readonly #folders: readonly string[];
  readonly #mode: LockMode;
  readonly #results = new Map<string, Promise<ReadResult>>();
  readonly #added: Lock = new Map();
  readonly #locks = new Map<string, Lock>();

  /** `folder` holds the entry file. */
  constructor(folder: string, mode: LockMode, role: EntryRole) {
    const found = role === 'part' ? foldersWithLocks(folder) : [];
    this.#folders = found.length > 0 ? found : [folder];
    this.#mode = mode;
  }

  read(url: URL): Promise<ReadResult> {
    const result = this.#results.get(url.href) ?? this.#read(url);
    this.#results.set(url.href, result);
    return result;
  }

  saveLock(): void {
    if (this.#added.size === 0 || this.#mode === 'allow') return;
    const [folder] = this.#folders;
    try {
      // Read again, since the lock also serves the folder's other programs, which may be building now.
      writeFiles(folder, () => [[LOCK_NAME, formatLock(new Map([...this.#readLock(folder), ...this.#added]))]]);
    } catch (error) {
      if (!(error instanceof CommandError || error instanceof RemoteError)) throw error;
      throw new CommandError(`cannot save ${LOCK_NAME}`, error.message);
    }
  }

  #readLock(folder: string): Lock {
    try {
      return readLock(folder);
    } catch (error) {
      if (this.#mode === 'update' && error instanceof DamagedLockError) return new Map();
      throw error;
    }
  }

  async #read(url: URL): Promise<ReadResult> {
    try {
      const { bytes, entry } = await this.#obtain(url);
      return sourceFromBytes(identityOf(url, entry), bytes);
    } catch (error) {
      if (error instanceof RemoteError) return { problem: error.problem };
      throw error;
    }
  }

  #locked(url: URL): LockEntry | undefined {
    for (const folder of this.#folders) {
      const entry = remember(this.#locks, folder, () => this.#readLock(folder)).get(url.href);
      if (entry) return entry;
    }
    return undefined;
  }

  async #obtain(url: URL): Promise<{ bytes: Uint8Array; entry: LockEntry }> {
    const locked = this.#locked(url);
    if (locked && this.#mode !== 'update') return { bytes: await lockedContent(url, locked), entry: locked };
    if (this.#mode === 'refuse') {
      throw new RemoteError(`${url} is not in ${LOCK_NAME}, and --frozen forbids adding it`, '`y lock FILE` adds it');
    }
    const { bytes, redirects } = await fetchShowingProgress(url);
    const entry = { sha256: sha256(bytes), ...recordRedirects(url, redirects) };
    writeCacheFile(cachePath(entry), bytes);
    if (entry.sha256 !== locked?.sha256 || entry.location !== locked.location || entry.via !== locked.via) {
      this.#added.set(url.href, entry);
      this.changes.push(`${locked ? 'updated' : 'added'} ${url}`);
    }
    return { bytes, entry };
  }
}

function cachePath(entry: LockEntry): string {
  return join(cacheFolder(), 'modules', entry.sha256);
}

async function lockedContent(url: URL, entry: LockEntry): Promise<Uint8Array> {
  const path = cachePath(entry);
  const cached = readIfThere(path);
  if (cached && sha256(cached) === entry.sha256) return cached;

  const damage = `the cached copy of ${url} is damaged`;
  const bytes = await fetchLocked(url, entry).catch((error: unknown) => {
    if (!cached || !(error instanceof RemoteError)) throw error;
    throw new RemoteError(`${damage}, and cannot be replaced`, error.message, `it lies in the cache at ${path}`);
  });
  if (sha256(bytes) !== entry.sha256) {
    throw new RemoteError(
      `the content of ${url} has changed: its SHA-256 hash is not the one in ${LOCK_NAME}`,
      `locked  ${entry.sha256}`,
      `fetched ${sha256(bytes)}`,
      'if you trust the new content, accept it with `y lock FILE --update`',
    );
  }
  if (cached) writeError(`note: ${damage}, so it was fetched again\n`);
  writeCacheFile(path, bytes);
  return bytes;
}

/** A redirect may have moved on since it was locked, so the place that it led to then is asked first. */
async function fetchLocked(url: URL, entry: LockEntry): Promise<Uint8Array> {
  const place = formerPlace(url, entry);
  if (place) {
    try {
      const { bytes } = await fetchShowingProgress(place);
      if (sha256(bytes) === entry.sha256) return bytes;
    } catch (error) {
      if (!(error instanceof RemoteError)) throw error;
    }
  }
  return (await fetchShowingProgress(url)).bytes;
}

function readIfThere(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

async function fetchShowingProgress(url: URL): Promise<Download> {
  if (isErrorOutputTerminal()) writeError(`fetching ${url}\n`);
  return (await import('./download.ts')).download(url);
}
