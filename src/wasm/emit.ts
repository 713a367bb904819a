// Turns the IR into a Wasm binary, with the tables that its glue needs.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { IrModule } from '../ir/nodes.ts';
import type { CompiledModule, CompileOptions, Optimised, OptimiserRequest } from '../model/compiled-module.ts';
import type { Source } from '../source/source.ts';
import { encode, exportsOf, orderByUse } from './binary/sections.ts';
import { sourceMapOf } from './binary/source-map.ts';
import { choosePasses } from './effort.ts';
import { exceededLimit } from './limits.ts';
import { type EmittedCode, emitModule } from './module.ts';

export type EmittedModule = Omit<CompiledModule, 'javaScriptImports' | 'library' | 'ir'>;

type Settings = CompileOptions & Pick<OptimiserRequest, 'keepsNames' | 'printsText'>;
type Binary = Optimised & { readonly sourceMap?: string };

/** Gives an error if the module would be past a limit of the engines. */
export async function emit(
  module: IrModule,
  entry: Source,
  options: CompileOptions,
): Promise<EmittedModule | Diagnostic> {
  const { debug } = options;
  const keepsNames = options.names === true || debug !== undefined;
  const code = emitModule(module, options);
  const error = exceededLimit(code, { source: entry, start: 0, end: 1 });
  if (error) return error;
  const { declarations, functions } = code;
  const printsText = options.emit?.includes('wat') === true;
  // Binaryen cannot read a source map, so a debug build keeps the code that its map describes.
  const finish = options.optimize === false || options.quick || debug ? asEmitted : optimised;
  const { wasm, wat, imports, sourceMap } = await finish(code, { ...options, keepsNames, printsText });

  const importedFrom = (wanted: string): string[] =>
    imports.flatMap(({ from, field }) => (from === wanted ? field : []));
  const usedStrings = new Set(importedFrom('s').map(Number));
  const { strings, sites } = declarations;
  const named = keepsNames ? [...functions] : [];
  return {
    wasm,
    wat,
    sourceMap,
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

async function asEmitted(
  { declarations: { module } }: EmittedCode,
  { debug, keepsNames, printsText }: Settings,
): Promise<Binary> {
  const { bytes, places } = encode(module, {
    names: keepsNames ? 'functions' : 'none',
    sourceMapUrl: debug?.sourceMapUrl,
  });
  const wat = printsText
    ? (await import('./binaryen.ts')).disassemble(encode(module, { names: 'all' }).bytes)
    : undefined;
  return { wasm: bytes, wat, imports: module.imports, sourceMap: debug && sourceMapOf(places) };
}

async function optimised(code: EmittedCode, settings: Settings): Promise<Binary> {
  const { optimiser, keepsNames, printsText } = settings;
  const passes = choosePasses(code);
  if (!passes) {
    orderByUse(code.declarations.module);
    return asEmitted(code, settings);
  }
  const optimise = optimiser ?? (await import('./binaryen.ts')).optimise;
  const { bytes } = encode(code.declarations.module, { names: 'all' });
  return optimise({ wasm: bytes, passes, keepsNames, printsText });
}
