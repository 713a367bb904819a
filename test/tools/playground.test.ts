import { preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { buildPlayground } from '../../playground/build.ts';
import { openPage, testsBrowser } from '../support/chromium.ts';
import { Sandbox } from '../support/cli.ts';

async function openPlayground() {
  const outDir = new Sandbox().folder;
  await buildPlayground(outDir);
  const address = { host: '127.0.0.1', port: 0 };
  const server = await preview({ configFile: false, base: '/some/folder/', build: { outDir }, preview: address });
  onTestFinished(() => server.close());
  const page = await openPage(server.resolvedUrls.local[0]);
  page.setDefaultTimeout(60_000);
  const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  async function type(text) {
    await page.click('.cm-content');
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.insertText(text);
  }
  const tab = (name) => page.getByRole('tab', { name }).click();
  return { page, shows, type, tab, frame: page.frameLocator('#panel iframe') };
}

test.runIf(testsBrowser)('it runs, marks errors, shows the code, stops a loop and shares', async () => {
  const { page, shows, type, tab } = await openPlayground();
  await shows('#output', '7.07  Circle{radius = 1.5}');
  await shows('#size', /^[\d,]+ bytes of Wasm$/);

  await page.selectOption('#examples', 'A mistake');
  await shows('.cm-lintRange-error', /^widht$/);
  await shows('#problems', 'did you mean `width`?');
  await type('[1].at(import("os").print(2))');
  await shows('#problems', /index 2.*main.y:1:5/s);
  expect(await page.textContent('#output')).toBe('2\n');
  await type('await(async({() = {import("task").sleep(5), `waited ${5} ms`}}))');
  await shows('#output', 'waited 5 ms');
  await type('import("js:./page.js")');
  await shows('#problems', 'only the modules of the library');

  await type('{spin(n) = if(n < 0, n, spin(import("os").print(n) + 1)), main() = spin(0)}');
  await shows('#output', 'the rest of the output is left out');
  await page.click('#stop');
  await shows('#status', 'Stopped');
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);

  await type('["é😀",import("os").random()*0]');
  await page.click('#format');
  await shows('.cm-content', '["é😀", import("os").random() * 0]');
  await tab('IR');
  await shows('#panel', 'random');
  await tab('WAT');
  await shows('#panel', '(module');
  await tab('Text');
  await page.click('#share');
  await page.waitForURL(/#code=/);
  const link = page.url();
  await type('0');
  await page.goto('about:blank');
  await page.goto(link);
  await shows('#output', '["é😀", 0]');
  await page.goto(link.replace(/....&/, '&'));
  await shows('#problems', 'this link is damaged');

  await page.setViewportSize({ width: 360, height: 640 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test.runIf(testsBrowser)('markup and widgets live in a frame of their own', async () => {
  const { page, shows, type, tab, frame } = await openPlayground();
  await page.selectOption('#examples', 'HTML report');
  await frame.getByText('Hinge <brass>').waitFor();

  await page.selectOption('#examples', 'Shopping list');
  await frame.getByPlaceholder('Add one').pressSequentially('Dates and figs');
  await page.keyboard.press('Enter');
  await frame.getByText('4 to buy').waitFor();
  await frame.locator('p', { hasText: 'Bread' }).getByRole('button').click();
  await frame.getByText('3 to buy').waitFor();
  expect(await frame.locator('p').allTextContents()).toEqual(['✓ Apples', '✓ Coffee', '✓ Dates and figs']);

  await page.selectOption('#examples', 'Timer');
  await frame.getByPlaceholder('Seconds').pressSequentially('1000\n');
  await frame.getByText(/^99\d(\.\d)? seconds left/).waitFor();
  await page.keyboard.press('Escape');
  await frame.getByText('Stopped.').waitFor();
  await frame.getByText('Stopped.').waitFor({ state: 'detached' });

  await type(`{html = import("html"), spin() = import("os").now() < 0 || spin(), widget = {Render(context) = html.div({}, [
    html.button({onclick = {(event) = error("refused")}}, ["fail"]),
    html.button({onclick = {(event) = [import("os").print("spinning"), spin()]}}, ["spin"]),
    html.task(1, {() = import("net").fetch("${page.url()}")}, {() = self}),
    html.raw('<img src="data:," onerror="document.body.id = 1">'),
    html.script({}, [html.raw("document.body.id = 2")]),
  ])}}.widget`);
  await shows('#problems', 'the playground has no network');
  await frame.getByRole('button', { name: 'fail' }).click();
  await shows('#problems', 'refused');
  await frame.getByRole('button', { name: 'spin' }).click();
  await shows('#output', 'spinning');
  await page.click('#stop');
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);

  const inside = () => frame.locator('body').evaluate(({ id }) => ({ id, origin }));
  expect(await inside()).toEqual({ id: '', origin: 'null' });
  await tab('HTML');
  await frame.getByRole('button', { name: 'fail' }).waitFor();
  expect(await inside()).toEqual({ id: '', origin: 'null' });
});
