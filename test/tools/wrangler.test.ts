// The worker template and a built folder, under the real Wrangler. It is told to reach nothing but loopback.

import { spawn } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { waitFor } from '../interop/hosts.ts';
import { root, Sandbox, y } from '../support/cli.ts';
import { serveModules } from '../support/module-server.ts';

/** As if `y` were installed, and `npm install` had run. */
async function workerProject(): Promise<Sandbox> {
  const sandbox = new Sandbox({ '../bin/y': `#!/bin/sh\nexec "${process.execPath}" "${y}" "$@"\n` });
  chmodSync(sandbox.path('../bin/y'), 0o755);
  expect((await sandbox.y('init', '--template', 'worker')).code).toBe(0);
  symlinkSync(join(root, 'node_modules'), sandbox.path('node_modules'));
  Object.assign(sandbox.env, {
    PATH: [sandbox.path('../bin'), process.env.PATH].join(delimiter),
    HOME: sandbox.cache,
    NO_COLOR: '1',
    WRANGLER_HIDE_BANNER: 'true',
    WRANGLER_SEND_METRICS: 'false',
    WRANGLER_SEND_ERROR_REPORTS: 'false',
    CLOUDFLARE_CF_FETCH_ENABLED: 'false',
    npm_config_update_notifier: 'false',
    npm_config_registry: (await serveModules({})).origin,
  });
  return sandbox;
}

const notes = (greeting: string) => `{
  fetch(request) = if(
    request.method == "PUT", {await(request.env.NOTES.put("note", request.body)), ""},
    "${greeting}, " + request.env.NAME + ": " + (await(request.env.NOTES.get("note")) ?? "nothing"),
  ),
}`;

test('`npm run dev` serves with KV and .dev.vars, and rebuilds on a change', async () => {
  const sandbox = await workerProject();
  sandbox.write({
    'main.y': 'import("./lib/notes.y")',
    'lib/notes.y': notes('Hello'),
    '.dev.vars': 'NAME=Ada\n',
    'wrangler.jsonc': sandbox.read('wrangler.jsonc').replace('// "kv_namespaces"', '"kv_namespaces"'),
  });
  const place = ['--ip', '127.0.0.1', '--port', '0', '--inspector-port', '0'];
  // A group of its own, so that workerd ends with it.
  const child = spawn('npm', ['run', 'dev', '--', ...place], { cwd: sandbox.folder, env: sandbox.env, detached: true });
  onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'));
  child.stderr.resume();
  const [, origin] = await waitFor(child.stdout, /Ready on (http:\/\/127\.0\.0\.1:\d+)\s/);
  const page = async () => (await fetch(origin)).text();

  expect(await page()).toBe('Hello, Ada: nothing');
  await fetch(origin, { method: 'PUT', body: 'kept' });
  sandbox.write({ 'lib/notes.y': notes('Welcome') });
  await expect.poll(page, { timeout: 90_000, interval: 500 }).toBe('Welcome, Ada: kept');
});

test('Wrangler can deploy out/ as it is, and the build says what it lacks', async () => {
  const sandbox = await workerProject();
  sandbox.write({
    'main.y': '{fetch(request) = import("js:./word.mjs").word}',
    'word.mjs': 'export const word = "far";',
  });
  const { stdout } = await sandbox.y('build', 'main.y', '--target', 'worker', '-O0');
  expect(stdout).toContain('note: out does not hold ../word.mjs');

  const wrangler = join(root, 'node_modules/wrangler/bin/wrangler.js');
  const dryRun = ['deploy', '--dry-run', '--config', 'out/wrangler.jsonc', '--outdir', sandbox.path('bundle')];
  expect(await sandbox.run(process.execPath, wrangler, ...dryRun)).toMatchObject({ code: 0 });
  const bundle = sandbox.contents('bundle');
  expect(String(bundle['main.js'])).toContain('"far"');
  expect(Object.keys(bundle).filter((name) => name.endsWith('.wasm'))).toHaveLength(1);
});
