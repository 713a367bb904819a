// The thread that `supervise` starts: does its job, and ends with the job's exit code.

import { parentPort, workerData } from 'node:worker_threads';
import { explainException } from './errors.ts';
import { EngineCannotWait } from './node-version.ts';
import { CANNOT_WAIT, type WorkerData } from './supervise.ts';
import { shareOutput, writeError } from './terminal.ts';

export async function workSupervised<Job>(perform: (job: Job) => Promise<number>): Promise<void> {
  const { job, output } = workerData as WorkerData<Job>;
  shareOutput(output);
  try {
    process.exitCode = await perform(job);
  } catch (error) {
    const { text, exitCode } = explainException(error);
    if (error instanceof EngineCannotWait) parentPort?.postMessage(CANNOT_WAIT);
    else writeError(text);
    process.exit(exitCode);
  }
}
