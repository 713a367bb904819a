// Uses the JavaScript values that are not copied: functions, host values and modules.

import { attempt, lastThrown } from '../crossing.ts';
import { javaScriptModules } from '../instance.ts';
import { Pinned } from '../pins.ts';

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
  return typeof value === 'function' && Pinned.behind(value) === undefined;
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

export function callWithNone(fn: () => unknown, owner: unknown): unknown {
  return attempt(() => fn.call(owner));
}

export function callWithOne(fn: (a: unknown) => unknown, owner: unknown, a: unknown): unknown {
  return attempt(() => fn.call(owner, a));
}

export function callWithTwo(fn: (a: unknown, b: unknown) => unknown, owner: unknown, a: unknown, b: unknown): unknown {
  return attempt(() => fn.call(owner, a, b));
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

export function globalObject(): object {
  return globalThis;
}

/** What every function has, such as `name` and `call`, does not count. */
export function hasStaticMember(fn: object, key: string): boolean {
  return !isGuardedKey(key) && !(key in Function.prototype) && key in fn;
}

export function ownKeys(object: object): string[] {
  return Object.keys(object);
}

export function hasOwnKey(object: object, key: string): boolean {
  return Object.hasOwn(object, key);
}

export function missingKey(complaint: string, object: object, key: string): string {
  const keys = Object.keys(object);
  const known = keys.slice(0, 12).join(', ') + (keys.length > 12 ? ', …' : '');
  return `${complaint} \`${key}\`; ${known ? `it has: ${known}` : 'it has none'}`;
}

export function withKey(object: object, key: string, value: unknown): object {
  return { ...object, [key]: value };
}
