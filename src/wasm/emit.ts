// Turns the IR into a Wasm binary, with the tables that its glue needs.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { IrModule } from '../ir/nodes.ts';
import type { CompiledModule, CompileOptions } from '../model/compiled-module.ts';
import type { Source } from '../source/source.ts';
import { encode, exportsOf } from './binary/sections.ts';
import { sourceMapOf } from './binary/source-map.ts';
import { exceededLimit } from './limits.ts';
import { emitModule } from './module.ts';

export type EmittedModule = Omit<CompiledModule, 'javaScriptImports' | 'library' | 'ir'>;

/** Gives an error if the module would be past a limit of the engines. */
export async function emit(
  module: IrModule,
  entry: Source,
  options: CompileOptions,
): Promise<EmittedModule | Diagnostic> {
  const { debug } = options;
  const keepsNames = options.names === true || debug !== undefined;
  const printsText = options.emit?.includes('wat') === true;
  // Binaryen cannot read a source map, so a debug build keeps the code that its map describes.
  const usesBinaryen = options.optimize !== false && !options.quick && !debug;
  const code = emitModule(module, debug !== undefined);
  const error = exceededLimit(code, { source: entry, start: 0, end: 1 });
  if (error) return error;
  const { declarations, functions } = code;
  const direct = encode(declarations.module, {
    names: usesBinaryen ? 'all' : keepsNames ? 'functions' : 'none',
    sourceMapUrl: debug?.sourceMapUrl,
  });
  const { wasm, wat, imports } = usesBinaryen
    ? (await import('./binaryen.ts')).optimise(direct.bytes, { code, keepsNames, printsText })
    : {
        wasm: direct.bytes,
        wat: printsText
          ? (await import('./binaryen.ts')).disassemble(encode(declarations.module, { names: 'all' }).bytes)
          : undefined,
        imports: declarations.module.imports,
      };

  const importedFrom = (wanted: string): string[] =>
    imports.flatMap(({ from, field }) => (from === wanted ? field : []));
  const usedStrings = new Set(importedFrom('s').map(Number));
  const { strings, sites } = declarations;
  const named = keepsNames ? [...functions] : [];
  return {
    wasm,
    wat,
    sourceMap: debug && sourceMapOf(direct.places),
    strings: strings
      .map((string, index) => (usedStrings.has(index) ? string : ''))
      .slice(0, strings.findLastIndex((_, index) => usedStrings.has(index)) + 1),
    stringBuiltins: importedFrom('wasm:js-string'),
    hostFunctions: importedFrom('host'),
    wasmExports: exportsOf(declarations.module).map(([name]) => name),
    sites: [...sites.keys()],
    methods: new Map(named.flatMap(([{ method }, { entity }]) => (method ? [[entity.name, method]] : []))),
  };
}
