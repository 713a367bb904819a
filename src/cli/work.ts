// The thread with the deep stack: runs one command.

import { workerData } from 'node:worker_threads';
import { manageHeap } from '../host/compiler-heap.ts';
import { explainException } from '../host/errors.ts';
import { shareOutput, writeError } from '../host/terminal.ts';
import { nameOf, Options } from './command.ts';
import { commands } from './commands/index.ts';
import type { WorkerData } from './supervise.ts';

export async function work(): Promise<void> {
  const { invocation, output } = workerData as WorkerData;
  shareOutput(output);
  manageHeap();
  try {
    const [command] = commands.filter((candidate) => nameOf(candidate) === invocation.name);
    process.exitCode = await command.execute(invocation.operands, new Options(invocation.options));
  } catch (error) {
    const { text, exitCode } = explainException(error);
    writeError(text);
    process.exit(exitCode);
  }
}
