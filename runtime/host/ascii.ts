// Hands text to Wasm in bulk, a byte for each code unit, so that a scanner makes no call for each character.

import type { Index } from '../host-types.ts';
import { wasm } from '../instance.ts';

const encoder = new TextEncoder();

/** The module's linear memory, which holds nothing between two calls. The tape may grow it, which empties this view. */
let page: Uint8Array | undefined;

/**
 * Puts a part of the text at the start of the page, for `loadBytes`: as UTF-8, or else with a byte for each code unit,
 * where beyond ASCII the unit `marked` is 128 and all others are 255.
 * @contained
 */
export function stageAscii(text: string, start: Index, end: Index, marked: Index): void {
  if (!page?.length) page = new Uint8Array((wasm.memory as WebAssembly.Memory).buffer);
  const bytes = page;
  if (end - start > 64 && marked < 128) encoder.encodeInto(text.slice(start, end), bytes);
  else {
    for (let index = start; index < end; index++) {
      const code = text.charCodeAt(index);
      bytes[index - start] = code < 128 ? code : code === marked ? 128 : 255;
    }
  }
}
