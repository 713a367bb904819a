// `checkProgram` and `runProgram` on a thread with the stack that `y run` has. Setups must be plain data.

import { isMainThread } from 'node:worker_threads';
import { answerCalls, deepCaller } from '../../src/host/deep-thread.ts';
import type * as support from './run.ts';

type Name = 'checkProgram' | 'runProgram';

if (!isMainThread) {
  answerCalls(async (name: Name, text: string, setup?: support.RunSetup) =>
    (await import('./run.ts'))[name](text, setup),
  );
}

const call = deepCaller(new URL(import.meta.url));

export const checkOnDeepStack = ((...args) => call('checkProgram', ...args)) as typeof support.checkProgram;
export const runOnDeepStack = ((...args) => call('runProgram', ...args)) as typeof support.runProgram;
