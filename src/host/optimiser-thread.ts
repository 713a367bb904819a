// The thread of optimiser.ts.

import module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { answerCalls } from './deep-thread.ts';

// Binaryen is itself Wasm. To optimise that costs the engine more time than one build gets back.
setFlagsFromString('--no-wasm-tier-up');
setFlagsFromString('--no-wasm-dynamic-tiering');
module.enableCompileCache?.();
answerCalls((await import('../wasm/binaryen.ts')).optimise);
