// Steps round a fault of V8 13 (Node 24) in a process that has several threads and drops Wasm instances.

import { setFlagsFromString } from 'node:v8';

/**
 * One thread can free the code that a dropped instance called its imports through just as another thread takes it up,
 * which kills the process. So single functions are never freed; whole modules still are.
 * A changed flag voids Node's own code cache and slows each new thread, so call this only where it is needed.
 */
export function keepWasmCode(): void {
  if (process.versions.v8.startsWith('13.')) setFlagsFromString('--no-wasm-code-gc');
}
