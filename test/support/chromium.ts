// Opens pages in the machine's Chromium.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { onTestFinished } from 'vitest';

const names = ['chromium', 'chromium-browser', 'google-chrome'];

/** `CHROMIUM` names it, or it is on the PATH. */
export const chromiumPath: string | undefined =
  process.env.CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

/** For `test.runIf`. Without a Chromium the browser tests are skipped, but never in CI. */
export const testsBrowser: boolean = chromiumPath !== undefined || process.env.CI !== undefined;

/** The browser closes when the test ends. */
export async function openPage(url: string): Promise<Page> {
  if (!chromiumPath) throw new Error('no Chromium found: install one, or set CHROMIUM to its path');
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  const browser = await chromium.launch({ executablePath: chromiumPath, args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}
