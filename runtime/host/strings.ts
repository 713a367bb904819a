// String operations beyond the engine's Wasm built-ins.

/** @pure */
export function indexOfText(text: string, part: string, from: number): number {
  return text.indexOf(part, from);
}

/** @pure */
export function standsAt(text: string, part: string, index: number): boolean {
  return text.startsWith(part, index);
}

/** @pure */
export function endsWith(text: string, part: string): boolean {
  return text.endsWith(part);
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

/** Reading from a sum of strings makes the engine copy its terms into one piece. */
export function flatten(text: string): number {
  return text.charCodeAt(0);
}

// The results of these can be longer than the engine allows, so they are neither dropped nor run at compile time.

export function replaceText(text: string, old: string, replacement: string): string {
  return text.replaceAll(old, () => replacement);
}

export function repeatText(text: string, count: number): string {
  return text.repeat(count);
}

export function padStart(text: string, length: number, fill: string): string {
  return text.padStart(length, fill);
}

export function padEnd(text: string, length: number, fill: string): string {
  return text.padEnd(length, fill);
}
