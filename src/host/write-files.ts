// Writes files so that no reader, second writer, full disk or Ctrl-C meets half of them.

import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CommandError, describeSystemError, errorCode } from './errors.ts';
import { uninterrupted } from './terminal.ts';

type Files = Iterable<readonly [name: string, content: string | Uint8Array]>;

/** A writer holds its claim for moments, so one this old was left by a process that was killed. */
const STALE_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 10;

/** Replaces all the files or none, while no other `y` writes to the folder. `files` is called once it is ours. */
export function writeFiles(folder: string, files: () => Files): void {
  const claim = join(folder, '.y-writing');
  const write = (): boolean => {
    if (!tryToClaim(claim)) return false;
    try {
      replace(folder, files());
    } finally {
      rmSync(claim, { recursive: true, force: true });
    }
    return true;
  };
  try {
    makeFolder(folder);
    while (!uninterrupted(write)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new CommandError(`cannot write to the folder ${folder}: ${describeSystemError(error)}`);
  }
}

/** Whether it was written. A cache that cannot be written only costs time. */
export function writeCacheFile(path: string, content: Uint8Array): boolean {
  try {
    makeFolder(dirname(path));
    uninterrupted(() => replace(dirname(path), [[basename(path), content]]));
    return true;
  } catch {
    return false;
  }
}

/** Node's recursive `mkdir` never returns where a file system, such as /proc, answers "no such file". */
function makeFolder(folder: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

function tryToClaim(claim: string): boolean {
  try {
    mkdirSync(claim);
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  const made = statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  if (Math.abs(Date.now() - made) > STALE_MILLISECONDS) rmSync(claim, { recursive: true, force: true });
  return false;
}

function replace(folder: string, files: Files): void {
  const token = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const moves = [...files].map(([name, content], index) => ({
    content,
    draft: join(folder, `.y-${token}-${index}.tmp`),
    path: join(folder, name),
  }));
  try {
    for (const { content, draft, path } of moves) {
      const old = statSync(path, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw new CommandError(`cannot write ${path}: it is a folder`);
      writeFileSync(draft, content, { mode: old?.mode });
      if (old) chmodSync(draft, old.mode);
    }
    for (const { draft, path } of moves) renameSync(draft, path);
  } finally {
    for (const { draft } of moves) rmSync(draft, { force: true });
  }
}
