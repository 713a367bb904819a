// URLs, and percent escapes.

import type { Outcome } from './outcome.ts';

export function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

export function resolveUrl(text: string, base: string): URL | undefined {
  return URL.canParse(text, base) ? new URL(text, base) : undefined;
}

export function urlOrigin(url: URL): string {
  return url.origin;
}

export function urlPath(url: URL): string {
  return url.pathname;
}

export function urlQuery(url: URL): string {
  return url.search.slice(1);
}

export function urlFragment(url: URL): string {
  return url.hash.slice(1);
}

export function encodeComponent(text: string): Outcome {
  return text.isWellFormed() ? encodeURIComponent(text) : { failure: 'half of a surrogate pair cannot go in a URL' };
}

export function decodeComponent(text: string): Outcome {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return { failure: 'this text has a `%` that starts no escape of UTF-8' };
  }
}

/** Names and values take turns. */
export function queryPairs(query: string): string[] {
  // The `&` keeps a leading `?` from being dropped.
  if (/[%+]/.test(query)) return [...new URLSearchParams(`&${query}`)].flat();
  // In workerd, each step through `URLSearchParams` is a slow call of C++.
  const items: string[] = [];
  for (const pair of query.split('&')) {
    const equals = pair.indexOf('=');
    if (equals >= 0) items.push(pair.slice(0, equals), pair.slice(equals + 1));
    else if (pair !== '') items.push(pair, '');
  }
  return items;
}

export function textAt(items: readonly string[], index: number): string {
  return items[index];
}
