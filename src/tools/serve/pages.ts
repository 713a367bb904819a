// The pages and files that `y serve` gives to a browser.

import { readFile, realpath } from 'node:fs/promises';
import { extname, isAbsolute, join, relative } from 'node:path';
import { escapeHtml } from '../../../runtime/host/quoting.ts';

/** Where the server's own files are. No file of the user's is served from a folder that starts with a dot. */
export const OWN_PATH = '/.y/';

const TYPES: Readonly<Record<string, string>> = {
  '.avif': 'image/avif',
  '.css': 'text/css; charset=utf-8',
  '.gif': 'image/gif',
  '.html': 'text/html; charset=utf-8',
  '.ico': 'image/x-icon',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.mp3': 'audio/mpeg',
  '.mp4': 'video/mp4',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webm': 'video/webm',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

/** Absent for a file that a page has no use for. */
export function contentType(name: string): string | undefined {
  return TYPES[extname(name).toLowerCase()];
}

/** A file of the folder, unless it is hidden, or a link leads out of the folder. */
export async function readAsset(folder: string, path: string): Promise<Uint8Array | undefined> {
  try {
    const real = await realpath(join(folder, path));
    const inner = relative(folder, real);
    return isAbsolute(inner) || /(^|[\\/])\./.test(inner) || !contentType(real) ? undefined : await readFile(real);
  } catch {
    return undefined;
  }
}

/** It is a file, not inline, to get past a service's content security policy. A hidden tab holds no connection. */
export const RELOAD_SCRIPT = `let events;
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("${OWN_PATH}events");
  events.onmessage = ({ data }) => data === new URL(import.meta.url).search.slice(1) || location.reload();
}
document.addEventListener("visibilitychange", listen);
listen();
`;

/** Browsers put what follows the end of a document into its body. */
export function withReload(html: string, version: string): string {
  return `${html}<script type="module" src="${OWN_PATH}reload.js?${version}"></script>\n`;
}

export function errorPage(report: string): string {
  return `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Error</title>
<link rel="icon" href="data:,">
<pre style="margin: 2em; padding: 1em; border-left: 4px solid #d33; overflow: auto; font-size: 15px">${escapeHtml(report)}</pre>
`;
}
