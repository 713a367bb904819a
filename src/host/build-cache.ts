// Keeps linked programs, so that running an unchanged one needs no compiler.

import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Program } from '../bindings/run-program.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import type { Source } from '../source/source.ts';
import { cacheFolder } from './cache-folder.ts';
import { sha256 } from './hash.ts';
import type { ImportRecord, Project } from './project.ts';
import { fingerprint } from './version.ts';
import { writeCacheFile } from './write-files.ts';

export interface Build {
  readonly diagnostics: readonly Diagnostic[];
  readonly program?: Program;
}

/** A file holds the hash of this, then this. */
interface Entry extends Build {
  readonly imports: readonly ImportRecord[];
}

const HASH_LENGTH = 64;
const MOST_ENTRIES = 500;
const MOST_BYTES = 256 << 20;

/** Gives an earlier build of the same sources with the same options and compiler, else that of `build`. The options decide its type. */
export async function cachedBuild<Result extends Build>(
  project: Project,
  options: CompileOptions,
  build: () => Promise<Result>,
): Promise<Result> {
  if (fingerprint === undefined) return build();
  const key = sha256(JSON.stringify([fingerprint, process.versions.v8, options, project.entry]));
  const path = join(cacheFolder(), 'builds', key);
  const entry = readEntry(path);
  if (entry && (await importsAreUnchanged(project, entry))) return entry as Build as Result;

  project.imports.length = 0;
  const result = await build();
  if (result.program) {
    const payload = serialize({ ...result, imports: project.imports } satisfies Entry);
    if (writeCacheFile(path, Buffer.concat([Buffer.from(sha256(payload)), payload]))) prune(dirname(path));
  }
  return result;
}

/** A damaged entry counts as none. */
function readEntry(path: string): Entry | undefined {
  try {
    const bytes = readFileSync(path);
    const payload = bytes.subarray(HASH_LENGTH);
    return bytes.toString('latin1', 0, HASH_LENGTH) === sha256(payload) ? deserialize(payload) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads each import as the compiler would, so that links, y.lock and `--frozen` all have their say. */
async function importsAreUnchanged(project: Project, { imports }: Entry): Promise<boolean> {
  const isSame = (a: Source, b: Source): boolean =>
    a.id === b.id && a.name === b.name && a.text === b.text && a.verbatim === b.verbatim;
  for (const { specifier, importer, source } of imports) {
    const result = await project.read(specifier, importer);
    if (!('source' in result && isSame(result.source, source))) return false;
  }
  return true;
}

/** Removes the oldest entries. */
function prune(folder: string): void {
  try {
    const entries = readdirSync(folder)
      .map((name) => ({ path: join(folder, name), stats: statSync(join(folder, name)) }))
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
    let bytes = 0;
    for (const [index, { path, stats }] of entries.entries()) {
      bytes += stats.size;
      if (index >= MOST_ENTRIES || (index > 0 && bytes > MOST_BYTES)) rmSync(path, { force: true });
    }
  } catch {
    // Another process is at work here, and will prune in its turn.
  }
}
