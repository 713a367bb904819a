// Collects the tokens of JSON in a buffer. Adding them up as strings would leave the engine a node to collect for each.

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

export function newJsonText(): JsonText {
  return { text: '' };
}

/** All that was written since the last call. */
export function takeJsonText(out: JsonText): string {
  flush();
  pending.owner = undefined;
  const { text } = out;
  out.text = '';
  return text;
}

export function writeAsciiCode(out: JsonText, code: number): void {
  makeRoom(out, 1);
  buffer[pending.length++] = code;
}

/** For a short word. */
export function writeAscii(out: JsonText, word: string): void {
  makeRoom(out, word.length);
  for (let index = 0; index < word.length; index++) buffer[pending.length++] = word.charCodeAt(index);
}

export function writeLineBreak(out: JsonText, spaces: number): void {
  writeAsciiCode(out, 10);
  if (makeRoom(out, spaces)) for (let left = spaces; left > 0; left--) buffer[pending.length++] = 32;
  else out.text += ' '.repeat(spaces);
}

export function writeJsonNumber(out: JsonText, x: number): void {
  writeAscii(out, `${x}`);
}

export function writeJsonString(out: JsonText, text: string): void {
  if (text.length <= 64 && writeUnescaped(out, text)) return;
  // A lone surrogate comes out as an escape, so UTF-8 loses nothing.
  const literal = JSON.stringify(text);
  if (makeRoom(out, 3 * literal.length))
    pending.length += encoder.encodeInto(literal, buffer.subarray(pending.length)).written;
  else out.text += literal;
}

/** It writes nothing unless the text is ASCII that needs no escape. */
function writeUnescaped(out: JsonText, text: string): boolean {
  makeRoom(out, text.length + 2);
  let at = pending.length;
  buffer[at++] = 34;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code > 127 || code === 34 || code === 92) return false;
    buffer[at++] = code;
  }
  buffer[at++] = 34;
  pending.length = at;
  return true;
}
