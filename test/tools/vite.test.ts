// The Vite plugin, as built into dist/.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { openPage, testsBrowser } from '../support/chromium.ts';
import { root, Sandbox } from '../support/cli.ts';
import { javaScriptProject, javaScriptValues } from '../support/javascript-project.ts';

const { default: ylang } = createRequire(import.meta.url)('ylang/vite');

const address = { host: '127.0.0.1', port: 0 };
const html = '<output></output><p></p><script type="module" src="./main.js"></script>';

function configOf(sandbox, options) {
  return { root: sandbox.folder, configFile: false, logLevel: 'silent', plugins: [ylang(options)] };
}

async function startDevServer(config) {
  const server = await (await createServer({ ...config, server: address })).listen();
  onTestFinished(() => server.close());
  return server;
}

/** Builds `server.js` for the server, and runs it. */
async function runServerBuild(sandbox, config) {
  await build({ ...config, build: { ssr: 'server.js' } });
  return sandbox.run(process.execPath, 'dist/server.mjs');
}

test.runIf(testsBrowser)('Vite serves, reloads and builds a Y module', async () => {
  const sandbox = new Sandbox({
    'index.html': html,
    'main.js': `import { label } from "./app.y"; document.querySelector("output").textContent = label(2);
      import { mount } from "./widget.y"; mount(document.querySelector("p"));`,
    'widget.y': '{Render(context) = import("html").button({onclick = {() = "clicked"}}, ["go"])}',
    'app.y': '{label(n) = import("os").target + " " + show(n * import("./factor.y"))}',
    'factor.y': '21',
  });
  const config = configOf(sandbox);

  const dev = await startDevServer(config);
  const page = await openPage(dev.resolvedUrls.local[0]);
  await page.getByText('browser 42').waitFor();
  expect((await dev.ssrLoadModule('/app.y')).label(1)).toBe('node 21');
  sandbox.write({ 'factor.y': 'nothing' });
  await page.locator('vite-error-overlay').getByText('factor.y:1:1').first().waitFor();
  await expect(build(config)).rejects.toThrow('factor.y:1:1');
  sandbox.write({ 'factor.y': '50' });
  await page.getByText('browser 100').waitFor();

  await build(config);
  const built = await preview({ ...config, preview: address });
  onTestFinished(() => built.close());
  await page.goto(built.resolvedUrls.local[0]);
  expect(await page.textContent('output')).toBe('browser 100');
  await page.click('button');
  expect(await page.textContent('p')).toBe('clicked');
});

test.runIf(testsBrowser)('the overlay goes once a missing or broken import is mended', async () => {
  const sandbox = new Sandbox({
    'index.html': html,
    'main.js': 'import value from "./app.y"; document.querySelector("output").textContent = value;',
    'app.y': 'import("./a.y")',
    'a.y': 'nothing',
  });
  const page = await openPage((await startDevServer(configOf(sandbox))).resolvedUrls.local[0]);
  const overlay = page.locator('vite-error-overlay');
  for (const [problem, mend, value] of [
    ['a.y:1:1', { 'a.y': '41' }, '41'],
    ['cannot find the file `./new/b.y`', { 'new/b.y': '42' }, '42'],
  ]) {
    await overlay.getByText(problem).first().waitFor();
    sandbox.write(mend);
    await page.locator('output').getByText(value).waitFor();
    expect(await overlay.count()).toBe(0);
    sandbox.write({ 'a.y': 'import("./new/b.y")' });
  }
});

test.runIf(testsBrowser)('Vite finds the JavaScript that `y run` does', async () => {
  const sandbox = new Sandbox({
    ...javaScriptProject,
    'notes.txt': 'raw',
    'app.y': 'import("./main.y").values() + " " + import("js:./notes.txt?raw").default',
    'index.html': html,
    'main.js': 'import value from "./app.y"; document.querySelector("output").textContent = value;',
    'server.js': 'import value from "./app.y"; console.log(value);',
  });
  const config = configOf(sandbox);
  const values = `${javaScriptValues} raw`;
  expect(await runServerBuild(sandbox, config)).toMatchObject({ stdout: `${values}\n`, stderr: '' });
  const dev = await startDevServer(config);
  const page = await openPage(dev.resolvedUrls.local[0]);
  await page.getByText(values).waitFor();
  expect((await dev.ssrLoadModule('/app.y')).default).toBe(values);
});

test('a build for the server can import `mount`, keeps the named exports, and writes declarations', async () => {
  const sandbox = new Sandbox({
    'cart.y': '{total(price, count) = price * count, helper(n) = n + 1}',
    'widget.y': '{Render(context) = "hi"}',
    'own.y': '1',
    'own.y.d.ts': 'export default 1;',
    'server.js': `import * as cart from "./cart.y"; import { mount } from "./widget.y"; import "./own.y";
      try { mount() } catch ({ message }) { console.log(Object.keys(cart).join(), message) }`,
    'use.mts': `import { total } from './cart.y';
      export const sum: number = total(2, 3);
      // @ts-expect-error
      total('2', 3);`,
  });
  const config = configOf(sandbox, { exports: { 'cart.y': ['total'] } });
  expect((await runServerBuild(sandbox, config)).stdout).toMatch(/^default,total `mount` needs a browser/);
  expect(sandbox.read('own.y.d.ts')).toBe('export default 1;');

  const tsc = async (options) => {
    const compilerOptions = { strict: true, noEmit: true, types: [], ...options };
    sandbox.write({ 'tsconfig.json': JSON.stringify({ compilerOptions, files: ['use.mts'] }) });
    sandbox.write({ 'server.js': 'import "./cart.y";' });
    await runServerBuild(sandbox, configOf(sandbox, { exports: ['total'] }));
    expect(await sandbox.run(join(root, 'node_modules/.bin/tsc'))).toMatchObject({ code: 0, stdout: '' });
  };
  await tsc({ module: 'esnext', moduleResolution: 'bundler' });
  await tsc({ module: 'nodenext', allowArbitraryExtensions: true });
  expect(existsSync(sandbox.path('cart.y.d.ts'))).toBe(false);
  await expect(build(configOf(sandbox, { exports: { 'crat.y': [] } }))).rejects.toThrow('crat.y, which does not exist');
});
