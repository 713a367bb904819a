// Turns the IR into a Wasm binary, with the tables that its glue needs.

import type { IrModule } from '../ir/nodes.ts';
import type { CompiledModule, CompileOptions } from '../model/compiled-module.ts';
import type { Source } from '../source/source.ts';
import { emitText } from './text.ts';

export type EmittedModule = Omit<CompiledModule, 'javaScriptImports' | 'library' | 'ir'>;

/** In instructions. Binaryen's time grows with the square of a function's size, and `-O3` saves little space. */
const LARGEST_OPTIMISED_FUNCTION = 4000;
const LARGEST_OPTIMISED_MODULE = 150_000;
const LARGEST_FULLY_OPTIMISED_MODULE = 2500;

function optimisationLevel(sizes: readonly number[]): number {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total > LARGEST_OPTIMISED_MODULE || sizes.some((size) => size > LARGEST_OPTIMISED_FUNCTION)) return 0;
  return total > LARGEST_FULLY_OPTIMISED_MODULE ? 1 : 3;
}

export async function emit(module: IrModule, options: CompileOptions): Promise<EmittedModule> {
  const { assemble } = await import('./binaryen.ts');
  const { text, strings, sites, methods, files, sizes } = emitText(module, options.debug !== undefined);
  const keepsNames = options.names === true || options.debug !== undefined;
  const {
    wasm,
    sourceMap,
    text: wat,
    imports,
    exports,
  } = assemble(text, {
    level: options.optimize === false ? 0 : optimisationLevel(sizes),
    keepsNames,
    sourceMapUrl: options.debug?.sourceMapUrl,
    printsText: options.emit?.includes('wat') === true,
  });
  const usedStrings = new Set(imports.get('s')?.map(Number));
  return {
    wasm,
    wat,
    sourceMap: sourceMap && withSources(sourceMap, files),
    strings: strings
      .map((string, index) => (usedStrings.has(index) ? string : ''))
      .slice(0, strings.findLastIndex((_, index) => usedStrings.has(index)) + 1),
    stringBuiltins: imports.get('wasm:js-string') ?? [],
    hostFunctions: imports.get('host') ?? [],
    wasmExports: exports,
    sites,
    methods: keepsNames ? methods : new Map(),
  };
}

function withSources(sourceMap: string, files: readonly Source[]): string {
  const map: { sources: string[] } = JSON.parse(sourceMap);
  const used = map.sources.map((index) => files[Number(index)]);
  return JSON.stringify({
    ...map,
    sources: used.map((source) => source.name),
    sourcesContent: used.map((source) => source.text),
  });
}
