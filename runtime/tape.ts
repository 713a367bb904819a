// The tape, on which lists and records cross in bulk: numbers in the module's linear memory, and all else in an array.

/** `turn` changes with each use, so a writer can tell if a getter has called the module in the meantime. */
export const tape: { numbers: Float64Array; others: unknown[]; next: number; turn: number } = {
  numbers: new Float64Array(0),
  others: [],
  next: 0,
  turn: 0,
};

export function reserveTape(length: number): Float64Array {
  if (length > tape.numbers.length) {
    const larger = new Float64Array(2 * length);
    larger.set(tape.numbers);
    tape.numbers = larger;
  }
  return tape.numbers;
}
