// Copies the values that Y gives back without having looked at them, as if they had crossed in and out.

import { attempt } from '../crossing.ts';
import { Pinned } from '../pins.ts';
import { isArrayLike, isPlainObject, isScalar } from './from-js.ts';
import { addProperty } from './to-js.ts';

/** `around` holds the values that this one is a part of. */
function copyOf(value: unknown, around: unknown[]): unknown {
  if (isScalar(value) || Pinned.behind(value) !== undefined) return value ?? null;
  if (around.includes(value)) throw new Error('this JavaScript value contains itself, so it cannot be copied');
  const copy = (part: unknown): unknown => (isScalar(part) ? (part ?? null) : copyOf(part, [...around, value]));
  if (isArrayLike(value)) return Array.from(value as unknown[], copy);
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [copy(key), copy(item)]));
  return isPlainObject(value) ? Object.freeze(fieldsOf(value, copy)) : value;
}

function fieldsOf(source: Record<string, unknown>, copy: (part: unknown) => unknown): object {
  const object = {};
  for (const key of Object.keys(source)) addProperty(object, key, copy(source[key]));
  return object;
}

export function copyValue(value: unknown): unknown {
  return attempt(() => copyOf(value, []));
}

/** The copy is not frozen yet. */
export function copyObject(source: Record<string, unknown>): unknown {
  return attempt(() => fieldsOf(source, (part) => (isScalar(part) ? (part ?? null) : copyOf(part, [source]))));
}
