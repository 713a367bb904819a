// Takes JavaScript values apart for std/internal/from-js.y.

import { attempt } from '../crossing.ts';
import { Pinned } from '../pins.ts';

/** Anything in a value but a scalar. */
interface Part {
  readonly kind: 'list' | 'record' | 'dict' | 'function' | 'pinned' | 'host';
  /** For the first three kinds an array of scalars and parts, else the value itself. */
  readonly content: unknown;
  readonly keys?: readonly string[];
  /** The object that a function was found in. */
  readonly owner?: unknown;
  /** Its place in the list of parts, once all that is in it has one. */
  index?: number;
}

export function isScalar(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'string' || typeof value === 'boolean' || value == null;
}

export function isNumber(value: unknown): boolean {
  return typeof value === 'number';
}

export function isString(value: unknown): boolean {
  return typeof value === 'string';
}

export function isBoolean(value: unknown): boolean {
  return typeof value === 'boolean';
}

export function asNumber(value: unknown): number {
  return value as number;
}

export function asString(value: unknown): string {
  return value as string;
}

export function asBoolean(value: unknown): boolean {
  return value as boolean;
}

export function lengthOf(array: ArrayLike<unknown>): number {
  return array.length;
}

export function itemAt(array: ArrayLike<unknown>, index: number): unknown {
  return array[index];
}

export function isArrayLike(value: unknown): boolean {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Namespaces such as `Math` have a plain object's prototype, but also a tag. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype = typeof value === 'object' && Object.getPrototypeOf(value);
  return (prototype === null || prototype === Object.prototype) && !(Symbol.toStringTag in (value as object));
}

function partFor(value: unknown, owner: unknown): Part {
  const pinned = Pinned.behind(value);
  if (pinned !== undefined) return { kind: 'pinned', content: pinned };
  if (typeof value === 'function') return { kind: 'function', content: value, owner };
  if (isArrayLike(value)) return { kind: 'list', content: Array.from(value as unknown[]) };
  if (value instanceof Map) return { kind: 'dict', content: [...value].flat() };
  if (!isPlainObject(value)) return { kind: 'host', content: value };
  const keys = Object.keys(value);
  return { kind: 'record', content: keys.map((key) => value[key]), keys };
}

/** Each part comes after those in it, and one that is shared is listed once. Getters may throw, and so does a cycle. */
export function listParts(root: unknown): unknown {
  return attempt(() => {
    const parts: Part[] = [];
    const met = new Map<unknown, Part>();
    const path: { part: Part; owner: unknown; items: unknown[]; next: number }[] = [];
    const meet = (value: unknown, owner?: unknown): Part => {
      const known = met.get(value);
      if (known?.index !== undefined) return known;
      if (known) throw new Error('this JavaScript value contains itself, so it cannot be copied');
      const part = partFor(value, owner);
      if (part.kind === 'list' || part.kind === 'record' || part.kind === 'dict') {
        met.set(value, part);
        path.push({ part, owner: part.keys && value, items: part.content as unknown[], next: 0 });
      } else {
        part.index = parts.push(part) - 1;
      }
      return part;
    };
    meet(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { items } = step;
      while (step.next < items.length && isScalar(items[step.next])) step.next++;
      if (step.next < items.length) {
        items[step.next] = meet(items[step.next], step.owner);
        step.next++;
      } else {
        step.part.index = parts.push(step.part) - 1;
        path.pop();
      }
    }
    return parts;
  });
}

export function partKind(part: Part): string {
  return part.kind;
}

export function partContent(part: Part): unknown {
  return part.content;
}

export function partKeys(part: Part): unknown {
  return part.keys;
}

export function partOwner(part: Part): unknown {
  return part.owner;
}

export function partIndex(part: Part): number {
  return part.index as number;
}

export function describeKind(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}
