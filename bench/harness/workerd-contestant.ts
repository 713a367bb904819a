// As contestant.ts, for a folder that `inWorkerd` prepared. Usage: FOLDER SIZE CALLS
//
// A worker's clock may stand still while it computes, so each call is one request, and is timed from outside.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { startWorkerd } from './workerd.ts';

const [folder, size, count] = process.argv.slice(2);
const workerd = await startWorkerd(folder, 'contestant.mjs');
// The race ends a contestant that takes too long.
process.on('SIGTERM', () => workerd.stop().then(() => process.exit(1)));

async function call(query: string): Promise<{ checksum: number; milliseconds: number }> {
  const start = performance.now();
  const [response]: IncomingMessage[] = await once(get(`http://127.0.0.1:${workerd.port}/${query}`), 'response');
  const body = await text(response);
  if (response.statusCode !== 200) throw new Error(`the worker answered ${response.statusCode}`);
  return { checksum: JSON.parse(body), milliseconds: performance.now() - start };
}

/** Only Linux tells. */
function peakBytes(): number | undefined {
  if (process.platform !== 'linux') return undefined;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${workerd.pid}/status`, 'utf8'))?.[1]);
}

try {
  // These open the connection and warm the path of a request, without calling `run`.
  for (let turn = 0; turn < 10; turn++) await call('');
  const calls = [];
  while (calls.length < Number(count)) calls.push(await call(`?size=${size}`));
  console.log(JSON.stringify({ calls, peakBytes: peakBytes() }));
  await workerd.stop();
} catch (error) {
  await workerd.stop();
  const log = workerd.log();
  // `race` knows a Y error by the way that Node prints it.
  console.error(/ran out of stack/.test(log) ? `reason: 'ran out of stack'\n${log}` : `${error}\n${log}`);
  process.exitCode = 1;
}
