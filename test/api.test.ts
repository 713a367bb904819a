// The package's public interface and its Vite plugin, as built into dist/.

import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build as bundle } from 'esbuild';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { openPage, testsBrowser } from './support/chromium.ts';
import { root, Sandbox } from './support/cli.ts';

const require = createRequire(import.meta.url);
const api = require('ylang');
const { default: ylang } = require('ylang/vite');

test('the package exports two functions', () => {
  expect(Object.keys(api)).toEqual(['check', 'compile']);
});

test('check reads imports through the caller, and reports as data', async () => {
  const sources = { 'lib/a.y': Buffer.from('\ufeff{\r\n  b = nothing}', 'utf16le') };
  const result = await api.check('[import("../lib/a.y"), import("./absent.y")]', {
    name: 'app/main.y',
    read: async (path) => sources[path],
  });
  expect(result.ok).toBe(false);
  expect(result.diagnostics).toContainEqual(expect.objectContaining({ file: 'lib/a.y', line: 2, column: 7 }));
  expect(result.diagnostics).toContainEqual(
    expect.objectContaining({ message: 'cannot find the module `app/absent.y`' }),
  );
});

test('compile gives the files of a build, or none', async () => {
  const { ok, files } = await api.compile('{double(n) = 2 * n}', { name: 'src/twice.y', emit: ['wat'] });
  expect([ok, ...files.keys()]).toEqual([true, 'twice.wasm', 'twice.mjs', 'twice.d.mts', 'twice.wat']);
  const sandbox = new Sandbox(Object.fromEntries(files));
  expect(require(sandbox.path('twice.mjs')).double(21)).toBe(42);
  expect(await api.compile('1 +')).toMatchObject({ ok: false, files: new Map() });
});

test.runIf(testsBrowser)('the compiler runs in a browser', async () => {
  const { outputFiles } = await bundle({
    entryPoints: [join(root, 'dist/index.js')],
    bundle: true,
    format: 'esm',
    write: false,
    // Binaryen names these for use under Node. The compiler itself must name none.
    plugins: [
      {
        name: 'node-modules-of-binaryen',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^node:/ }, ({ importer }) =>
            importer.includes('binaryen') ? { external: true } : undefined,
          ),
      },
    ],
  });
  const script = `import { compile } from '/ylang.js';
    const { files } = await compile('{double(n) = 2 * n}');
    const { instance } = await WebAssembly.instantiate(files.get('main.wasm'));
    document.body.innerHTML = '<output>' + instance.exports['call:double:1'](21) + '</output>';`;
  const server = createHttpServer(({ url }, response) => {
    response.setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript');
    response.end(url === '/' ? `<script type="module">${script}</script>` : outputFiles[0].contents);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const page = await openPage(`http://127.0.0.1:${server.address().port}/`);
  expect(await page.textContent('output')).toBe('42');
});

test.runIf(testsBrowser)('Vite serves, reloads and builds a Y module', async () => {
  const sandbox = new Sandbox({
    'index.html': '<output></output><p></p><script type="module" src="./main.js"></script>',
    'main.js': `import { label } from "./app.y"; document.querySelector("output").textContent = label(2);
      import { mount } from "./widget.y"; mount(document.querySelector("p"));`,
    'widget.y': '{Render(context) = import("html").button({onclick = {() = "clicked"}}, ["go"])}',
    'app.y': '{label(n) = import("os").target + " " + show(n * import("./factor.y"))}',
    'factor.y': '21',
  });
  const address = { host: '127.0.0.1', port: 0 };
  const config = { root: sandbox.folder, configFile: false, logLevel: 'silent', plugins: [ylang()] };

  const dev = await (await createServer({ ...config, server: address })).listen();
  onTestFinished(() => dev.close());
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
