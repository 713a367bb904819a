// The functions of the module "math" that Wasm has no instruction for.

/** @pure */
export function exp(x: number): number {
  return Math.exp(x);
}

/** @pure */
export function log(x: number): number {
  return Math.log(x);
}

/** @pure */
export function log2(x: number): number {
  return Math.log2(x);
}

/** @pure */
export function log10(x: number): number {
  return Math.log10(x);
}

/** @pure */
export function sin(x: number): number {
  return Math.sin(x);
}

/** @pure */
export function cos(x: number): number {
  return Math.cos(x);
}

/** @pure */
export function tan(x: number): number {
  return Math.tan(x);
}

/** @pure */
export function asin(x: number): number {
  return Math.asin(x);
}

/** @pure */
export function acos(x: number): number {
  return Math.acos(x);
}

/** @pure */
export function atan(x: number): number {
  return Math.atan(x);
}

/** @pure */
export function pow(x: number, y: number): number {
  return x ** y;
}

/** @pure */
export function atan2(y: number, x: number): number {
  return Math.atan2(y, x);
}
