// How much memory a command may hold.

import { totalmem } from 'node:os';
import type { ResourceLimits } from 'node:worker_threads';

export const MEGABYTE = 1 << 20;
const DEFAULT_MEMORY_MEGABYTES = 8192;

export function memoryLimitInMegabytes(): number {
  const asked = Number(process.env.Y_MEMORY_LIMIT);
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / MEGABYTE;
  return Math.ceil(asked > 0 ? asked : Math.min(DEFAULT_MEMORY_MEGABYTES, 0.75 * available));
}

/** At its own limit V8 aborts the process with a native stack trace, so ours must come first. */
export function heapLimitAbove(megabytes: number): ResourceLimits {
  return { maxOldGenerationSizeMb: megabytes + 2048 };
}
