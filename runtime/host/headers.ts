// The headers of requests and responses, both ways.

import { fromHeaderText, toHeaderText } from '../header-text.ts';
import type { Outcome } from './outcome.ts';

export type HeaderList = [name: string, value: string][];

/** The host works out the first two, and a wrong one would run into the next message on the connection. */
export const CONNECTION_HEADERS: readonly string[] = [
  'content-length',
  'transfer-encoding',
  'connection',
  'keep-alive',
];

export function newHeaders(): HeaderList {
  return [];
}

export function addHeader(headers: HeaderList, name: string, value: string): HeaderList {
  headers.push([name, toHeaderText(value)]);
  return headers;
}

/** Names and values take turns. Only `set-cookie` is listed more than once, and is joined as the others are. */
export function headerPairs(message: { readonly headers: Headers }): string[] {
  const items: string[] = [];
  message.headers.forEach((value, name) => {
    if (items.at(-2) === name) items[items.length - 1] += `, ${fromHeaderText(value)}`;
    else items.push(name, fromHeaderText(value));
  });
  return items;
}

/** As `headerPairs` would list it, so only under its name in lower case. */
export function headerValue(message: { readonly headers: Headers }, name: string): Outcome {
  const value = isHeaderName(name) && name === name.toLowerCase() ? message.headers.get(name) : null;
  return value === null ? undefined : fromHeaderText(value);
}

/** @pure */
export function isHeaderName(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

/** It has no control character but a tab. @pure */
export function isHeaderValue(value: string): boolean {
  return !/[^\t -~\x80-\uffff]/.test(value);
}

/** Escapes spaces and all that is past ASCII. Control characters stay, to be refused. @pure */
export function encodeLocation(location: string): string {
  return location.toWellFormed().replace(/[ \x80-\uffff]+/g, encodeURIComponent);
}

/** Escapes all that could end a cookie's path. @pure */
export function encodeCookiePath(path: string): string {
  return path.toWellFormed().replace(/[^!-:<-~]+/g, encodeURIComponent);
}
