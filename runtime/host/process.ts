// The running program: its arguments, variables, clock and end.

import { environmentVariable, programArguments, targetName } from '../environment.ts';
import { ExitSignal, latestExit } from '../exit.ts';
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

/** Comes back only where there is no process to end, and then gives the reason. */
export function exit(code: number): string {
  if (targetName() !== 'node') return `there is no \`os.exit\` on the target "${targetName()}"`;
  latestExit.signal = new ExitSignal(code);
  throw latestExit.signal;
}
