// The calls that hosts/library.mjs lists, and the checksum of what they give.

import { pathToFileURL } from 'node:url';

export interface Call {
  readonly count: number;
  call(module: object, index: number): unknown;
}

export function loadModule(path: string): Promise<{ readonly calls?: Record<string, Call> }> {
  return import(pathToFileURL(path).href);
}

export async function loadCalls(twin: string): Promise<Record<string, Call>> {
  return (await loadModule(twin)).calls ?? {};
}

/** Depends on every key and digit. */
export function digest(result: unknown): number {
  const text = JSON.stringify(result);
  let total = 0;
  for (let index = 0; index < text.length; index++) total = (total * 31 + text.charCodeAt(index)) % 1_000_000_007;
  return total;
}
