// Calls between Y and JavaScript, and what becomes of a failure on its way through the other's frames.

import { ExitSignal } from './exit.ts';
import { explainFailure, isOverflow, type YError } from './failure.ts';
import { wasm } from './instance.ts';

/** Stands in for the result of JavaScript code that threw. */
export const lastThrown: { message: string } = { message: '' };

/** What Wasm threw for each error that JavaScript was shown, to be thrown again if the error comes back. */
const wasmExceptions: WeakMap<object, unknown> = new WeakMap();

/** How many calls of JavaScript are under way, and the `os.exit` that is unwinding them. */
const calls: { depth: number; exit?: ExitSignal } = { depth: 0 };

/** Runs JavaScript code for Y. Gives its result, or `lastThrown`. */
export function attempt(action: () => unknown): unknown {
  let result: unknown = lastThrown;
  calls.depth++;
  try {
    result = action();
  } catch (thrown) {
    const original = wasmExceptions.get(thrown as object);
    if (original) throw original;
    lastThrown.message = messageOf(thrown);
  } finally {
    calls.depth--;
  }
  resumeExit();
  return result;
}

/** Throws what `try` must not catch. */
function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) {
    const overflowed = thrown.name === 'YError' && (thrown as YError).reason.startsWith('ran out of stack');
    if (overflowed || isOverflow(thrown)) throw thrown;
  }
  try {
    return String((thrown as Error | undefined)?.message ?? thrown);
  } catch {
    return 'JavaScript threw a value that has no text';
  }
}

/** JavaScript may have caught the signal, but it cannot call the exit off. */
export function resumeExit(): void {
  const { exit } = calls;
  calls.exit = undefined;
  if (exit) throw exit;
}

/** With no Y code below to unwind, as in a timer or a promise's callback, the process ends here. */
export function noteExit(thrown: unknown): void {
  if (!(thrown instanceof ExitSignal)) return;
  if (calls.depth === 0) process.exit(thrown.code);
  calls.exit = thrown;
}

/** Calls a Y function for JavaScript. It sees the contexts of whatever Y code is still running. */
export function callBack(pinned: unknown, args: readonly unknown[]): unknown {
  const { apply, enter, leave } = wasm as Record<string, ((...values: unknown[]) => unknown) | undefined>;
  const contexts = enter?.();
  leave?.(contexts);
  try {
    return apply?.(pinned, args);
  } catch (thrown) {
    leave?.(contexts);
    noteExit(thrown);
    const error = explainFailure(thrown, 'a function that JavaScript called');
    if (error !== thrown) wasmExceptions.set(error as object, thrown);
    throw error;
  }
}
