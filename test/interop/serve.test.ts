import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { openPage, testsBrowser } from '../support/chromium.ts';
import { Sandbox } from '../support/cli.ts';
import { waitFor } from './hosts.ts';

async function serve(sandbox, file) {
  const child = sandbox.startY('serve', file, '--port', '0', '-O0');
  const log = { text: '' };
  child.stderr.on('data', (chunk) => {
    log.text += chunk;
  });
  const [url, port] = await waitFor(child.stdout, /http:\/\/127\.0\.0\.1:(\d+)/);
  return { url, port, log };
}

/** `fetch` would tidy the path, and cannot set the host. */
function statusOf(port, path, headers = {}) {
  return new Promise((resolve) =>
    get({ host: '127.0.0.1', port, path, headers }, (r) => resolve(r.resume().statusCode)),
  );
}

test('a service follows its files, through errors and an endless loop', async () => {
  const service = (body) => `{spin() = spin(), fetch(request) = ${body}}`;
  const sandbox = new Sandbox({ 'app.y': service('import("./word.y") + request.body') });
  const { url, port, log } = await serve(sandbox, 'app.y');
  const post = async (body = '!') => {
    const response = await fetch(url, { method: 'POST', body });
    return `${response.status} ${await response.text()}`;
  };
  expect(await post()).toMatch(/^500 error: cannot find the file `\.\/word\.y`/);
  sandbox.write({ 'word.y': '"one"' });
  expect(await post()).toBe('200 one!');
  expect(await post('x'.repeat(3_000_000))).toBe('413 Content Too Large');
  expect(await statusOf(port, '/', { host: 'elsewhere.test' })).toBe(403);

  sandbox.write({ 'app.y': service('if(request.body == "!", spin(), error("no"))') });
  expect(await post('?')).toBe('500 Internal Server Error');
  await expect.poll(() => log.text).toMatch(/POST \/ failed: no \(at app\.y:1:/);
  const stuck = post();
  await new Promise((resolve) => setTimeout(resolve, 200));
  sandbox.write({ 'app.y': '{early = if(import("os").now() > 0, error("at the start"), 0), fetch(request) = ""}' });
  expect(await stuck).toMatch(/^500 /);
  expect(await post()).toMatch(/^500 error: at the start \(at app\.y:1:/);

  expect(await sandbox.y('serve', 'app.y', '--port', port)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`cannot listen on port ${port}: it is in use`),
  });
  expect((await sandbox.y('serve', 'app.y', '--port', '1.5')).code).toBe(2);
  expect((await sandbox.y('serve', 'absent.y')).stderr).toContain('cannot find the file `absent.y`');
});

test.runIf(testsBrowser)('a page reloads on each change, and shows compile errors', async () => {
  const sandbox = new Sandbox({
    'site/app.y': '[import("js:./word.mjs").word]',
    'site/word.mjs': 'export const word = "one";',
    'site/.secret.txt': '',
    'outside.txt': '',
  });
  symlinkSync(sandbox.path('outside.txt'), sandbox.path('site/link.txt'));
  const { url, port } = await serve(sandbox, 'site/app.y');
  const page = await openPage(url);
  const shows = (selector, text) => page.locator(selector, { hasText: text }).waitFor({ timeout: 60_000 });
  await shows('li', 'one');
  sandbox.write({ 'site/word.mjs': 'export const word = "two";' });
  await shows('li', 'two');
  for (const path of ['/.secret.txt', '/link.txt', '/..%2Foutside.txt', '/app.y', '/%ff.txt', '/%00.txt']) {
    expect(await statusOf(port, path)).toBe(404);
  }

  sandbox.write({ 'site/app.y': '"<b>" + nothing' });
  await shows('pre', /app\.y:1:9[\s\S]*"<b>" \+ nothing/);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/error.png` });
  sandbox.write({ 'site/app.y': '{fetch(request) = ["served"]}' });
  await shows('li', 'served');
  sandbox.write({ 'site/app.y': '["mounted"]' });
  await shows('#app li', 'mounted');
});
