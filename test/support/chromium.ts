// Opens pages in the machine's Chromium.

import type { Page } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../../bench/harness/chromium.ts';

/** For `test.runIf`. Without a Chromium the browser tests are skipped, but never in CI. */
export const testsBrowser: boolean = chromiumPath !== undefined || process.env.CI !== undefined;

/** The browser closes when the test ends. */
export async function openPage(url: string): Promise<Page> {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}
