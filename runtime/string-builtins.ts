// The `wasm:js-string` built-ins, for engines that lack them. The built-in `concat` is `stringConcat`, and so on.

export function stringFromCharCode(code: number): string {
  return String.fromCharCode(code);
}

export function stringFromCodePoint(code: number): string {
  return String.fromCodePoint(code);
}

export function stringCharCodeAt(text: string, index: number): number {
  return text.charCodeAt(index);
}

export function stringLength(text: string): number {
  return text.length;
}

export function stringConcat(left: string, right: string): string {
  return left + right;
}

export function stringSubstring(text: string, start: number, end: number): string {
  return text.slice(start >>> 0, end >>> 0);
}

/** A boolean would take the engine's slow path on its way into Wasm. */
export function stringEquals(left: string | null, right: string | null): number {
  return left === right ? 1 : 0;
}

export function stringCompare(left: string, right: string): number {
  return left === right ? 0 : left < right ? -1 : 1;
}
