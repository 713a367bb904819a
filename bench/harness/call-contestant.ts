// As contestant.ts, for one of the calls in hosts/library.mjs. Usage: TWIN MODULE CALL SIZE CALLS

import { digest, loadCalls, loadModule } from './calls.ts';
import { peakBytes } from './peak-memory.ts';

const [twin, path, name, size, count] = process.argv.slice(2);
const { call } = (await loadCalls(twin))[name];
const module = await loadModule(path);
/** Results are stored, so that the engine cannot leave out making them. */
const kept: unknown[] = [];

function repeat(times: number): void {
  for (let index = 0; index < times; index++) kept[0] = call(module, index);
}

const calls = Array.from({ length: Number(count) }, () => {
  const start = performance.now();
  repeat(Number(size));
  const milliseconds = performance.now() - start;
  return { checksum: digest(kept[0]), milliseconds };
});
console.log(JSON.stringify({ calls, peakBytes: peakBytes() }));
