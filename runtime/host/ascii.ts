// Hands text to Wasm in bulk, a byte for each code unit, so that a scanner makes no call for each character.

import { wasm } from '../instance.ts';

const encoder = new TextEncoder();

/** The module's linear memory, which holds nothing between two calls. The tape may grow it, which empties this view. */
let page: Uint8Array | undefined;

/** Puts a part of the text at the start of the page. Beyond ASCII the code unit `marked` is 128, and all others 255. */
export function stageAscii(text: string, start: number, end: number, marked: number): void {
  if (!page?.length) page = new Uint8Array((wasm.memory as WebAssembly.Memory).buffer);
  const bytes = page;
  const part = text.slice(start, end);
  const count = part.length;
  if (count > 64) {
    const { read, written } = encoder.encodeInto(part, bytes);
    if (read === count && written === count) return;
  }
  for (let index = 0; index < count; index++) {
    const code = part.charCodeAt(index);
    bytes[index] = code < 128 ? code : code === marked ? 128 : 255;
  }
}
