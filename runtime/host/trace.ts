// A Wasm exception has no stack trace, so a debug build takes one just before it raises an error.

export const lastRaise: { stack?: string } = {};

export function noteRaise(): void {
  const { stackTraceLimit } = Error;
  // Enough to see past the library's frames.
  Error.stackTraceLimit = 100;
  lastRaise.stack = new Error().stack;
  Error.stackTraceLimit = stackTraceLimit;
}
