// Standard output and standard error, for commands on either thread. Writes are synchronous and keep their order.

import { fstatSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { renderDiagnostics } from '../diagnostics/render.ts';
import { describeSystemError, EXIT, errorCode } from './errors.ts';
import { OutputBuffer } from './output-buffer.ts';

let output = new OutputBuffer();
let isBuffered = false;

/** Buffers this thread's output in memory that the main thread flushes. */
export function shareOutput(memory: SharedArrayBuffer): void {
  output = new OutputBuffer(memory);
  isBuffered = true;
  process.on('exit', flushOutput);
}

/** A thread's `process.stdout` goes through the main thread, and would fall out of order with a program's output. */
export function redirectProcessStreams(): void {
  const redirect = (stream: NodeJS.WriteStream, write: (text: string) => void): void => {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString());
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
  };
  redirect(process.stdout, writeOutput);
  redirect(process.stderr, writeError);
}

export function writeOutput(text: string): void {
  try {
    output.write(text);
    if (!isBuffered) output.flush();
  } catch (error) {
    outputFailed(error);
  }
}

export function flushOutput(): void {
  try {
    output.flush();
  } catch (error) {
    outputFailed(error);
  }
}

function outputFailed(error: unknown): never {
  if (errorCode(error) === undefined) throw error;
  // The reader has all that it wants, as with `| head`.
  if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') process.exit();
  writeError(`error: cannot write the output: ${describeSystemError(error)}\n`);
  process.exit(EXIT.failure);
}

export function writeError(text: string): void {
  flushOutput();
  try {
    output.writeDirectly(2, Buffer.from(text));
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    if (errorCode(error) === 'EPIPE') process.exit(EXIT.failure);
  }
}

/** Ctrl-C waits until `action` has ended. It must not write output. */
export function uninterrupted<Result>(action: () => Result): Result {
  return output.exclusively(action);
}

export function isErrorOutputTerminal(): boolean {
  // node:tty loads all of networking, so the cheap test comes first.
  return fstatSync(2).isCharacterDevice() && createRequire(import.meta.url)('node:tty').isatty(2);
}

export function usesColor(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isErrorOutputTerminal();
}

export function reportDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) writeError(`${renderDiagnostics(diagnostics, { color: usesColor() })}\n`);
}
