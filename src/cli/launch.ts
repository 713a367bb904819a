// The main thread: picks the command, and the Node and the thread that will run it.

import { engineCanWait } from '../../runtime/engine.ts';
import { explainException } from '../host/errors.ts';
import { canRunWasm, EngineCannotWait } from '../host/node-version.ts';
import { showStatusLine } from '../host/status-line.ts';
import { supervise } from '../host/supervise.ts';
import { type Command, type Invocation, nameOf, Options } from './command.ts';
import { parseCommandLine } from './command-line.ts';
import { commands } from './commands/index.ts';

/** `entry` is the file that the process started from. */
export async function launch(entry: URL): Promise<void> {
  try {
    const words = process.argv.slice(2);
    const invocation = parseCommandLine(words, commands);
    const command = commands.find((candidate) => nameOf(candidate) === invocation?.name);
    if (!invocation || !command) return;
    // `y test` does this itself, once its thread and the compiler have started from Node's code cache.
    if (command.runsManyPrograms && staysOnMainThread(command, invocation))
      (await import('../host/wasm-code.ts')).keepWasmCode();
    if (!command.runsWasm || engineCanWait()) await execute(entry, command, invocation);
    else await executeOnOlderNode(entry, words, command, invocation);
  } catch (error) {
    const { text, exitCode } = explainException(error);
    process.stderr.write(text);
    process.exitCode = exitCode;
  }
}

function staysOnMainThread({ onMainThread }: Command, { options }: Invocation): boolean {
  return typeof onMainThread === 'function' ? onMainThread(new Options(options)) : onMainThread === true;
}

async function execute(entry: URL, command: Command, invocation: Invocation): Promise<void> {
  const options = new Options(invocation.options);
  if (!command.ownsTerminal) showStatusLine();
  const staysHere = staysOnMainThread(command, invocation);
  process.exitCode = await (staysHere ? command.execute(invocation.operands, options) : supervise(entry, invocation));
}

/** A Node that cannot wait will do until a program waits, and only then is another worth fetching. */
async function executeOnOlderNode(
  entry: URL,
  words: string[],
  command: Command,
  invocation: Invocation,
): Promise<void> {
  const { installedNode, relaunch, WAITING, WASM_GC } = await import('../host/engine.ts');
  if (!canRunWasm(process.versions.node)) return relaunch(entry, words, WASM_GC);
  // These would lose their work by starting again later.
  const newer = command.runsManyPrograms && installedNode(WAITING);
  if (newer) return relaunch(entry, words, WAITING, newer);
  try {
    await execute(entry, command, invocation);
  } catch (error) {
    if (!(error instanceof EngineCannotWait)) throw error;
    await relaunch(entry, words, WAITING);
  }
}
