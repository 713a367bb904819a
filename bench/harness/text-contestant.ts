// As contestant.ts, for a `run` that takes the text of a file. Usage: MODULE FOLDER SIZE CALLS, for the file FOLDER/SIZE

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { peakBytes } from './peak-memory.ts';

const [path, folder, size, count] = process.argv.slice(2);
const { run }: { run(text: string): number } = await import(pathToFileURL(path).href);
const text = readFileSync(join(folder, size), 'utf8');

const calls = Array.from({ length: Number(count) }, () => {
  const start = performance.now();
  const checksum = run(text);
  return { checksum, milliseconds: performance.now() - start };
});
console.log(JSON.stringify({ calls, peakBytes: peakBytes() }));
