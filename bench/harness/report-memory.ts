// Loaded before a command, prints its peak memory as it ends.

import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { peakBytes } from './peak-memory.ts';

if (isMainThread) process.on('exit', () => writeSync(1, `\n${peakBytes()}\n`));
