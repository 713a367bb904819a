// Shows the widgets of widgets/ from one build, in one browser for a whole file of tests.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { beforeAll, onTestFinished } from 'vitest';
import { launchChromium } from '../../bench/harness/chromium.ts';
import { compile } from '../../src/api/index.ts';
import { type Files, serveFiles } from '../interop/hosts.ts';

export interface Visit {
  readonly page: Page;
  /** The messages of the errors that nothing caught. */
  readonly errors: string[];
  /** The text of the widget's `output`. */
  output(): Promise<string>;
}

const folder = join(import.meta.dirname, 'widgets');

export function sourceOf(name: string): string {
  return readFileSync(join(folder, name), 'utf8');
}

/** The address's fragment says which widget the page shows. */
export async function buildGallery(): Promise<Files> {
  const branches = readdirSync(folder).map((name) => `name == "${name}", import("./${name}")`);
  const text = `{Render(context) = {name = import("browser").location().fragment + ".y", if(${branches.join(', ')}, null)}}`;
  const { diagnostics, files } = await compile(text, { target: 'browser', read: sourceOf });
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ rendered }) => rendered).join('\n'));
  return Object.fromEntries(files);
}

/** The address of a widget, until the test ends. */
export async function addressOf(files: Files, name: string, query = ''): Promise<string> {
  return `${await serveFiles(files)}?${query}#${name}`;
}

/** Gives a function that opens a widget in Chromium. */
export function gallery(files: Files): (name: string, query?: string) => Promise<Visit> {
  let page: Page;
  beforeAll(async () => {
    const browser = await launchChromium();
    page = await browser.newPage({ locale: 'en-US' });
    return () => browser.close();
  });
  return async (name, query) => {
    const errors: string[] = [];
    const note = ({ message }: Error): unknown => errors.push(message);
    page.on('pageerror', note);
    onTestFinished(() => void page.off('pageerror', note));
    await page.goto(await addressOf(files, name, query));
    await page.waitForSelector('#app > :not(noscript)', { state: 'attached' });
    return { page, errors, output: async () => (await page.textContent('output')) ?? '' };
  };
}
