// Types of host functions that cross into Wasm as an i32. Any other number, and a boolean result, is slower.

/** A position in a string, a length or a code. As a result it may also be -1. */
export type Index = number;

/** A result that Y sees as a boolean. */
export type Flag = 0 | 1;
