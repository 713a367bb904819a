// Standard output and standard error.

import { writeError, writeOutput } from '../environment.ts';

export function printText(text: string): void {
  writeOutput(text);
}

export function printLine(text: string): void {
  writeOutput(`${text}\n`);
}

export function printErrorLine(text: string): void {
  writeError(`${text}\n`);
}
