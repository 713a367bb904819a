// Uses the JavaScript values that are not copied: functions, host values and modules.

import { attempt, lastThrown, pinnedValues } from '../crossing.ts';
import { javaScriptModules } from '../instance.ts';

type Properties = Readonly<Record<string, unknown>>;

export function hasThrown(outcome: unknown): boolean {
  return outcome === lastThrown;
}

export function thrownMessage(): string {
  return lastThrown.message;
}

export function isSame(a: unknown, b: unknown): boolean {
  return a === b;
}

export function isForeignFunction(value: unknown): boolean {
  return typeof value === 'function' && !pinnedValues.has(value);
}

/** These lead to `Function`, and to the prototypes that all objects share. @pure */
export function isGuardedKey(key: string): boolean {
  return key === 'constructor' || key === 'prototype' || key.startsWith('__');
}

export function hasProperty(object: unknown, key: string): unknown {
  return attempt(() => key in Object(object));
}

export function readProperty(object: Properties, key: string): unknown {
  return attempt(() => object[key]);
}

export function callFunction(fn: () => unknown, owner: unknown, args: unknown[]): unknown {
  return attempt(() => Reflect.apply(fn, owner, args));
}

export function callMethod(object: Properties, key: string, args: unknown[]): unknown {
  return attempt(() => {
    const method = object[key];
    if (typeof method !== 'function') throw new Error(`\`${key}\` of this JavaScript value is not a function`);
    return Reflect.apply(method, object, args);
  });
}

export function javaScriptModule(index: number): object {
  return javaScriptModules[index];
}

export function exportNames(namespace: object): string[] {
  return Object.keys(namespace);
}

export function hasExport(namespace: object, name: string): boolean {
  return Object.hasOwn(namespace, name);
}

export function missingExport(namespace: object, name: string): string {
  const names = Object.keys(namespace);
  const known = names.slice(0, 12).join(', ') + (names.length > 12 ? ', …' : '');
  return `this JavaScript module has no export \`${name}\`; ${known ? `it has: ${known}` : 'it has none'}`;
}

export function withExport(namespace: object, name: string, value: unknown): object {
  return { ...namespace, [name]: value };
}
