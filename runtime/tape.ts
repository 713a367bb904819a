// The tape, on which lists and records cross in bulk: numbers in the module's linear memory, and all else in an array.

import { wasm } from './instance.ts';

/** `turn` changes with each use, so a writer can tell if a getter has called the module in the meantime. */
export const tape: { numbers: Float64Array; others: unknown[]; next: number; turn: number } = {
  numbers: new Float64Array(0),
  others: [],
  next: 0,
  turn: 0,
};

const NUMBERS_IN_A_PAGE = 8192;

/** A view with room for that many numbers. Growing the memory empties the views that there were. */
export function reserveTape(length: number): Float64Array {
  if (length > tape.numbers.length) {
    const memory = wasm.tape as WebAssembly.Memory;
    const lacking = length - memory.buffer.byteLength / 8;
    if (lacking > 0) memory.grow(Math.ceil((lacking + length / 4) / NUMBERS_IN_A_PAGE));
    tape.numbers = new Float64Array(memory.buffer);
  }
  return tape.numbers;
}
