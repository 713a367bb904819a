// Reads and writes y.lock, which pins the content of each imported URL.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { decodeText } from '../../../runtime/decode.ts';
import { locateUrl } from '../../api/locate.ts';
import { describeSystemError, errorCode } from '../errors.ts';
import { RemoteError } from './problem.ts';

export const LOCK_NAME = 'y.lock';
const FORMAT_VERSION = 1;

export interface LockEntry {
  readonly sha256: string;
  /** Where redirects led, if elsewhere. Relative imports start from there. A query that they added is cut to `?`. */
  readonly location?: string;
  /** If the query was cut: the last redirect before it that needs none, where the content can be asked for again. */
  readonly via?: string;
}

export type Lock = Map<string, LockEntry>;

export class DamagedLockError extends RemoteError {}

/** The folders with a lock, from `folder` up to the top of its repository, nearest first. */
export function foldersWithLocks(folder: string): string[] {
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'));
  const above = isTop ? [] : foldersWithLocks(dirname(folder));
  return existsSync(join(folder, LOCK_NAME)) ? [folder, ...above] : above;
}

/** A missing file is an empty lock. */
export function readLock(folder: string): Lock {
  const path = join(folder, LOCK_NAME);
  const name = relative('.', path);
  const damaged = (cause: string): RemoteError =>
    new DamagedLockError(`${name} is damaged: ${cause}`, 'restore it, or write it anew with `y lock FILE --update`');

  let text: string;
  try {
    text = decodeText(readFileSync(path)).text;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return new Map();
    throw new RemoteError(`cannot read ${name}: ${describeSystemError(error)}`);
  }
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw damaged(/^<{7}/m.test(text) ? 'it holds a merge conflict' : 'it is not valid JSON');
  }
  if (!isObject(data) || typeof data.version !== 'number') throw damaged('it has no format version');
  if (data.version !== FORMAT_VERSION) {
    const message = `${name} has format version ${data.version}, but this compiler reads version ${FORMAT_VERSION}`;
    throw new RemoteError(message, 'update ylang, or delete the file to lock the URLs anew');
  }
  if (!isObject(data.modules)) throw damaged('it has no table of modules');
  const lock: Lock = new Map();
  for (const [url, entry] of Object.entries(data.modules)) {
    if (!isEntry(url, entry)) throw damaged(`the entry for ${url} is not valid`);
    lock.set(url, entry);
  }
  return lock;
}

export function formatLock(lock: Lock): string {
  const modules = Object.fromEntries([...lock].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ version: FORMAT_VERSION, modules }, null, 2)}\n`;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isEntry(url: string, entry: unknown): entry is LockEntry {
  if (!isObject(entry) || typeof entry.sha256 !== 'string' || !/^[0-9a-f]{64}$/.test(entry.sha256)) return false;
  const { location = url, via = url } = entry;
  const isAllowed = (place: unknown): boolean =>
    typeof place === 'string' && 'url' in locateUrl(place, undefined, new URL(url));
  return URL.canParse(url) && isAllowed(location) && isAllowed(via);
}
