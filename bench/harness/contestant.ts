// One contestant's process: calls a module's run(size), and prints the times as JSON. Usage: MODULE SIZE CALLS

import { pathToFileURL } from 'node:url';
import { peakBytes } from './peak-memory.ts';

const [path, size, count] = process.argv.slice(2);
const { run }: { run(size: number): number } = await import(pathToFileURL(path).href);

const calls = Array.from({ length: Number(count) }, () => {
  const start = performance.now();
  const checksum = run(Number(size));
  return { checksum, milliseconds: performance.now() - start };
});
console.log(JSON.stringify({ calls, peakBytes: peakBytes() }));
