// Decides what an import names, by the rules on which code may reach which files and URLs.

import type { ReadProblem } from '../resolve/reader.ts';
import type { Source } from '../source/source.ts';

/** A `path` is relative to the importing file. */
export type Location = { readonly path: string } | { readonly url: URL } | { readonly problem: ReadProblem };

export function locate(specifier: string, importer: Source): Location {
  const base = importer.origin === 'remote' ? new URL(importer.id) : undefined;
  if (/^https?:/i.test(specifier)) return locateUrl(specifier, undefined, base);
  if (/^\.\.?\//.test(specifier)) return base ? locateUrl(specifier, base, base) : { path: specifier };
  if (base && /^(file:|[/\\]|[a-z]:[/\\])/i.test(specifier)) {
    return { problem: { message: `code from a URL cannot import a local file, such as \`${specifier}\`` } };
  }
  const isPath = !/^([a-z][a-z0-9+.-]*:|[/\\.])/i.test(specifier);
  const hint = isPath ? `for a file, write "./${specifier}"` : 'a path starts with ./ or ../, and a URL with https://';
  return { problem: { message: `cannot import \`${specifier}\``, hint } };
}

/** `referrer` is the URL whose code or redirect names this one. */
export function locateUrl(
  text: string,
  base: URL | undefined,
  referrer: URL | undefined,
): { readonly url: URL } | { readonly problem: ReadProblem } {
  if (!URL.canParse(text, base?.href)) return { problem: { message: `\`${text}\` is not a valid URL` } };
  const url = new URL(text, base);
  url.hash = '';
  if (url.username !== '' || url.password !== '') {
    return { problem: { message: 'a URL with a name or password cannot be imported, since y.lock would record them' } };
  }
  if (url.protocol === 'https:') return { url: rawContentUrl(url) };
  const mustBeHttps = `the URL ${url.href} must be https:`;
  if (url.protocol !== 'http:') return { problem: { message: mustBeHttps } };
  if (!isLoopback(url)) return { problem: { message: mustBeHttps, hint: 'http: is allowed for loopback alone' } };
  if (referrer?.protocol === 'https:') {
    return { problem: { message: mustBeHttps, hint: 'remote code and servers cannot name an http: URL' } };
  }
  return { url };
}

export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || /^127\.\d+\.\d+\.\d+$/.test(hostname);
}

/** A file's page on GitHub stands for its content. */
function rawContentUrl(url: URL): URL {
  const isGitHub = url.host === 'github.com' || url.host === 'www.github.com';
  const match = isGitHub && /^\/([^/]+\/[^/]+)\/blob\/(.+)$/.exec(url.pathname);
  return match ? new URL(`https://raw.githubusercontent.com/${match[1]}/${match[2]}`) : url;
}
