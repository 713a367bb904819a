// The main thread: picks the command, and the Node and the thread that will run it.

import { explainException } from '../host/errors.ts';
import { canRunWasm } from '../host/node-version.ts';
import { nameOf, Options } from './command.ts';
import { parseCommandLine } from './command-line.ts';
import { commands } from './commands/index.ts';
import { supervise } from './supervise.ts';

/** `entry` is the file that the process started from. */
export async function launch(entry: URL): Promise<void> {
  try {
    const words = process.argv.slice(2);
    const invocation = parseCommandLine(words, commands);
    const command = commands.find((candidate) => nameOf(candidate) === invocation?.name);
    if (!invocation || !command) return;
    const options = new Options(invocation.options);
    const { onMainThread } = command;
    if (command.runsManyPrograms) (await import('../host/wasm-code.ts')).keepWasmCode();
    if (command.runsWasm && !canRunWasm(process.versions.node))
      await (await import('../host/engine.ts')).relaunch(entry, words);
    else if (typeof onMainThread === 'function' ? onMainThread(options) : onMainThread)
      process.exitCode = await command.execute(invocation.operands, options);
    else process.exitCode = await supervise(entry, invocation);
  } catch (error) {
    const { text, exitCode } = explainException(error);
    process.stderr.write(text);
    process.exitCode = exitCode;
  }
}
