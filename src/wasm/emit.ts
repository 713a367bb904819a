// Turns the IR into a Wasm binary, with the tables that its glue needs.

import type { IrModule } from '../ir/nodes.ts';
import type { Source } from '../syntax/source.ts';
import type { CompiledModule, CompileOptions } from './compiled-module.ts';
import { emitText } from './text.ts';

export type EmittedModule = Omit<CompiledModule, 'javaScriptImports' | 'library' | 'ir'>;

/** Some of Binaryen's passes take time that grows with the square of a function's size. */
const LARGEST_OPTIMISED_FUNCTION = 20_000;

export async function emit(module: IrModule, options: CompileOptions): Promise<EmittedModule> {
  const { assemble } = await import('./binaryen.ts');
  const { text, strings, sites, methods, files, largest } = emitText(module, options.debug !== undefined);
  const keepsNames = options.names === true || options.debug !== undefined;
  const {
    wasm,
    sourceMap,
    text: wat,
    imports,
    exports,
  } = assemble(text, {
    optimize: options.optimize !== false && largest <= LARGEST_OPTIMISED_FUNCTION,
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
