// Binaryen on a thread of its own, where it loads while the compiler's first phases run.

import type { CompileOptions, Optimised, OptimiserRequest } from '../model/compiled-module.ts';
import { deepCaller } from './deep-thread.ts';

const threadFile = import.meta.url.endsWith('.ts') ? './optimiser-thread.ts' : './optimiser-thread.js';

export function startOptimiser(): CompileOptions['optimiser'] {
  const optimise = deepCaller<[OptimiserRequest], Optimised>(new URL(threadFile, import.meta.url));
  optimise.start();
  return optimise;
}
