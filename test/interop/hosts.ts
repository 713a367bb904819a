// Builds programs for a target, and starts the hosts that run them on loopback.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type CompileOptions, type Content, compile } from '../../src/api/index.ts';
import { root } from '../support/cli.ts';

export type Files = Record<string, Content>;

export async function build(text: string, options: CompileOptions): Promise<Files> {
  const { diagnostics, files } = await compile(text, options);
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ rendered }) => rendered).join('\n'));
  return Object.fromEntries(files);
}

export function buildExample(path: string, target: CompileOptions['target']): Promise<Files> {
  const read = (name: string): string => readFileSync(join(root, 'examples', name), 'utf8');
  return build(read(path), { name: path, target, read });
}

const types: Record<string, string> = { '.html': 'text/html', '.mjs': 'text/javascript', '.wasm': 'application/wasm' };

/** Gives the URL of `index.html`. The server lasts until the test ends. */
export async function serveFiles(files: Files, wasmType = types['.wasm']): Promise<string> {
  const server = createServer(({ url = '' }, response) => {
    const name = decodeURIComponent(url.slice(1).split('?')[0]);
    const type = name.endsWith('.wasm') ? wasmType : (types[extname(name)] ?? 'text/plain');
    response.writeHead(name in files ? 200 : 404, { 'content-type': type }).end(files[name]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`;
}

/** Waits until the stream has shown the pattern, and gives the match. */
export function waitFor(stream: NodeJS.ReadableStream, pattern: RegExp): Promise<RegExpExecArray> {
  return new Promise((resolve, reject) => {
    let text = '';
    const look = (chunk: unknown): void => {
      text += chunk;
      const match = pattern.exec(text);
      if (!match) return;
      stream.off('data', look);
      resolve(match);
    };
    stream.on('data', look).on('end', () => reject(new Error(`the output ended without ${pattern}:\n${text}`)));
  });
}
