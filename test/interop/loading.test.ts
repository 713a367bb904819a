// A built module in bundlers, in workerd, and where it cannot be compiled.

import { join } from 'node:path';
import { promisify } from 'node:util';
import { build as esbuild } from 'esbuild';
import { Miniflare } from 'miniflare';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { openPage, testsBrowser } from '../support/chromium.ts';
import { Sandbox } from '../support/cli.ts';
import { build, serveFiles } from './hosts.ts';

const greeter = '{greet(name) = import("js:./case.mjs").upper("hi " + name)}';
const helper = 'export const upper = (text) => text.toUpperCase();';
const widget = '{Render(context) = import("html").p({}, ["shown"])}';

const bundlers = {
  esbuild: (entry, folder, isNode) =>
    esbuild({
      entryPoints: [entry],
      outfile: join(folder, 'bundle.js'),
      bundle: true,
      platform: isNode ? 'node' : 'browser',
    }),
  async webpack(entry, path, isNode) {
    const output = { path, filename: 'bundle.js' };
    const stats = await promisify(webpack)({ entry, output, mode: 'none', target: isNode ? 'node' : 'web' });
    expect(stats.toString('errors-warnings')).toBe('webpack compiled successfully');
  },
};

test('esbuild and webpack bundle an inline build for Node', async () => {
  const sandbox = new Sandbox({
    'greeter.y': greeter,
    'case.mjs': helper,
    'app.mjs': 'import { greet } from "./out/greeter.mjs"; console.log(greet("a"));',
  });
  await sandbox.y('build', 'greeter.y', '--inline', '-O0');
  expect(Object.keys(sandbox.contents('out'))).toEqual(['greeter.d.mts', 'greeter.mjs']);
  for (const [name, bundle] of Object.entries(bundlers)) {
    await bundle(sandbox.path('app.mjs'), sandbox.path(name), true);
    expect(await sandbox.run(process.execPath, `${name}/bundle.js`)).toMatchObject({ stdout: 'HI A\n', stderr: '' });
  }
  await expect(build('1', { target: 'worker', inline: true })).rejects.toThrow('workerd');
});

test.each([
  ['V8', process.execPath],
  ['JavaScriptCore', process.env.BUN],
])('the limits of %s are errors that speak of Y, and blame no export', async (_, engine) => {
  const source = `{
    depth(n) = if(n == 0, 0, depth(n - 1) * 0.5 + 1),
    double(text, n) = if(n == 0, text.length, double(text + text, n - 1)),
    deep(n) = depth(n * 10) + 1,
    text(n) = double("ab", n),
    items(n) = import("list").repeat(n / 7, n).length,
  }`;
  const sandbox = new Sandbox({
    ...(await build(source, { exports: ['deep', 'text', 'items'], optimize: false })),
    'use.mjs': `import { deep, text, items } from './main.mjs';
      for (const call of [() => deep(1e7), () => text(40), () => items(4e8)])
        try { call(); } catch (error) { console.log(error.name, error.message); }`,
  });
  expect((await sandbox.run(engine, 'use.mjs')).stdout.split('\n')).toEqual([
    'YError ran out of stack while running `deep`',
    'YError a string grew longer than the engine allows while running `text`',
    'YError a list grew longer than the engine allows while running `items`',
    '',
  ]);
});

describe.runIf(testsBrowser)('in a browser', () => {
  const built = {};
  beforeAll(async () => {
    built.plain = await build(widget, { target: 'browser', optimize: false });
    built.inline = await build(widget, { target: 'browser', optimize: false, inline: true });
  });
  const edited = (files, head) => ({ ...files, 'index.html': files['index.html'].replace('<head>', `<head>${head}`) });

  test('esbuild and webpack bundle an inline build as a classic script', async () => {
    const sandbox = new Sandbox({
      ...built.inline,
      'app.mjs': 'import { mount } from "./main.mjs"; mount(document.body);',
    });
    const page = await openPage('about:blank');
    for (const [name, bundle] of Object.entries(bundlers)) {
      await bundle(sandbox.path('app.mjs'), sandbox.path(name), false);
      await page.goto('about:blank');
      await page.addScriptTag({ path: sandbox.path(`${name}/bundle.js`) });
      expect(await page.innerText('p')).toBe('shown');
    }
  });

  test('a module that cannot be compiled names the true cause', async () => {
    const policy = (sources) =>
      `<meta http-equiv="content-security-policy" content="script-src 'self' 'unsafe-inline' ${sources}">`;
    const page = await openPage('about:blank');
    for (const [files, shown] of [
      [edited(built.plain, policy('')), "must allow 'wasm-unsafe-eval'"],
      [edited(built.inline, policy('')), "must allow 'wasm-unsafe-eval'"],
      [edited(built.plain, policy("'wasm-unsafe-eval'")), 'shown'],
      [edited(built.plain, '<script>WebAssembly.validate = () => false</script>'), 'needs a newer browser'],
      [{ ...built.plain, 'main.wasm': '<!doctype html>' }, 'expected magic word'],
    ]) {
      await page.goto(await serveFiles(files));
      await expect.poll(() => page.innerText('body'), { timeout: 30_000 }).toContain(shown);
    }
  });
});

test('a worker whose name has an accent and a space starts in workerd, bundled as Wrangler does', async () => {
  const name = 'mon café';
  const sandbox = new Sandbox(
    await build('{fetch(request) = "hello"}', { name: `${name}.y`, target: 'worker', optimize: false }),
  );
  const entryPoints = [sandbox.path(`${name}.mjs`)];
  await esbuild({
    entryPoints,
    bundle: true,
    format: 'esm',
    loader: { '.wasm': 'copy' },
    outdir: sandbox.path('bundle'),
  });
  const worker = new Miniflare({
    host: '127.0.0.1',
    cf: false,
    compatibilityDate: '2025-09-01',
    modulesRoot: sandbox.folder,
    modules: [
      { type: 'ESModule', path: entryPoints[0] },
      { type: 'CompiledWasm', path: sandbox.path(`${name}.wasm`) },
    ],
  });
  onTestFinished(() => worker.dispose());
  expect(await (await worker.dispatchFetch('http://localhost/')).text()).toBe('hello');
});
