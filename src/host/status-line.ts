// The line on a terminal that names the phase of a long build.
//
// The thread that compiles never gets back to its event loop, so it leaves the phase in shared memory, and the main
// thread draws it. The compiling thread rubs the line out itself, so that it is gone before any diagnostic.

import { writeSync } from 'node:fs';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { isErrorOutputTerminal } from './terminal.ts';

const KEY = 'ylang status line';
const QUIET_MILLISECONDS = 2000;
const DRAW_MILLISECONDS = 100;
const CLEAR = '\r\x1b[K';

/** The places of the shared numbers. The phase's character codes follow them. */
const [LOCK, BUILDS_ENDED, IS_DRAWN, LENGTH, TEXT] = [0, 1, 2, 3, 4];
const MOST_CHARACTERS = 60;

const shared = (): Int32Array | undefined => getEnvironmentData(KEY) as Int32Array | undefined;

/** Neither thread holds the lock for longer than one short write. */
function exclusively(state: Int32Array, action: () => void): void {
  while (Atomics.compareExchange(state, LOCK, 0, 1) !== 0) Atomics.wait(state, LOCK, 1, 1);
  try {
    action();
  } finally {
    Atomics.store(state, LOCK, 0);
  }
}

function draw(text: string): void {
  try {
    writeSync(2, text);
  } catch {
    // A terminal that is busy or gone is no reason to stop a build.
  }
}

/** For the main thread, before it starts any other. */
export function showStatusLine(): void {
  if (!isErrorOutputTerminal() || process.env.TERM === 'dumb') return;
  const state = new Int32Array(new SharedArrayBuffer(4 * (TEXT + MOST_CHARACTERS)));
  setEnvironmentData(KEY, state);
  let build = { number: -1, start: 0 };
  const update = (): void => {
    if (state[LENGTH] === 0) return;
    if (build.number !== state[BUILDS_ENDED]) build = { number: state[BUILDS_ENDED], start: performance.now() };
    const elapsed = performance.now() - build.start;
    if (elapsed < QUIET_MILLISECONDS) return;
    const phase = String.fromCharCode(...state.subarray(TEXT, TEXT + state[LENGTH]));
    // The cursor goes back, so that any other output starts at the margin.
    draw(`${CLEAR}building: ${phase} (${Math.floor(elapsed / 1000)} s)\r`);
    state[IS_DRAWN] = 1;
  };
  setInterval(() => exclusively(state, update), DRAW_MILLISECONDS).unref();
}

export function setStatus(phase: string): void {
  const state = shared();
  if (!state) return;
  const codes = Array.from(phase.slice(0, MOST_CHARACTERS), (character) => character.charCodeAt(0));
  exclusively(state, () => {
    state.set(codes, TEXT);
    state[LENGTH] = codes.length;
  });
}

export function endStatus(): void {
  const state = shared();
  if (!state) return;
  exclusively(state, () => {
    if (state[IS_DRAWN]) draw(CLEAR);
    state[IS_DRAWN] = state[LENGTH] = 0;
    state[BUILDS_ENDED]++;
  });
}
