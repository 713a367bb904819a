// The running program: its arguments, variables, clock and end.

import { environmentVariable, programArguments, targetName } from '../environment.ts';
import { ExitSignal, latestExit } from '../exit.ts';
import { hexText } from './bytes.ts';
import type { Outcome } from './outcome.ts';

export function target(): string {
  return targetName();
}

export function argumentList(): readonly string[] {
  return programArguments();
}

export function argumentCount(list: readonly string[]): number {
  return list.length;
}

export function argumentAt(list: readonly string[], index: number): string {
  return list[index];
}

export function readVariable(name: string): Outcome {
  try {
    return environmentVariable(name);
  } catch (error) {
    return { failure: (error as Error).message };
  }
}

export function now(): number {
  return Date.now();
}

export function random(): number {
  return Math.random();
}

/** A page that is not served over HTTPS has no `crypto.randomUUID`. */
export function uuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | (bytes[6] & 15);
  bytes[8] = 0x80 | (bytes[8] & 63);
  return hexText(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Comes back only where there is no process to end, and then gives the reason. */
export function exit(code: number): string {
  if (targetName() !== 'node') return `there is no \`os.exit\` on the target "${targetName()}"`;
  latestExit.signal = new ExitSignal(code);
  throw latestExit.signal;
}
