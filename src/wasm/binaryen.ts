// Optimises a Wasm binary with Binaryen, and prints one as text. Importing this file is slow, so only a build does.

import binaryen from 'binaryen';
import type { Import } from './binary/sections.ts';
import type { EmittedCode } from './module.ts';

export interface OptimiserOptions {
  readonly functions: EmittedCode['functions'];
  readonly keepsNames: boolean;
  readonly printsText: boolean;
}

export interface Optimised {
  readonly wasm: Uint8Array;
  readonly wat: string | undefined;
  /** What is still imported. */
  readonly imports: readonly Pick<Import, 'from' | 'field'>[];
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

/** In bytes. Binaryen's time grows with the square of a function's size, and `-O3` saves little space. */
const LARGEST_OPTIMISED_FUNCTION = 24_000;
const LARGEST_OPTIMISED_MODULE = 900_000;
const LARGEST_FULLY_OPTIMISED_MODULE = 15_000;

function optimisationLevel(sizes: readonly number[]): number {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total > LARGEST_OPTIMISED_MODULE || sizes.some((size) => size > LARGEST_OPTIMISED_FUNCTION)) return 0;
  return total > LARGEST_FULLY_OPTIMISED_MODULE ? 1 : 3;
}

export function optimise(bytes: Uint8Array, { functions, keepsNames, printsText }: OptimiserOptions): Optimised {
  const level = optimisationLevel([...functions.values()].map(({ body }) => body.length));
  binaryen.setDebugInfo(keepsNames);
  binaryen.setClosedWorld(true);
  // Every check is an explicit test and `throw`.
  binaryen.setTrapsNeverHappen(true);
  binaryen.setOptimizeLevel(level);
  binaryen.setShrinkLevel(0);
  // The IR's inliner has chosen what stays a function, for speed and for stack traces.
  binaryen.setOneCallerInlineMaxSize(keepsNames ? 0 : 20);
  return withModule(bytes, (module) => {
    if (!module.validate()) throw new Error('the generated Wasm is not valid');
    if (level > 0) module.optimize();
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
