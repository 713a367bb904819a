// Which versions of Node can run what the compiler emits.

import { engineCanWait } from '../../runtime/engine.ts';
import { CommandError } from './errors.ts';

/** Node has Wasm GC from 22.0, and from 22.3 all else that the glue uses. */
export function canRunWasm(version: string): boolean {
  const [major, minor] = version.replace(/^v/, '').split('.').map(Number);
  return major > 22 || (major === 22 && minor >= 3);
}

/** The command starts again on a newer Node when this ends it. */
export class EngineCannotWait extends CommandError {
  constructor() {
    super(
      `this program waits, and Node ${process.versions.node} has no JavaScript Promise Integration`,
      'install the latest Node 24 or a later one, or set Y_NODE to the path of one',
    );
  }
}

export function requireEngineFor({ canWait }: { readonly canWait: boolean }): void {
  if (canWait && !engineCanWait()) throw new EngineCannotWait();
}
