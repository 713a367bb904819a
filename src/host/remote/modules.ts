// Modules from URLs: pinned by y.lock, and kept in a cache under their hash.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReadResult } from '../../resolve/reader.ts';
import { sourceFromBytes } from '../../syntax/decode.ts';
import { cacheFolder } from '../cache-folder.ts';
import { CommandError } from '../errors.ts';
import { sha256 } from '../hash.ts';
import { isErrorOutputTerminal, writeError } from '../terminal.ts';
import { writeCacheFile, writeFiles } from '../write-files.ts';
import type { Download } from './download.ts';
import { DamagedLockError, formatLock, LOCK_NAME, type Lock, type LockEntry, readLock } from './lock-file.ts';
import { RemoteError } from './problem.ts';

/** What becomes of a URL that y.lock lacks. `update` also fetches again those that it has. */
export type LockMode = 'add' | 'refuse' | 'allow' | 'update';

export class RemoteModules {
  /** A line for each URL that the lock gains or changes. */
  readonly changes: string[] = [];
  readonly #folder: string;
  readonly #mode: LockMode;
  readonly #results = new Map<string, Promise<ReadResult>>();
  readonly #added: Lock = new Map();
  #lock: Lock | undefined;

  /** `folder` holds y.lock. */
  constructor(folder: string, mode: LockMode) {
    this.#folder = folder;
    this.#mode = mode;
  }

  read(url: URL): Promise<ReadResult> {
    const result = this.#results.get(url.href) ?? this.#read(url);
    this.#results.set(url.href, result);
    return result;
  }

  saveLock(): void {
    if (this.#added.size === 0 || this.#mode === 'allow') return;
    try {
      // Read again, since the lock also serves the folder's other programs, which may be building now.
      writeFiles(this.#folder, () => [[LOCK_NAME, formatLock(new Map([...this.#readLock(), ...this.#added]))]]);
    } catch (error) {
      if (!(error instanceof CommandError || error instanceof RemoteError)) throw error;
      throw new CommandError(`cannot save ${LOCK_NAME}`, error.message);
    }
  }

  #readLock(): Lock {
    try {
      return readLock(this.#folder);
    } catch (error) {
      if (this.#mode === 'update' && error instanceof DamagedLockError) return new Map();
      throw error;
    }
  }

  async #read(url: URL): Promise<ReadResult> {
    try {
      const { bytes, location } = await this.#obtain(url);
      return sourceFromBytes({ id: location, name: location, origin: 'remote' }, bytes);
    } catch (error) {
      if (error instanceof RemoteError) return { problem: error.problem };
      throw error;
    }
  }

  async #obtain(url: URL): Promise<Download> {
    this.#lock ??= this.#readLock();
    const locked = this.#lock.get(url.href);
    if (locked && this.#mode !== 'update') {
      return { bytes: await lockedContent(url, locked), location: locked.location ?? url.href };
    }
    if (this.#mode === 'refuse') {
      throw new RemoteError(`${url} is not in ${LOCK_NAME}, and --frozen forbids adding it`, '`y lock FILE` adds it');
    }
    const { bytes, location } = await fetchShowingProgress(url);
    const entry = { sha256: sha256(bytes), location: location === url.href ? undefined : location };
    writeCacheFile(cachePath(entry), bytes);
    if (entry.sha256 !== locked?.sha256 || entry.location !== locked.location) {
      this.#added.set(url.href, entry);
      this.changes.push(`${locked ? 'updated' : 'added'} ${url}`);
    }
    return { bytes, location };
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
  const { bytes } = await fetchShowingProgress(url).catch((error: unknown) => {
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
