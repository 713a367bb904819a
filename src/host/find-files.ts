// Finds the Y files under the paths that a command was given.

import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CommandError, describeSystemError } from './errors.ts';

export interface Found {
  readonly files: string[];
  /** Those that were searched. */
  readonly folders: string[];
}

/**
 * A path that names a file counts whatever it ends in, and no path at all means the working folder.
 * A search leaves out node_modules, whatever is hidden, and links to folders.
 */
export function findFiles(paths: readonly string[], ending: string): Found {
  const files = new Map<string, string>();
  const folders: string[] = [];

  function search(folder: string): void {
    folders.push(folder);
    const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) search(path);
      else if (entry.name.endsWith(ending) && isFile(path)) files.set(resolve(path), path);
    }
  }

  for (const path of paths.length > 0 ? paths : ['.']) {
    if (reading(path, () => statSync(path)).isDirectory()) search(path);
    else files.set(resolve(path), path);
  }
  return { files: [...files.values()], folders };
}

function isFile(path: string): boolean {
  return reading(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile() ?? false;
}

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new CommandError(`cannot read \`${path}\`: ${describeSystemError(error)}`);
  }
}
