// Finds the project's files.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export const root: string = join(import.meta.dirname, '../..');

/** Full paths, in an order that is the same on every machine. */
export function filesIn(folder: string, extension: string, recursive = false): string[] {
  const path = join(root, folder);
  if (!existsSync(path)) return [];
  return readdirSync(path, { recursive, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => join(path, name));
}
