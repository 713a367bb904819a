// The start of each file that `y build --command` writes. It is bundled apart, and holds nothing of the compiler.

import { isMainThread } from 'node:worker_threads';
import { engineCanWait } from '../../runtime/engine.ts';
import type { EmbeddedCommand } from '../bindings/command.ts';
import { installedNode, relaunch, WAITING, WASM_GC } from './engine.ts';
import { CommandError, explainException, messageOf } from './errors.ts';
import { canRunWasm } from './node-version.ts';
import { runMain } from './run-main.ts';
import { supervise } from './supervise.ts';
import { workSupervised } from './supervised.ts';

declare const $$command: EmbeddedCommand;

/** Unlike `y`, a command never downloads a Node. */
async function launch(entry: URL, args: string[]): Promise<void> {
  const need = $$command.canWait ? WAITING : WASM_GC;
  if ($$command.canWait ? engineCanWait() : canRunWasm(process.versions.node)) {
    process.exitCode = await supervise(entry, args);
    return;
  }
  const node = installedNode(need);
  if (!node) throw need.problem();
  await relaunch(entry, args, need, node);
}

function run(args: readonly string[]): Promise<number> {
  const { wasm, glue, canWait, imports } = $$command;
  const loaders = imports.map(([specifier, load]) => async () => {
    try {
      return await load();
    } catch (error) {
      throw new CommandError(`cannot load ${specifier}`, messageOf(error));
    }
  });
  return runMain(
    { wasm: Buffer.from(wasm, 'base64'), glue, canWait, sites: [], places: new Map(), javaScriptImports: [] },
    { args, loaders, describe: ({ message }) => `error: ${message}` },
  );
}

if (isMainThread) {
  await launch(new URL(import.meta.url), process.argv.slice(2)).catch((error) => {
    const { text, exitCode } = explainException(error);
    process.stderr.write(text);
    process.exitCode = exitCode;
  });
} else {
  await workSupervised(run);
}
