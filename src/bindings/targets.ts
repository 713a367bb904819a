// What differs between the hosts that a library can be built for.

import type { CompiledModule, LibraryEntry } from '../wasm/compiled-module.ts';
import { quote } from './javascript.ts';
import type { Linker } from './linker.ts';

/** What a target may use while the glue is written. */
export interface GlueContext {
  readonly module: CompiledModule;
  /** The output files are this and an extension. */
  readonly name: string;
  readonly linker: Linker;
  /** Import declarations, for the top of the glue. Their variables should start with `$$`. */
  readonly imports: string[];
}

export interface Target {
  /** Given an expression for the imports of the Wasm, gives one for the exports of its instance. */
  instantiate(context: GlueContext, imports: string): string;
  /** For a function of runtime/environment.ts, the export of runtime/ that takes its place. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Library methods that the Wasm must export for this target's glue. */
  readonly entries?: readonly LibraryEntry[];
}

export function wasmUrl(name: string): string {
  return `new URL(${quote(`./${encodeURIComponent(name)}.wasm`)}, import.meta.url)`;
}

const node: Target = {
  instantiate({ name, linker, imports }, importObject) {
    imports.push('import { readFileSync as $$read } from "node:fs";');
    return `${linker.use('instantiate')}($$read(${wasmUrl(name)}), ${importObject})`;
  },
};

export const targets = { node } as const satisfies Record<string, Target>;

export type TargetName = keyof typeof targets;

export function isTargetName(name: string): name is TargetName {
  return Object.hasOwn(targets, name);
}
