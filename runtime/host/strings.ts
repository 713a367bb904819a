// String operations beyond the engine's Wasm built-ins.

import type { Flag, Index } from '../host-types.ts';

/** @pure */
export function indexOfText(text: string, part: string, from: Index): Index {
  return text.indexOf(part, from);
}

/** @pure */
export function standsAt(text: string, part: string, index: Index): Flag {
  return text.startsWith(part, index) ? 1 : 0;
}

/** @pure */
export function endsWith(text: string, part: string): Flag {
  return text.endsWith(part) ? 1 : 0;
}

function mayBeSpace(code: number): boolean {
  return code === 0xa0 || code === 0xfeff || (code >= 0x1680 && code <= 0x3000);
}

/** The first white space from `start` on, as `trim` sees it, or the end. @pure */
export function wordEnd(text: string, start: Index): Index {
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 128 ? code === 32 || (code >= 9 && code <= 13) : mayBeSpace(code) && /\s/.test(text[index]))
      return index;
  }
  return text.length;
}

/** FNV-1a, with its high bits stirred into the low ones that a table uses. @pure */
export function hashText(text: string): Index {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x1000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

/** Seven bits for each code unit from `start` on, the first lowest. All seven are set for one that does not fit. @pure */
export function fourUnits(text: string, start: Index): Index {
  let units = 0;
  for (let index = Math.min(start + 4, text.length) - 1; index >= start; index--)
    units = (units << 7) | Math.min(text.charCodeAt(index), 127);
  return units;
}

/** The code point of a text that is just one, or else -1. @pure */
export function solePoint(text: string): Index {
  const point = text?.codePointAt(0) ?? -1;
  return point >= 0 && text.length === (point > 0xffff ? 2 : 1) ? point : -1;
}

/** Its length and first code unit in one number, as src/passes/string-switches.ts has them. @pure */
export function switchKey(text: string): Index {
  return text ? (Math.min(text.length, 0x7fff) << 16) | text.charCodeAt(0) : 0;
}

/** @pure */
export function trim(text: string): string {
  return text.trim();
}

/** @pure */
export function trimStart(text: string): string {
  return text.trimStart();
}

/** @pure */
export function trimEnd(text: string): string {
  return text.trimEnd();
}

/** @pure */
export function upperCase(text: string): string {
  return text.toUpperCase();
}

/** @pure */
export function lowerCase(text: string): string {
  return text.toLowerCase();
}

/** @pure */
export function composed(text: string): string {
  return text.normalize();
}

/** Reading from a sum of strings makes the engine copy its terms into one piece. @contained */
export function flatten(text: string): Flag {
  return text.charCodeAt(0) > 0 ? 1 : 0;
}

// The results of these can be longer than the engine allows, so they are neither dropped nor run at compile time.

/** @contained */
export function replaceText(text: string, old: string, replacement: string): string {
  let replaced = '';
  let start = 0;
  for (let at = text.indexOf(old), count = 0; at >= 0; at = text.indexOf(old, start)) {
    // A sum of strings is quickest for a few, but takes many times the text's memory.
    if (++count > 64) return text.replaceAll(old, () => replacement);
    replaced += text.slice(start, at) + replacement;
    start = at + old.length;
  }
  return start === 0 ? text : replaced + text.slice(start);
}

/** @contained */
export function repeatText(text: string, count: number): string {
  return text.repeat(count);
}

/** @contained */
export function padStart(text: string, length: number, fill: string): string {
  return text.padStart(length, fill);
}

/** @contained */
export function padEnd(text: string, length: number, fill: string): string {
  return text.padEnd(length, fill);
}
