// V8 lets a heap grow fourfold between collections. While a large program compiles, most of that is finished phases.

import { setFlagsFromString } from 'node:v8';

/** Smaller programs need too little memory to be worth the time that more collections take. */
const LARGE_PROGRAM_CHARACTERS = 200_000;

let ownsProcess = false;
let characters = 0;

/** The policy holds for the whole process, so it is left alone in another tool's, such as Vite's. */
export function manageHeap(): void {
  ownsProcess = true;
}

export function noteSource(text: string): void {
  characters += text.length;
  if (ownsProcess && characters > LARGE_PROGRAM_CHARACTERS) setFlagsFromString('--heap-growing-percent=40');
}

/** Goes back to V8's own policy, for the program that will run. */
export function endCompilation(): void {
  if (ownsProcess && characters > LARGE_PROGRAM_CHARACTERS) setFlagsFromString('--heap-growing-percent=0');
  characters = 0;
}
