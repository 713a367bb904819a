// Reads and writes the tape for Wasm.

import { reserveTape, tape } from '../tape.ts';

// These three are in wat/tape.wat.
export declare function rewindTape(): void;
export declare function readTape(): number;
export declare function writeTape(value: number): void;

export function readOther(): unknown {
  return tape.others[tape.next++];
}

export function readText(): string {
  return tape.others[tape.next++] as string;
}

/** Lets go of the caller's values. */
export function clearTape(): void {
  tape.others = [];
}

export function arrayFromTape(length: number): number[] {
  const numbers = reserveTape(length);
  const array: number[] = new Array(length);
  for (let index = 0; index < length; index++) array[index] = numbers[index];
  tape.turn++;
  return array;
}
