// Calls the exports that a target asked the compiler for.

import { explainFailure } from './failure.ts';
import { wasm } from './instance.ts';

/** The call starts with no context provided, and leaves none behind. `label` is what errors call it. */
export function callEntry<Result>(name: string, label: string, ...args: unknown[]): Result {
  const exports = wasm as Record<string, ((...values: unknown[]) => unknown) | undefined>;
  const contexts = exports.enter?.();
  try {
    return exports[name]?.(...args) as Result;
  } catch (thrown) {
    throw explainFailure(thrown, label);
  } finally {
    exports.leave?.(contexts);
  }
}
