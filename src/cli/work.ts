// The thread with the deep stack: runs one command.

import { parentPort, workerData } from 'node:worker_threads';
import { manageHeap } from '../host/compiler-heap.ts';
import { explainException } from '../host/errors.ts';
import { EngineCannotWait } from '../host/node-version.ts';
import { shareOutput, writeError } from '../host/terminal.ts';
import { nameOf, Options } from './command.ts';
import { commands } from './commands/index.ts';
import { CANNOT_WAIT, type WorkerData } from './supervise.ts';

export async function work(): Promise<void> {
  const { invocation, output } = workerData as WorkerData;
  shareOutput(output);
  manageHeap();
  try {
    const [command] = commands.filter((candidate) => nameOf(candidate) === invocation.name);
    process.exitCode = await command.execute(invocation.operands, new Options(invocation.options));
  } catch (error) {
    const { text, exitCode } = explainException(error);
    if (error instanceof EngineCannotWait) parentPort?.postMessage(CANNOT_WAIT);
    else writeError(text);
    process.exit(exitCode);
  }
}
