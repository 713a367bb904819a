// A timer for any length of time.

/** In milliseconds. A host takes any longer delay for none. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Gives a function that stops it. */
export function startTimer(milliseconds: number, ring: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (left: number): void => {
    const next = left > LONGEST_DELAY ? () => wait(left - LONGEST_DELAY) : ring;
    timer = setTimeout(next, Math.max(0, Math.min(Math.ceil(left), LONGEST_DELAY)));
  };
  if (milliseconds !== Infinity) wait(milliseconds);
  return () => clearTimeout(timer);
}
