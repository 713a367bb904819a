// Writes constant data as one string. std/internal/packed.y reads it, and explains the format.

import type { Expression } from '../../source/ast.ts';
import { datumOf, formOf, maskOf, type Place, partsOf } from './forms.ts';

const BASE = 31;
const LEADING_ZERO = 61;
const LAST_ZERO = 93;
/** A higher power of ten is not exact as a double. */
const MOST_DECIMALS = 22;
const SCALES = { decimal: 0, halved: 1, doubled: 2 } as const;

export function packedText(place: Place, expression: Expression): string {
  const pieces: string[] = [];
  write(pieces, place, expression);
  return pieces.join('');
}

function write(pieces: string[], place: Place, expression: Expression): void {
  const datum = datumOf(expression) ?? null;
  const form = formOf(place, datum);
  if (place.forms.size > 1) pieces.push(whole(form.index));
  if (form.kind === 'number') pieces.push((maskOf(form) === undefined ? anyNumber : whole)(datum as number));
  else if (typeof datum === 'string' && form.kind === 'string') pieces.push(whole(datum.length), datum);
  else if (form.kind === 'list') pieces.push(whole((datum as typeof form.first).items.length));
  for (const [inner, part] of partsOf(form, datum)) write(pieces, inner, part);
}

function whole(value: number): string {
  let digits = '';
  let rest = value;
  do {
    const digit = rest % BASE;
    digits = String.fromCharCode(digit + (digits ? LEADING_ZERO : LAST_ZERO)) + digits;
    rest = (rest - digit) / BASE;
  } while (rest > 0);
  return digits;
}

function anyNumber(value: number): string {
  const [scale, steps, digits] = scaled(Math.abs(value));
  const isNegative = value < 0 || Object.is(value, -0);
  return whole(6 * steps + 2 * SCALES[scale] + Number(isNegative)) + whole(digits);
}

function scaled(size: number): [scale: keyof typeof SCALES, steps: number, digits: number] {
  if (size === Number.POSITIVE_INFINITY) return ['doubled', 1024, 1];
  for (let steps = 0, power = 1; steps <= MOST_DECIMALS; steps++, power *= 10) {
    const digits = Math.round(size * power);
    if (Number.isSafeInteger(digits) && digits / power === size) return ['decimal', steps, digits];
  }
  let [steps, digits] = [0, size];
  for (; !Number.isSafeInteger(digits); steps++) digits *= size > Number.MAX_SAFE_INTEGER ? 0.5 : 2;
  return [size > Number.MAX_SAFE_INTEGER ? 'doubled' : 'halved', steps, digits];
}
