// Assembles and optimises WAT with Binaryen. Importing this file is slow, so only a build does.

import binaryen from 'binaryen';

export interface AssemblyOptions {
  readonly level: number;
  readonly keepsNames: boolean;
  readonly sourceMapUrl: string | undefined;
  readonly printsText: boolean;
}

export interface Assembly {
  readonly wasm: Uint8Array;
  readonly sourceMap: string | undefined;
  readonly text: string | undefined;
  /** What is still imported, by module. */
  readonly imports: ReadonlyMap<string, readonly string[]>;
  readonly exports: readonly string[];
}

const { Features } = binaryen;

/** Those that Node 22, the browsers, workerd, Deno and Bun all have. */
const FEATURES =
  Features.MutableGlobals |
  Features.SignExt |
  Features.NontrappingFPToInt |
  Features.BulkMemory |
  Features.ReferenceTypes |
  Features.Multivalue |
  Features.ExceptionHandling |
  Features.TailCall |
  Features.GC;

/** The typings leave out the features, without which GC types do not parse. */
const parseText = binaryen.parseText as (text: string, features: number) => binaryen.Module;

export function assemble(text: string, options: AssemblyOptions): Assembly {
  binaryen.setDebugInfo(options.keepsNames);
  binaryen.setClosedWorld(true);
  // Every check is an explicit test and `throw`.
  binaryen.setTrapsNeverHappen(true);
  binaryen.setOptimizeLevel(options.level);
  binaryen.setShrinkLevel(0);
  // The IR's inliner has chosen what stays a function, for speed and for stack traces.
  binaryen.setOneCallerInlineMaxSize(options.keepsNames ? 0 : 20);
  const module = parseText(text, FEATURES);
  try {
    module.setFeatures(FEATURES);
    if (!module.validate()) throw new Error('the generated Wasm is not valid');
    // Each method keeps its frame in a stack trace.
    if (options.sourceMapUrl !== undefined) keepCalls(module);
    if (options.level > 0) module.optimize();
    const { sourceMapUrl } = options;
    const { binary, sourceMap } =
      sourceMapUrl === undefined
        ? { binary: module.emitBinary(), sourceMap: undefined }
        : module.emitBinary(sourceMapUrl);
    const exports = range(module.getNumExports()).map(
      (index) => binaryen.getExportInfo(module.getExportByIndex(index)).name,
    );
    return {
      wasm: binary,
      sourceMap: sourceMap ?? undefined,
      text: options.printsText ? module.emitText() : undefined,
      imports: importsOf(module),
      exports,
    };
  } finally {
    module.dispose();
  }
}

function keepCalls(module: binaryen.Module): void {
  binaryen.setPassArgument('no-inline', '*');
  module.runPasses(['no-inline']);
}

function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

function importsOf(module: binaryen.Module): Map<string, string[]> {
  const all = [
    ...range(module.getNumFunctions()).map((index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index))),
    ...range(module.getNumGlobals()).map((index) => binaryen.getGlobalInfo(module.getGlobalByIndex(index))),
  ];
  const imports = new Map<string, string[]>();
  for (const { module: from, base } of all) if (from && base) imports.set(from, [...(imports.get(from) ?? []), base]);
  return imports;
}
