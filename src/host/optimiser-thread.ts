// The thread of optimiser.ts.

import module from 'node:module';
import { answerCalls } from './deep-thread.ts';

module.enableCompileCache?.();
answerCalls((await import('../wasm/binaryen.ts')).optimise);
