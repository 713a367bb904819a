// What is kept of a URL's redirects. A query that they add is often a signature: a secret, and soon out of date.

import type { SourceIdentity } from '../../syntax/decode.ts';
import type { LockEntry } from './lock-file.ts';

/** Whether `place` has, or had before it was cut, a query that the import of `url` did not write. */
function addsQuery(url: URL, place: URL): boolean {
  return place.href.includes('?') && (place.search === '' ? place.href !== url.href : place.search !== url.search);
}

/** `place` as it may be shown and recorded. */
export function publicForm(url: URL, place: URL): string {
  return addsQuery(url, place) ? `${place.origin}${place.pathname}?` : place.href;
}

export function recordRedirects(url: URL, redirects: readonly URL[]): Pick<LockEntry, 'location' | 'via'> {
  const last = redirects.at(-1);
  if (!last) return {};
  const lasting = redirects.findLast((place) => !addsQuery(url, place));
  return { location: publicForm(url, last), via: lasting === last ? undefined : lasting?.href };
}

/** Where the locked content was found, if that can be asked again. */
export function formerPlace(url: URL, { location, via = location }: LockEntry): URL | undefined {
  return via === undefined || via === url.href || via.endsWith('?') ? undefined : new URL(via);
}

export function identityOf(url: URL, { sha256, location = url.href }: LockEntry): SourceIdentity {
  const place = new URL(location);
  // Without its query a place can stand for many modules, which their hashes tell apart.
  return addsQuery(url, place)
    ? { id: `${publicForm(url, place)}${sha256}`, name: url.href, origin: 'remote' }
    : { id: location, name: location, origin: 'remote' };
}
