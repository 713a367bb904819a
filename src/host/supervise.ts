// Runs a job on the deep stack, while the main thread looks after its output, its memory and signals.

import { setTimeout as sleep } from 'node:timers/promises';
import { startDeepThread } from './deep-thread.ts';
import { CommandError, ENDING_SIGNALS, errorCode } from './errors.ts';
import { RESOLVE_FLAG } from './javascript-imports.ts';
import { heapLimitAbove, MEGABYTE, memoryLimitInMegabytes } from './memory.ts';
import { EngineCannotWait } from './node-version.ts';
import { OutputBuffer } from './output-buffer.ts';

export interface WorkerData<Job> {
  /** Plain data. */
  readonly job: Job;
  readonly output: SharedArrayBuffer;
}

/** What the thread says before it ends, if the program needs a newer Node. */
export const CANNOT_WAIT = 'this engine cannot wait';

/** How long output can wait in the buffer while a program computes. */
const WATCH_MILLISECONDS = 40;
/** How long the end waits for a reader that has stalled. */
const GRACE_MILLISECONDS = 1000;

/** Gives the exit code. `entry` is the file that the process started from. */
export async function supervise<Job>(entry: URL, job: Job): Promise<number> {
  const output = new OutputBuffer();
  const lastFlush = (): Promise<void> => Promise.race([output.close(), sleep(GRACE_MILLISECONDS)]);
  const memoryLimit = memoryLimitInMegabytes();
  const worker = startDeepThread(entry, {
    workerData: { job, output: output.memory } satisfies WorkerData<Job>,
    execArgv: [RESOLVE_FLAG],
    resourceLimits: heapLimitAbove(memoryLimit),
  });

  for (const signal of ENDING_SIGNALS) {
    process.on(signal, async () => {
      await lastFlush();
      // Dying of the signal tells the shell what happened, and does not wait for a thread that is blocked on input.
      process.removeAllListeners(signal);
      process.kill(process.pid, signal);
    });
  }

  let watcher: NodeJS.Timeout | undefined;
  const exitCode = await new Promise<number | 'out of memory'>((resolve, reject) => {
    worker.on('exit', resolve);
    worker.on('message', (message) => message === CANNOT_WAIT && reject(new EngineCannotWait()));
    worker.on('error', (error) =>
      errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? resolve('out of memory') : reject(error),
    );
    watcher = setInterval(() => {
      if (process.memoryUsage.rss() > memoryLimit * MEGABYTE) resolve('out of memory');
      else output.flushIfFree();
    }, WATCH_MILLISECONDS);
  }).finally(() => clearInterval(watcher));
  if (exitCode !== 'out of memory') return exitCode;

  await lastFlush();
  await worker.terminate();
  throw new CommandError(
    `ran out of memory, at the limit of ${memoryLimit} MB`,
    'Y_MEMORY_LIMIT sets the limit, in MB',
  );
}
