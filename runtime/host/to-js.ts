// Builds the JavaScript values that std/internal/to-js.y asks for.

import { callBack } from '../crossing.ts';
import { Pinned } from '../pins.ts';

export function jsNumber(value: number): unknown {
  return value;
}

export function jsString(value: string): unknown {
  return value;
}

/** Wasm passes a boolean as 0 or 1. */
export function jsBoolean(value: boolean): unknown {
  return Boolean(value);
}

export function jsNull(): unknown {
  return null;
}

export function newArray(): unknown[] {
  return [];
}

export function pushItem(array: unknown[], item: unknown): unknown[] {
  array.push(item);
  return array;
}

export function newMap(): Map<unknown, unknown> {
  return new Map();
}

export function setEntry(map: Map<unknown, unknown>, key: unknown, value: unknown): Map<unknown, unknown> {
  return map.set(key, value);
}

export function newObject(pinned: unknown): object {
  return new Pinned({}, pinned);
}

export function newView(pinned: unknown, markup: string): object {
  return freeze(Object.defineProperty(newObject(pinned), 'toString', { value: () => markup }));
}

/** Extra arguments are dropped before they can be copied, and `undefined` at the end asks for a default. */
export function newFunction(pinned: unknown, fewest: number, most: number): object {
  const fn = (...args: unknown[]): unknown => {
    args.length = Math.min(args.length, most);
    while (args.length > fewest && args.at(-1) === undefined) args.pop();
    return callBack(pinned, args);
  };
  return Object.defineProperty(new Pinned(fn, pinned), 'length', { value: fewest });
}

/** Assignment is quicker, but would not make an own property of `__proto__`, or of a function's `name`. */
export function addProperty(object: Record<string, unknown>, key: string, value: unknown): object {
  if (key in object) Object.defineProperty(object, key, { value, enumerable: true, configurable: true });
  else object[key] = value;
  return object;
}

export function freeze(object: object): object {
  return Object.freeze(object);
}
