// The hosts that `y build` can build for.

import { browser } from './browser.ts';
import { inlined } from './bundled.ts';
import { type Target, wasmUrl } from './target.ts';
import { worker } from './worker.ts';

const node: Target = {
  instantiate({ name, linker, imports }, importObject) {
    imports.push('import { readFileSync as $$read } from "node:fs";');
    return `${linker.use('instantiate')}($$read(${wasmUrl(name)}), ${importObject})`;
  },
};

export const targets = { node, browser, worker } as const satisfies Record<string, Target>;

export type TargetName = keyof typeof targets;

export function isTargetName(name: string): name is TargetName {
  return Object.hasOwn(targets, name);
}

export const NO_INLINE_WORKER = 'a worker cannot be inline: workerd runs only Wasm that is imported from a file';

/** Nothing for a worker that is asked to be inline. */
export function chooseTarget(name: TargetName, isInline: boolean): Target | undefined {
  if (!isInline) return targets[name];
  return name === 'worker' ? undefined : inlined(targets[name]);
}
