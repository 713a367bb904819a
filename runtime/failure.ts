// Turns what a call into Wasm throws into an error that speaks of the Y program.

import { ExitSignal } from './exit.ts';
import { type Method, methods, sites, wasm } from './instance.ts';

export interface YError extends Error {
  readonly name: 'YError';
  /** The message without the position. */
  readonly reason: string;
  /** `file:line:column` */
  readonly position: string | undefined;
}

export function yError(reason: string, position: string | undefined): YError {
  const error = new Error(position ? `${reason} (at ${position})` : reason);
  return Object.assign(error, { name: 'YError' as const, reason, position });
}

/** The error that Y code raised, if `thrown` is one. */
export function raisedError(thrown: unknown): YError | undefined {
  const tag = wasm.error as WebAssembly.Tag;
  if (!(thrown instanceof WebAssembly.Exception && thrown.is(tag))) return undefined;
  return yError(thrown.getArg(tag, 0), sites[thrown.getArg(tag, 1)]);
}

/** The innermost method of the program, or for runaway recursion the innermost that repeats. */
export function blamedMethod(thrown: Error, recursive: boolean): Method | undefined {
  const frames = [...(thrown.stack ?? '').matchAll(/([^\s$]+)(?: \(|@).*wasm-function/g)].flatMap(
    ([, id]) => methods.get(id) ?? [],
  );
  const own = frames.filter((method) => method.position);
  return own.find((method, index) => recursive && own.includes(method, index + 1)) ?? own[0] ?? frames[0];
}

export function isOverflow({ message }: Error): boolean {
  return /^(maximum call stack|too much recursion)/i.test(message);
}

/** `entry` describes the call, for when the stack trace names no method. */
export function explainFailure(thrown: unknown, entry: string): unknown {
  if (!(thrown instanceof Error) || thrown.name === 'YError') return raisedError(thrown) ?? thrown;
  const overflow = isOverflow(thrown);
  // A string or an array that is too long, as V8, SpiderMonkey and JavaScriptCore put it.
  if (!overflow && !/(string|array).* (length|too|size)|allocat|many array|^out of memory$/i.test(thrown.message))
    return thrown;
  const method = blamedMethod(thrown, overflow);
  const kind = /array/i.test(thrown.message) ? 'list' : 'string';
  const problem = overflow ? 'ran out of stack' : `a ${kind} grew longer than the engine allows`;
  return yError(`${problem} ${method ? `in \`${method.name}\`` : `while running ${entry}`}`, method?.position);
}

/** For a module that can call `os.exit`. */
export function exitOrExplainFailure(thrown: unknown, entry: string): unknown {
  return thrown instanceof ExitSignal ? process.exit(thrown.code) : explainFailure(thrown, entry);
}
