// Chooses which of Binaryen's passes each function gets.
//
// They make code smaller, and hardly faster, since an engine's optimiser does the same work. None of them looks at a
// function's callers or at the other users of a type, so its code does not depend on the rest of the module.

import type { Func } from '../ir/nodes.ts';
import type { EmittedCode } from './module.ts';

const passes = (names: string): readonly string[] => names.split(/\s+/);

/** Only small functions that have no calls or loops are copied. */
export const FIRST_PASSES: readonly string[] = ['no-inline', 'inlining'];

/** The helpers that exist to save bytes. */
export const NEVER_INLINED = '*.compact*';

const THOROUGH_PASSES: readonly string[] = passes(`ssa-nomerge remove-unused-brs remove-unused-names
  optimize-instructions precompute simplify-locals-nostructure vacuum coalesce-locals simplify-locals vacuum
  reorder-locals code-folding merge-blocks remove-unused-brs remove-unused-names optimize-instructions rse vacuum`);

/** Generic code repeats many of its casts and reads. */
const GENERIC_PASSES = ['local-cse', ...THOROUGH_PASSES];

/** Most of the saving, in about half of the time. */
const BRIEF_PASSES = passes(`remove-unused-brs remove-unused-names simplify-locals-nostructure coalesce-locals
  optimize-instructions vacuum reorder-locals`);

/** They drop what is unused or repeated, and give the shortest indexes to what is used most. */
export const LAST_PASSES: readonly string[] = passes(
  'duplicate-function-elimination remove-unused-module-elements reorder-globals reorder-types',
);

/** In bytes. The time of several passes grows with the square of a function's size. */
const LARGEST_THOROUGH = 16_000;
const LARGEST_BRIEF = 64_000;

/** In bytes. Past these, the passes would take seconds to save a few hundredths of the rest. */
const MOST_TYPED = 200_000;
const MOST_GENERIC = 100_000;
/** Merely to read and write a module this large takes Binaryen longer than all those passes. */
const LARGEST_MODULE = 1_000_000;

/** By the name of each function, helpers included. Absent if too little of the module would get any. */
export function choosePasses({ declarations, functions }: EmittedCode): Map<string, readonly string[]> | undefined {
  const chosen = new Map(declarations.module.functions.map(({ entity }) => [entity.name, THOROUGH_PASSES]));
  let [typed, generic] = [0, 0];
  for (const [func, { entity, body }] of functions) {
    if (func.prefersSize) generic += body.length;
    else typed += body.length;
    const isPastBudget = func.prefersSize ? generic > MOST_GENERIC : typed > MOST_TYPED;
    chosen.set(entity.name, isPastBudget ? [] : passesFor(func, body.length));
  }
  return typed + generic > LARGEST_MODULE ? undefined : chosen;
}

function passesFor({ prefersSize, isCold, isFallback, isBulk }: Func, bytes: number): readonly string[] {
  if (isBulk || bytes > LARGEST_BRIEF) return [];
  if (isCold || isFallback || bytes > LARGEST_THOROUGH) return BRIEF_PASSES;
  return prefersSize ? GENERIC_PASSES : THOROUGH_PASSES;
}
