// Starts built services on each host that can run them, and asks them things.

import { once } from 'node:events';
import { Agent, request as httpRequest } from 'node:http';
import { onTestFinished } from 'vitest';
import { startWorkerd } from '../../bench/harness/workerd.ts';
import { Sandbox } from '../support/cli.ts';
import { type Files, waitFor } from './hosts.ts';

/** Runs the files unchanged, with the settings of their wrangler.jsonc. */
export async function serveInWorkerd(files: Files) {
  const { main, compatibility_date } = JSON.parse(String(files['wrangler.jsonc']).replace(/^\/\/.*/, ''));
  const settings = { compatibilityDate: compatibility_date, variables: { GREETING: 'hi' }, inspect: true };
  const workerd = await startWorkerd(new Sandbox(files).folder, main, settings);
  onTestFinished(workerd.stop);
  return workerd;
}

/** What the worker still holds after a collection, in bytes. Wasm GC objects lie on the same heap. */
export async function liveHeap(inspector: string): Promise<number> {
  const socket = new WebSocket(inspector);
  await once(socket, 'open');
  const send = (id: number, method: string) =>
    new Promise((resolve) => {
      socket.onmessage = ({ data }) => JSON.parse(data).id === id && resolve(JSON.parse(data).result);
      socket.send(JSON.stringify({ id, method }));
    });
  // A snapshot starts with a full collection.
  await send(1, 'HeapProfiler.takeHeapSnapshot');
  const { usedSize } = await send(2, 'Runtime.getHeapUsage');
  socket.close();
  return usedSize;
}

/** For hosts that serve a module's default export. The wrapper only chooses a free port on loopback. */
async function startOther(files: Files, script: string, ...command: [string, ...string[]]) {
  const main = Object.keys(files)
    .find((name) => name.endsWith('.d.mts'))
    ?.replace('.d.mts', '.mjs');
  const sandbox = new Sandbox({ ...files, 'start.mjs': `import service from './${main}';\n${script}` });
  Object.assign(sandbox.env, { HOME: sandbox.cache, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });
  const child = sandbox.start(...command);
  child.stderr.resume();
  const [, port] = await waitFor(child.stdout, /port (\d+)\n/);
  return { port };
}

const { DENO, BUN } = process.env;
const place = `hostname: '127.0.0.1', port: 0`;
export const hosts = [
  { name: 'workerd', start: serveInWorkerd, env: { GREETING: 'hi' } },
  DENO && {
    name: 'Deno',
    start: (files) =>
      startOther(
        files,
        `console.log('port', Deno.serve({${place}}, service.fetch).addr.port)`,
        DENO,
        '-NR',
        'start.mjs',
      ),
  },
  BUN && {
    name: 'Bun',
    start: (files) =>
      startOther(files, `console.log('port', Bun.serve({${place}, ...service}).port)`, BUN, 'start.mjs'),
  },
].filter(Boolean);

export function client(port) {
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  return (path, { body, ...options } = {}) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      const request = httpRequest({ host: '127.0.0.1', port, path, agent, method, ...options }, async (response) => {
        const bytes = Buffer.concat(await response.toArray());
        resolve({ status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() });
      });
      request.on('error', reject).end(body);
    });
}
