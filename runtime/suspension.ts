// What a module that can wait needs of its engine: JavaScript Promise Integration.

import { scheduler } from './tasks.ts';

type Export = (...values: unknown[]) => unknown;

interface PromiseIntegration {
  readonly Suspending?: new (fn: unknown) => WebAssembly.ImportValue;
  promising(fn: unknown): Export;
}

/** An import whose promise the Wasm waits for. */
export function suspending(fn: unknown): WebAssembly.ImportValue {
  const { Suspending } = WebAssembly as unknown as PromiseIntegration;
  if (Suspending) return new Suspending(fn);
  throw new Error(
    'This module waits, so it needs an engine with JavaScript Promise Integration, such as Node 24 or Chrome 137',
  );
}

/** A JavaScript frame cannot be suspended, so whatever JavaScript calls is outside any task. */
export function withWaiting(exports: WebAssembly.Exports): WebAssembly.Exports {
  const starters: Record<string, Export> = {};
  scheduler.promising = (name) =>
    (starters[name] ??= (WebAssembly as unknown as PromiseIntegration).promising(exports[name]));
  const outsideTasks =
    (fn: Export): Export =>
    (...args) => {
      const { current } = scheduler;
      scheduler.current = undefined;
      try {
        return fn(...args);
      } finally {
        scheduler.current = current;
      }
    };
  return Object.fromEntries(
    Object.entries(exports).map(([name, it]) => [name, typeof it === 'function' ? outsideTasks(it as Export) : it]),
  );
}
