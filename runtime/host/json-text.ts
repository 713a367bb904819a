// Collects the tokens of JSON in a buffer. Adding them up as strings would leave the engine a node to collect for each.

import type { Index } from '../host-types.ts';

export interface JsonText {
  /** All but what is still in the buffer. */
  text: string;
}

const buffer = new Uint8Array(1 << 14);
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** A getter that is read for one text may write another, so the buffer says whose bytes it holds. */
const pending: { owner: JsonText | undefined; length: number } = { owner: undefined, length: 0 };

function flush(): void {
  if (pending.owner && pending.length > 0) pending.owner.text += decoder.decode(buffer.subarray(0, pending.length));
  pending.length = 0;
}

/** Whether `count` more bytes fit. If they do not, the buffer is empty. */
function makeRoom(out: JsonText, count: number): boolean {
  if (pending.owner === out && pending.length + count <= buffer.length) return true;
  flush();
  pending.owner = out;
  return count <= buffer.length;
}

/** @contained */
export function newJsonText(): JsonText {
  return { text: '' };
}

/** All that was written since the last call. @contained */
export function takeJsonText(out: JsonText): string {
  flush();
  pending.owner = undefined;
  const { text } = out;
  out.text = '';
  return text;
}

/** For a short word. @contained */
export function writeAscii(out: JsonText, word: string): void {
  makeRoom(out, word.length);
  for (let index = 0; index < word.length; index++) buffer[pending.length++] = word.charCodeAt(index);
}

/** Writes the bracket or comma `code`, and then starts a line with this many spaces, unless that is -1. @contained */
export function writeSeparator(out: JsonText, code: Index, spaces: number): void {
  const fits = makeRoom(out, spaces + 2);
  let at = pending.length;
  if (code > 0) buffer[at++] = code;
  if (spaces >= 0) buffer[at++] = 10;
  if (fits) for (const end = at + spaces; at < end; ) buffer[at++] = 32;
  pending.length = at;
  if (fits) return;
  flush();
  out.text += ' '.repeat(spaces);
}

/** @contained */
export function writeKey(out: JsonText, code: Index, spaces: number, key: string): void {
  writeSeparator(out, code, spaces);
  writeJsonString(out, key);
  makeRoom(out, 2);
  buffer[pending.length++] = 58;
  if (spaces >= 0) buffer[pending.length++] = 32;
}

/** In ASCII a closing bracket is two after its opening one. @contained */
export function writeCloser(out: JsonText, opener: Index, isEmpty: boolean, spaces: number): void {
  writeSeparator(out, isEmpty ? opener : 0, isEmpty ? -1 : spaces);
  writeSeparator(out, opener + 2, -1);
}

/** @contained */
export function writeJsonNumber(out: JsonText, x: number): void {
  if ((x | 0) !== x || x < 0) writeAscii(out, `${x}`);
  else writeNatural(out, x | 0);
}

function writeNatural(out: JsonText, x: number): void {
  makeRoom(out, 10);
  let at = pending.length + 1;
  for (let power = 10; power <= x; power *= 10) at++;
  pending.length = at;
  let rest = x;
  for (; rest > 9; rest = (rest / 10) | 0) buffer[--at] = 48 + (rest % 10);
  buffer[at - 1] = 48 + rest;
}

/** @contained */
export function writeJsonString(out: JsonText, text: string): void {
  if (text.length <= 64 && writeShort(out, text)) return;
  // A lone surrogate comes out as an escape, so UTF-8 loses nothing.
  const literal = JSON.stringify(text);
  if (makeRoom(out, 3 * literal.length))
    pending.length += encoder.encodeInto(literal, buffer.subarray(pending.length)).written;
  else out.text += literal;
}

/** It writes nothing if the text needs more than UTF-8 and the usual escapes of two characters. */
function writeShort(out: JsonText, text: string): boolean {
  makeRoom(out, 2 * text.length + 2);
  let at = pending.length;
  buffer[at++] = 34;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 34 && code < 128 && code !== 92) buffer[at++] = code;
    else if (code === 32 || code === 33) buffer[at++] = code;
    else if (code === 34 || code === 92 || code === 10) {
      buffer[at++] = 92;
      buffer[at++] = code === 10 ? 110 : code;
    } else if (code >= 128 && code < 0x800) {
      buffer[at++] = 0xc0 | (code >> 6);
      buffer[at++] = 0x80 | (code & 63);
    } else return false;
  }
  buffer[at++] = 34;
  pending.length = at;
  return true;
}
