// Drives the machine's Firefox by WebDriver BiDi. Playwright needs a newer Firefox than the extended support release.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findProgram } from '../../bench/harness/chromium.ts';
import { waitFor } from '../interop/hosts.ts';
import { Sandbox } from '../support/cli.ts';

/** The part of Playwright's `Page` that tests of both browsers use. */
export interface Driver {
  goto(url: string): Promise<unknown>;
  /** The expression must give a string or nothing, or a promise of that. */
  evaluate(expression: string): Promise<string>;
  click(selector: string): Promise<unknown>;
  readonly keyboard: { type(text: string): Promise<unknown>; press(key: keyof typeof KEYS): Promise<unknown> };
}

interface Answer {
  readonly context: string;
  readonly result?: { readonly value: string };
  readonly exceptionDetails?: { readonly text: string };
}

const KEYS = { ArrowRight: '\uE014', ArrowDown: '\uE015' };

const firefoxPath = process.env.FIREFOX ?? findProgram('firefox-esr', 'firefox');

/** Without a Firefox its tests are skipped, but never in CI. */
export const testsFirefox: boolean = firefoxPath !== undefined || process.env.CI !== undefined;

/** Firefox has requests of its own. With this profile, all but those for loopback go to a proxy that hangs up. */
async function offlineProfile(): Promise<string> {
  const proxy = createServer((socket) => socket.destroy());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const { port } = proxy.address() as AddressInfo;
  const settings = {
    'proxy.type': 1,
    'proxy.http': '127.0.0.1',
    'proxy.http_port': port,
    'proxy.ssl': '127.0.0.1',
    'proxy.ssl_port': port,
    'proxy.allow_bypass': false,
    'proxy.failover_direct': false,
    'dns.disabled': true,
  };
  const lines = Object.entries(settings).map(([name, it]) => `user_pref("network.${name}", ${JSON.stringify(it)});`);
  const { folder } = new Sandbox();
  writeFileSync(join(folder, 'user.js'), lines.join('\n'));
  return folder;
}

async function connect(): Promise<(method: string, params: object) => Promise<Answer>> {
  if (!firefoxPath) throw new Error('no Firefox found: install one, or set FIREFOX to its path');
  const profile = await offlineProfile();
  const flags = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port=0'];
  const env = { ...process.env, HOME: profile, LANG: 'en_US.UTF-8' };
  const child = spawn(firefoxPath, flags, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  onTestFinished(async () => void (child.kill() && (await exited)));
  const [address] = await waitFor(child.stderr, /ws:\/\/\S+(?=\n)/);
  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');
  let id = 0;
  // One command is under way at a time, and no events are asked for.
  return async (method, params) => {
    socket.send(JSON.stringify({ id: id++, method, params }));
    const [{ data }] = await once(socket, 'message');
    const { error, message, result } = JSON.parse(data);
    if (error) throw new Error(`${method}: ${message}`);
    return result;
  };
}

/** The browser closes when the test ends. */
export async function openFirefox(): Promise<Driver> {
  const send = await connect();
  await send('session.new', { capabilities: {} });
  const { context } = await send('browsingContext.create', { type: 'tab' });
  const perform = (type: string, actions: object[]): Promise<unknown> =>
    send('input.performActions', { context, actions: [{ type, id: type, actions }] });
  const type = (text: string): Promise<unknown> =>
    perform(
      'key',
      [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
    );

  async function evaluate(expression: string): Promise<string> {
    const answer = await send('script.evaluate', { expression, target: { context }, awaitPromise: true });
    if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.text);
    return answer.result?.value as string;
  }

  async function click(selector: string): Promise<unknown> {
    const box = await evaluate(`JSON.stringify(document.querySelector('${selector}').getBoundingClientRect())`);
    const { x, y, width, height } = JSON.parse(box);
    const move = { type: 'pointerMove', x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
    return perform('pointer', [move, { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 }]);
  }

  const goto = (url: string): Promise<unknown> => send('browsingContext.navigate', { context, url, wait: 'complete' });
  return { goto, evaluate, click, keyboard: { type, press: (key) => type(KEYS[key]) } };
}
