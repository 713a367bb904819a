// Tells whether a file has changed, for the commands that watch.

import { statSync } from 'node:fs';

/** Differs once the file is written, replaced, made or removed. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return 'absent';
  }
}
