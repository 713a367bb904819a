// Opens modules in the machine's Chromium, from a server on loopback.

import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, extname, join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { benchPath, type Contestant } from './workshop.ts';

/** The first of these programs that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

export const chromiumPath: string | undefined =
  process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

export function launchChromium(): Promise<Browser> {
  if (!chromiumPath) throw new Error('no Chromium found: install one, or set CHROMIUM to its path');
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath: chromiumPath, args });
}

const TYPES: Readonly<Record<string, string>> = { '.mjs': 'text/javascript', '.wasm': 'application/wasm' };

/** With these, the clock of a page ticks every 5 µs and not every 100. */
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

/** `open` gives a blank page in a process of its own, which can import the folder's modules as `/NAME`. */
export async function withChromium<Result>(
  folder: string,
  use: (open: () => Promise<Page>) => Promise<Result>,
): Promise<Result> {
  const names = readdirSync(folder);
  const browser = await launchChromium();
  const server = createServer(({ url = '' }, response) => {
    const name = decodeURIComponent(url.slice(1));
    const type = names.includes(name) ? TYPES[extname(name)] : undefined;
    response.writeHead(200, { 'content-type': type ?? 'text/html', ...ISOLATION });
    response.end(type ? readFileSync(join(folder, name)) : '<!doctype html><body>');
  });
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return await use(async () => {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      return page;
    });
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * A contestant for `race` that calls the module's `run(size)` in a page, or nothing without a Chromium. The module is
 * a twin with no imports, or the `.mjs` of `y build --target browser`. Its score has no figure for memory.
 */
export function inChromium(module: string): Contestant | undefined {
  if (!chromiumPath) return undefined;
  const wasm = module.replace(/\.mjs$/, '.wasm');
  const command = [process.execPath, benchPath('harness/chromium-contestant.ts'), module];
  return { command, bytes: statSync(existsSync(wasm) ? wasm : module).size };
}
