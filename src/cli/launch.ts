// The main thread: picks the command, finds a Node for it, and watches over the thread that runs it.

import { setTimeout as sleep } from 'node:timers/promises';
import { type Invocation, nameOf, Options } from './command.ts';
import { parseCommandLine } from './command-line.ts';
import { commands } from './commands/index.ts';
import { startDeepThread } from './deep-thread.ts';
import { CommandError, errorCode, explainException } from './errors.ts';
import { canRunWasm } from './node-version.ts';
import { OutputBuffer } from './output-buffer.ts';

export interface WorkerData {
  readonly invocation: Invocation;
  readonly output: SharedArrayBuffer;
}

/** How long output can wait in the buffer while a program computes. */
const FLUSH_MILLISECONDS = 40;
/** How long a signal waits for a reader that has stalled. */
const GRACE_MILLISECONDS = 1000;

/** `entry` is the file that the process started from. */
export async function launch(entry: URL): Promise<void> {
  try {
    const words = process.argv.slice(2);
    const invocation = parseCommandLine(words, commands);
    const command = commands.find((candidate) => nameOf(candidate) === invocation?.name);
    if (!invocation || !command) return;
    if (command.runsWasm && !canRunWasm(process.versions.node))
      await (await import('./engine.ts')).relaunch(entry, words);
    else if (!command.onMainThread) process.exitCode = await supervise(entry, invocation);
    else process.exitCode = await command.execute(invocation.operands, new Options(invocation.options));
  } catch (error) {
    const { text, exitCode } = explainException(error);
    process.stderr.write(text);
    process.exitCode = exitCode;
  }
}

async function supervise(entry: URL, invocation: Invocation): Promise<number> {
  const output = new OutputBuffer();
  const workerData: WorkerData = { invocation, output: output.memory };
  // The flag lets a `js:` import name a package that lies beside the Y file.
  const worker = startDeepThread(entry, { workerData, execArgv: ['--experimental-import-meta-resolve'] });
  const flusher = setInterval(() => output.flushIfFree(), FLUSH_MILLISECONDS);

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, async () => {
      await Promise.race([output.close(), sleep(GRACE_MILLISECONDS)]);
      // Dying of the signal tells the shell what happened, and does not wait for a thread that is blocked on input.
      process.removeAllListeners(signal);
      process.kill(process.pid, signal);
    });
  }

  try {
    return await new Promise((resolve, reject) => worker.on('exit', resolve).on('error', reject));
  } catch (error) {
    if (errorCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    await Promise.race([output.close(), sleep(GRACE_MILLISECONDS)]);
    throw new CommandError('ran out of memory', 'NODE_OPTIONS=--max-old-space-size=MEGABYTES raises the limit');
  } finally {
    clearInterval(flusher);
  }
}
