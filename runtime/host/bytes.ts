// Moves bytes between Wasm and a `Uint8Array`, and between that and text.

import type { Failure, Outcome } from './outcome.ts';
import { describeCharacter } from './quoting.ts';

export function newByteArray(length: number): Uint8Array {
  return new Uint8Array(length);
}

/** Four bytes, the lowest first. Those past the end count as 0. */
export function wordAt(bytes: Uint8Array, index: number): number {
  return bytes[index] | (bytes[index + 1] << 8) | (bytes[index + 2] << 16) | (bytes[index + 3] << 24);
}

/** A typed array ignores what is written past its end. */
export function setWord(bytes: Uint8Array, index: number, word: number): void {
  bytes[index] = word;
  bytes[index + 1] = word >> 8;
  bytes[index + 2] = word >> 16;
  bytes[index + 3] = word >> 24;
}

export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function utf8Text(bytes: Uint8Array): Outcome {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return { failure: 'these bytes are not UTF-8' };
  }
}

/** U+FFFD stands for bad bytes. */
export function lenientText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** A character for each byte. */
export function binaryText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

export function binaryBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function base64Text(bytes: Uint8Array): string {
  return btoa(binaryText(bytes));
}

/** White space is skipped, since mail and PEM files break their lines. */
export function base64Bytes(text: string): Uint8Array | Failure {
  try {
    return binaryBytes(atob(text.replaceAll('-', '+').replaceAll('_', '/')));
  } catch {
    return notSpelled('Base64', text, /[^\w+/=\t\n\f\r -]/, 'its length or its padding is wrong');
  }
}

export function hexText(bytes: Uint8Array): string {
  const digit = (value: number): number => value + (value < 10 ? 48 : 87);
  const codes = new Uint8Array(2 * bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    codes[2 * index] = digit(bytes[index] >> 4);
    codes[2 * index + 1] = digit(bytes[index] & 15);
  }
  return new TextDecoder().decode(codes);
}

export function hexBytes(text: string): Uint8Array | Failure {
  const stranger = /[^\da-fA-F]/;
  if (text.length % 2 === 1 || stranger.test(text))
    return notSpelled('hexadecimal', text, stranger, 'it has an odd number of digits');
  const value = (index: number): number => (text.charCodeAt(index) & 15) + 9 * (text.charCodeAt(index) >> 6);
  return new Uint8Array(text.length / 2).map((_, index) => 16 * value(2 * index) + value(2 * index + 1));
}

function notSpelled(format: string, text: string, stranger: RegExp, otherwise: string): Failure {
  const index = text.search(stranger);
  const cause = index < 0 ? otherwise : `it has ${describeCharacter(text, index)} at index ${index}`;
  return { failure: `this text is not ${format}: ${cause}` };
}
