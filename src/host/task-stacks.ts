// Sizes the stacks that V8 makes for tasks, which by default hold about 15,000 calls.

import { setFlagsFromString } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';

/** They hold 1,000,000 and 100,000 frames of up to 500 bytes. Memory is taken only as a stack grows. */
const DEEP_KILOBYTES = 500_000;
const USUAL_KILOBYTES = 50_000;

let present = 0;

/** Call it just before a task starts. */
export function reserveStack(isDeep: boolean): void {
  const wanted = isDeep ? DEEP_KILOBYTES : USUAL_KILOBYTES;
  // V8 caps a task's stack at the size that it takes a thread's to have, which must not be more than the truth.
  if (wanted === present || (resourceLimits.stackSizeMb ?? 0) * 1024 < DEEP_KILOBYTES) return;
  if (present === 0) setFlagsFromString(`--stack-size=${DEEP_KILOBYTES}`);
  setFlagsFromString(`--wasm-stack-switching-stack-size=${wanted}`);
  present = wanted;
}
