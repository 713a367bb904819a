// examples/search, from the keys to its own API on loopback.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, serveFiles, waitFor } from '../interop/hosts.ts';
import { openPage, testsBrowser } from '../support/chromium.ts';
import { root, Sandbox } from '../support/cli.ts';

const folder = join(root, 'examples/search');

async function openSearch() {
  const server = new Sandbox().startY('serve', join(folder, 'api.y'), '--port', '0');
  const [api] = await waitFor(server.stdout, /http:\/\/127\.0\.0\.1:\d+/);
  const read = (name) =>
    name === 'settings.json' ? JSON.stringify({ api }) : readFileSync(join(folder, name), 'utf8');
  const files = await build(read('search.y'), { name: 'search.y', target: 'browser', read });
  expect(String(files['search.mjs'])).toContain(api);
  await expect.poll(async () => (await fetch(`${api}/elements`)).status, { timeout: 60_000 }).toBe(200);
  return openPage(await serveFiles(files));
}

test('its own tests pass', async () => {
  expect((await new Sandbox().y('test', folder)).stdout).toMatch(/\n2 passed, 0 failed\n$/);
});

test.runIf(testsBrowser)('it searches, fails, recovers, follows the address and keeps its stars', async () => {
  const page = await openSearch();
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  const shows = (role, text) => page.getByRole(role).filter({ hasText: text }).waitFor();
  const lists = (...names) =>
    expect.poll(() => page.locator('[aria-busy=false] li').allInnerTexts(), { timeout: 20_000 }).toEqual(names);
  const query = () => new URL(page.url()).search;

  // The answer for "ne" is held back, and its request is aborted by the next key.
  await page.route('**/elements?q=ne', () => {});
  await Promise.all([page.waitForRequest('**/elements?q=ne'), page.type(':focus', 'ne')]);
  await shows('status', 'Loading…');
  await Promise.all([
    page.waitForEvent('requestfailed', (request) => request.url().endsWith('q=ne')),
    page.keyboard.type('s'),
  ]);
  await lists('Magnesium', 'Manganese');

  await page.fill('input', '<b>&');
  await shows('paragraph', "No element's name has “<b>&”.");

  await page.route('**/elements?q=ron', (route) => route.abort(), { times: 1 });
  await page.fill('input', 'ron');
  await shows('alert', 'The catalog cannot be reached.');
  await page.click('text=Try again');
  await lists('Boron', 'Iron');
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/search.png` });

  await page.click('text=Iron');
  await shows('paragraph', 'Fe is element 26.');
  expect(query()).toBe('?element=Fe');
  await page.check('[type=checkbox]');
  await page.goBack();
  await lists('Boron', 'Iron');
  expect([query(), await page.inputValue('input')]).toEqual(['?q=ron', 'ron']);

  await page.goto(page.url().replace(query(), '?element=Xx'));
  await shows('alert', 'There is no such element.');
  await page.click('text=★ Fe');
  await shows('heading', 'Iron');
  expect([await page.isChecked('[type=checkbox]'), errors]).toEqual([true, []]);
});
