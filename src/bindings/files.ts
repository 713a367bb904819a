// The files that make up a built library.

import type { CompiledModule } from '../model/compiled-module.ts';
import { libraryDeclarations } from './declarations.ts';
import { type LibraryOptions, libraryGlue } from './library-glue.ts';
import { additionTo } from './target.ts';

export type OutputFiles = Map<string, string | Uint8Array>;

export function libraryFiles(module: CompiledModule, options: LibraryOptions): OutputFiles {
  const { name } = options;
  const addition = additionTo(module, options.target);
  const files: (readonly [string, string | Uint8Array | undefined])[] = [
    [`${name}.wasm`, options.target.isInline ? undefined : module.wasm],
    [`${name}.mjs`, libraryGlue(module, options)],
    [`${name}.d.mts`, module.library && libraryDeclarations(module.library, addition)],
    ...(addition?.starter ? [addition.starter(name)] : []),
    [sourceMapName(name), module.sourceMap],
    ...listings(module, name),
  ];
  return new Map(files.flatMap(([file, content]) => (content === undefined ? [] : [[file, content] as const])));
}

/** What `--emit` asked for. */
export function listings({ ir, wat }: CompiledModule, name: string): [string, string][] {
  return Object.entries({ ir, wat }).flatMap(([form, text]) => (text === undefined ? [] : [[`${name}.${form}`, text]]));
}

export function sourceMapName(name: string): string {
  return `${name}.wasm.map`;
}
