// Reads and writes the tape for Wasm.

import { reserveTape, tape } from '../tape.ts';

let cursor = 0;

export function rewindTape(): void {
  cursor = 0;
}

export function readTape(): number {
  return tape.numbers[cursor++];
}

export function writeTape(value: number): void {
  reserveTape(cursor + 1)[cursor++] = value;
}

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
