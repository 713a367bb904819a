// Binaryen on a thread of its own, where it loads while the compiler's first phases run.

import module from 'node:module';
import type { CompileOptions, Optimised, OptimiserRequest } from '../model/compiled-module.ts';
import type { Source } from '../source/source.ts';
import { deepCaller } from './deep-thread.ts';

/** A longer one may give a module too large for Binaryen, whose 200 MB would then be held for nothing. */
const LONGEST_SURE_SOURCE = 200_000;

const threadFile = import.meta.url.endsWith('.ts') ? './optimiser-thread.ts' : './optimiser-thread.js';

/** Only for a process that runs no other Wasm, since the thread changes the engine's flags. */
export function startOptimiser({ text }: Source): CompileOptions['optimiser'] {
  // What is cached after that change would be refused at the next start.
  module.flushCompileCache?.();
  const optimise = deepCaller<[OptimiserRequest], Optimised>(new URL(threadFile, import.meta.url));
  if (text.length < LONGEST_SURE_SOURCE) optimise.start();
  return optimise;
}
