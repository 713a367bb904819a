// Follows this thread's build from phase to phase, for the status line and for `--timings`.

import { endStatus, setStatus } from './status-line.ts';
import { writeError } from './terminal.ts';

let printsTimings = false;
let current: { readonly name: string; readonly start: number } | undefined;
const milliseconds = new Map<string, number>();

export function printTimings(): void {
  printsTimings = true;
}

export function enterPhase(name: string): void {
  leavePhase();
  current = { name, start: performance.now() };
  setStatus(name);
}

function leavePhase(): void {
  if (current)
    milliseconds.set(current.name, (milliseconds.get(current.name) ?? 0) + performance.now() - current.start);
  current = undefined;
}

export function endPhases(): void {
  leavePhase();
  endStatus();
  if (printsTimings) {
    const total = [...milliseconds.values()].reduce((sum, each) => sum + each, 0);
    const line = ([name, time]: readonly [string, number]): string =>
      `${name.padEnd(12)}${Math.round(time).toLocaleString('en').padStart(7)} ms\n`;
    writeError([...milliseconds, ['total', total] as const].map(line).join(''));
  }
  milliseconds.clear();
}
