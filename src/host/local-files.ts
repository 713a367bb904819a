// Reads source files from the disk.

import { closeSync, existsSync, openSync, readdirSync, readSync, realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { closestName } from '../diagnostics/suggest.ts';
import type { ReadProblem, ReadResult } from '../resolve/reader.ts';
import { MAX_FILE_BYTES } from '../source/limits.ts';
import type { Source } from '../source/source.ts';
import { sourceFromBytes } from '../syntax/decode.ts';
import { CommandError, describeSystemError, errorCode } from './errors.ts';

/** The file that a command names. It throws if the file cannot be read at all. */
export function readEntry(path: string): { source: Source } | { problem: Diagnostic } {
  try {
    const id = realPath(resolve(path));
    return sourceFromBytes({ id, name: path, origin: 'local' }, readBytes(id));
  } catch (error) {
    const { message, hint } = unreadable(error, path, resolve(path));
    throw new CommandError(message, hint);
  }
}

export function readImport(specifier: string, importer: Source): ReadResult {
  const path = resolve(dirname(importer.id), specifier);
  try {
    const id = realPath(path);
    return sourceFromBytes({ id, name: relative('.', id), origin: 'local' }, readBytes(id));
  } catch (error) {
    return { problem: unreadable(error, specifier, path) };
  }
}

/** Systems differ in how they store accents in names. A pipe has no real path, and keeps the one given. */
function realPath(path: string): string {
  const found = [path, path.normalize('NFC'), path.normalize('NFD')].find(existsSync) ?? path;
  try {
    return realpathSync.native(found);
  } catch {
    return found;
  }
}

function readBytes(path: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    return readUpToLimit(() => {
      const chunk = Buffer.allocUnsafe(1 << 16);
      return chunk.subarray(0, readSync(descriptor, chunk));
    });
  } finally {
    closeSync(descriptor);
  }
}

/** Reads until a chunk is empty. Stops soon after the limit, so that a huge or endless file is refused at once. */
export function readUpToLimit(readChunk: () => Uint8Array): Buffer {
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= MAX_FILE_BYTES; ) {
    const chunk = readChunk();
    if (chunk.length === 0) break;
    chunks.push(chunk);
    size += chunk.length;
  }
  return Buffer.concat(chunks);
}

function unreadable(error: unknown, written: string, path: string): ReadProblem {
  if (errorCode(error) === undefined) throw error;
  if (errorCode(error) !== 'ENOENT') return { message: `cannot read \`${written}\`: ${describeSystemError(error)}` };
  const name = basename(path);
  const siblings = sourceFilesIn(dirname(path));
  const closest = siblings.includes(`${name}.y`) ? `${name}.y` : closestName(name, siblings);
  const meant = closest && written.endsWith(name) ? written.slice(0, -name.length) + closest : undefined;
  return { message: `cannot find the file \`${written}\``, hint: meant && `did you mean \`${meant}\`?` };
}

function sourceFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => name.endsWith('.y'));
  } catch {
    return [];
  }
}
