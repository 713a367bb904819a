// Standard input, decoded as files are, but piece by piece so that a program can answer each line as it comes.

import { readInputChunk } from '../environment.ts';
import type { Outcome } from './outcome.ts';

interface InputState {
  decoder: TextDecoder | undefined;
  /** Decoded, with LF for every line end. The program has read as far as `start`. */
  text: string;
  start: number;
  afterReturn: boolean;
  ended: boolean;
  failure: string | undefined;
}

const input: InputState = {
  decoder: undefined,
  text: '',
  start: 0,
  afterReturn: false,
  ended: false,
  failure: undefined,
};

function decodeInputChunk(): string {
  let bytes = readInputChunk();
  input.ended = bytes.length === 0;
  if (input.decoder === undefined) {
    // A byte-order mark of UTF-16 may come in two halves.
    if (bytes.length === 1 && bytes[0] >= 0xfe) bytes = Uint8Array.from([bytes[0], ...readInputChunk()]);
    const mark = bytes[0] * 256 + bytes[1];
    const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
    input.decoder = new TextDecoder(encoding, { fatal: true });
  }
  try {
    return input.decoder.decode(bytes, { stream: !input.ended });
  } catch {
    throw new Error('it is not UTF-8 or UTF-16, and may be in a legacy code page; convert it to UTF-8');
  }
}

/** Replaces the text, all of which must have been taken, with the next piece. Gives whether there was one. */
function refillInput(): boolean {
  input.text = '';
  input.start = 0;
  if (input.ended || input.failure !== undefined) return false;
  try {
    const text = decodeInputChunk();
    input.text = (input.afterReturn && text[0] === '\n' ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    if (text !== '') input.afterReturn = text.endsWith('\r');
    return true;
  } catch (error) {
    input.failure = `cannot read standard input: ${(error as Error).message}`;
    return false;
  }
}

export function readInput(): Outcome {
  let text = input.text.slice(input.start);
  while (refillInput()) text += input.text;
  return input.failure === undefined ? text : { failure: input.failure };
}

export function readInputLine(): Outcome {
  let line = '';
  do {
    const { text, start } = input;
    const end = text.indexOf('\n', start);
    if (end >= 0) {
      input.start = end + 1;
      return line + text.slice(start, end);
    }
    line += text.slice(start);
  } while (refillInput());
  if (input.failure !== undefined) return { failure: input.failure };
  return line === '' ? undefined : line;
}
