// examples/shortener, end to end: in workerd, with Miniflare's KV namespace and a screening API on loopback.

import { join } from 'node:path';
import { Miniflare } from 'miniflare';
import { expect, onTestFinished, test } from 'vitest';
import { COMPATIBILITY_DATE } from '../../src/bindings/worker.ts';
import { root, Sandbox } from '../support/cli.ts';
import { startUpstream } from '../support/upstream.ts';
import { client } from './service-hosts.ts';

const example = join(root, 'examples/shortener');

async function startShortener(screeningUrl: string) {
  const sandbox = new Sandbox();
  expect(await sandbox.y('build', join(example, 'main.y'), '--target', 'worker')).toMatchObject({
    code: 0,
    stderr: '',
  });
  const miniflare = new Miniflare({
    modulesRoot: sandbox.path('out'),
    modules: [
      { type: 'ESModule', path: sandbox.path('out/main.mjs') },
      { type: 'CompiledWasm', path: sandbox.path('out/main.wasm') },
    ],
    compatibilityDate: COMPATIBILITY_DATE,
    kvNamespaces: ['LINKS'],
    bindings: { SCREENING_URL: screeningUrl },
    host: '127.0.0.1',
    // Otherwise it downloads sample data.
    cf: false,
    handleRuntimeStdio: (...streams) => streams.map((stream) => stream.resume()),
  });
  onTestFinished(() => miniflare.dispose());
  return { ask: client((await miniflare.ready).port), store: await miniflare.getKVNamespace('LINKS') };
}

test('it shortens, screens, lists, follows and counts links', async () => {
  const screened: string[] = [];
  const { origin } = await startUpstream({
    '/screen'(response, _request, query) {
      const link = query.get('url');
      screened.push(link);
      if (link.endsWith('/cut')) response.destroy();
      else
        response.end(JSON.stringify(link.endsWith('/bait') ? { safe: false, reason: '<phishing>' } : { safe: true }));
    },
  });
  const { ask, store } = await startShortener(`${origin}/screen`);
  const submit = (fields, cookie = '') =>
    ask('/', {
      body: String(new URLSearchParams(fields)),
      headers: { 'content-type': 'application/x-www-form-urlencoded', cookie },
    });
  const listed = async (cookie) => (await ask('/', { headers: { cookie } })).text.match(/(?<=<li><a href="\/)[^"]+/g);

  expect((await ask('/')).text).toContain('<form method="post" action="/">');
  const target = 'https://example.com/café?a=1&b=2#top';
  const made = await submit({ target, slug: 'menu' });
  expect(made).toMatchObject({ status: 303, headers: { location: '/' } });
  expect(screened).toEqual([target]);
  expect(await store.get('link:menu', 'json')).toEqual({ slug: 'menu', target, visits: 0 });

  const [cookie, ...flags] = made.headers['set-cookie'][0].split('; ');
  expect(flags).toEqual(['Max-Age=31536000', 'Path=/', 'HttpOnly', 'Secure', 'SameSite=Lax']);
  await submit({ target: 'http://example.com/' }, cookie);
  expect(await listed(cookie)).toEqual([expect.stringMatching(/^[0-9a-f]{8}$/), 'menu']);
  expect(await listed('visitor=')).toBeNull();

  const location = 'https://example.com/caf%C3%A9?a=1&b=2#top';
  expect(await ask('/menu')).toMatchObject({ status: 302, headers: { location } });
  const details = async () => JSON.parse((await ask('/api/links/menu')).text);
  await expect.poll(details, { timeout: 10_000 }).toEqual({ slug: 'menu', target, visits: 1 });

  const refusals = [
    [{ target: 'javascript:"><script>' }, 400, 'value="javascript:&quot;&gt;&lt;script&gt;"'],
    [{ target: 'https://example.com/\r\nx-added: 1' }, 400, 'Give an address'],
    [{ target, slug: '../x' }, 400, 'A name is up to'],
    [{ target, slug: 'menu' }, 409, 'The name menu is taken.'],
    [{ target: 'https://example.com/bait' }, 422, 'This link is unsafe: &lt;phishing&gt;.'],
    [{ target: 'https://example.com/cut' }, 502, 'cannot be checked just now'],
  ];
  for (const [fields, status, words] of refusals)
    expect(await submit(fields, cookie)).toMatchObject({ status, text: expect.stringContaining(words) });
  expect((await store.list({ prefix: 'link:' })).keys).toHaveLength(2);
  for (const path of ['/other', '/api/links/other', `/${'x'.repeat(600)}`]) expect((await ask(path)).status).toBe(404);
});

test('its own tests pass', async () => {
  expect(await new Sandbox().y('test', example)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('3 passed'),
  });
});
