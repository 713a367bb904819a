// Numbers to text and back.

/** The shortest digits that read back the same, never with an exponent. @pure */
export function numberText(x: number): string {
  const text = `${x}`;
  const size = Math.abs(x);
  if ((size >= 1e-6 && size < 1e21) || !text.includes('e')) return text;
  const [mantissa, exponent] = text.split('e');
  const digits = mantissa.replace(/\D/g, '');
  const plain = size < 1 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : digits.padEnd(+exponent + 1, '0');
  return x < 0 ? `-${plain}` : plain;
}

/** `digits` must be from 0 to 100. @contained */
export function fixedText(x: number, digits: number): string {
  if (Math.abs(x) < 1e21 || !Number.isFinite(x)) return x.toFixed(digits);
  // From here on `toFixed` writes an exponent, and every number is whole.
  return digits === 0 ? numberText(x) : `${numberText(x)}.${'0'.repeat(digits)}`;
}

/** NaN unless the text is decimal digits with an optional sign, fraction, exponent and surrounding space. @pure */
export function parseDecimal(text: string): number {
  return /^\s*[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?\s*$/.test(text) ? Number(text) : Number.NaN;
}

/** As JavaScript and JSON write it, exponent and all. @pure */
export function jsonNumber(x: number): string {
  return `${x}`;
}

/** The number that a part of the text is known to spell. @pure */
export function readNumber(text: string, start: number, end: number): number {
  return Number(text.slice(start, end));
}

export function bigInteger(digits: string): bigint {
  return BigInt(digits);
}
