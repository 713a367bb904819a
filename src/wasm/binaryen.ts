// Optimises a Wasm binary with Binaryen, and prints one as text. Importing this file is slow, so only a build does.

import binaryen from 'binaryen';
import type { Optimised, OptimiserRequest } from '../model/compiled-module.ts';
import { FIRST_PASSES, LAST_PASSES, NEVER_INLINED } from './effort.ts';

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

/** The typings leave out the features, without which GC types cannot be read. */
const readBinary = binaryen.readBinary as (bytes: Uint8Array, features: number) => binaryen.Module;

function withModule<Result>(bytes: Uint8Array, use: (module: binaryen.Module) => Result): Result {
  const module = readBinary(bytes, FEATURES);
  try {
    module.setFeatures(FEATURES);
    return use(module);
  } finally {
    module.dispose();
  }
}

export function disassemble(bytes: Uint8Array): string {
  return withModule(bytes, (module) => module.emitText());
}

export function optimise({ wasm, passes, keepsNames, printsText }: OptimiserRequest): Optimised {
  binaryen.setDebugInfo(keepsNames);
  binaryen.setClosedWorld(true);
  // Every check is an explicit test and `throw`.
  binaryen.setTrapsNeverHappen(true);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // Whether a function has one caller depends on what else is exported.
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setPassArgument('no-inline', NEVER_INLINED);
  return withModule(wasm, (module) => {
    if (!module.validate()) throw new Error('the generated Wasm is not valid');
    module.runPasses([...FIRST_PASSES]);
    for (const [name, chosen] of passes) {
      // It is gone if all its calls were inlined.
      const func = module.getFunction(name);
      if (func && chosen.length > 0) module.runPassesOnFunction(func, [...chosen]);
    }
    module.runPasses([...LAST_PASSES]);
    return { wasm: module.emitBinary(), wat: printsText ? module.emitText() : undefined, imports: importsOf(module) };
  });
}

function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

function importsOf(module: binaryen.Module): Optimised['imports'] {
  const all = [
    ...range(module.getNumFunctions()).map((index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index))),
    ...range(module.getNumGlobals()).map((index) => binaryen.getGlobalInfo(module.getGlobalByIndex(index))),
  ];
  return all.flatMap(({ module: from, base: field }) => (from && field ? { from, field } : []));
}
