// The package's public interface, as built into dist/.

import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build as bundle } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { openPage, testsBrowser } from './support/chromium.ts';
import { root, Sandbox } from './support/cli.ts';

const require = createRequire(import.meta.url);
const api = require('ylang');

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
