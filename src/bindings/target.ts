// What differs between the hosts that a library can be built for.

import type { CompiledModule, LibraryEntry } from '../model/compiled-module.ts';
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
  /** The glue holds the Wasm, which so needs no file. */
  readonly isInline?: boolean;
  readonly lacksStringBuiltins?: boolean;
  /** For a function of runtime/environment.ts, the export of runtime/ that takes its place. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Library methods that the Wasm must export for this target's glue. */
  readonly entries?: readonly LibraryEntry[];
  readonly addition?: Addition;
}

/** An export that a target adds to the file's own, if the Wasm has the entry for it. */
export interface Addition {
  readonly entry: string;
  /** What it is exported as. It hides a member of that name, or with `default` the file's value. */
  readonly name: string;
  /** Exports of runtime/ that are `null` unless the module calls one of the host functions listed for them. */
  readonly optionalParts?: Readonly<Record<string, readonly string[]>>;
  /** An expression, in which `$$value` is the file's value. */
  define(context: GlueContext): string;
  /** Its TypeScript type, and the comment on it. */
  readonly type: string;
  readonly doc: string;
  /** A file that the user is expected to edit, so a build replaces it only while it is as it was written. */
  starter?(name: string): readonly [file: string, text: string];
}

export function additionTo(module: CompiledModule, { addition }: Target): Addition | undefined {
  return addition && module.wasmExports.includes(addition.entry) ? addition : undefined;
}

/** For workerd and Wrangler, which take a specifier for a file's name and not for a URL. */
export function wasmSpecifier(name: string): string {
  return quote(`./${name}.wasm`);
}

export function wasmUrl(name: string): string {
  return `new URL(${wasmSpecifier(encodeURIComponent(name))}, import.meta.url)`;
}

/** For a host with no process and no file system. */
export const webEnvironment: Readonly<Record<string, string>> = {
  programArguments: 'noArguments',
  environmentVariable: 'noEnvironmentVariable',
  writeOutput: 'logOutput',
  writeError: 'logError',
  readInputChunk: 'unavailable',
  readFileBytes: 'unavailable',
  writeFileContent: 'unavailable',
  exitOrExplainFailure: 'explainFailure',
};
