// Clicks through a table widget in Chromium, and prints a `TableSample` as JSON. Usage: MODULE CYCLES

import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { withChromium } from './chromium.ts';

export interface TableSample {
  /** For each change, the milliseconds of script in each cycle. */
  readonly times: Record<string, number[]>;
  /** Of the page's markup after every click. */
  readonly digest: string;
}

/** What is clicked for each change, in the order of a cycle. */
const CHANGES = {
  create: '#create',
  mark: '#mark',
  swap: '#swap',
  choose: 'tr:nth-child(5) .choose',
  remove: 'tr:nth-child(7) .remove',
};

/** Runs in the page. Both widgets redraw before `click` returns; layout and painting fall outside the time. */
async function click(selector: string): Promise<{ time: number; markup: string }> {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const target = document.querySelector(selector) as HTMLElement;
  const start = performance.now();
  target.click();
  const time = performance.now() - start;
  return { time, markup: document.body.innerHTML };
}

const [path, cycles] = process.argv.slice(2);

const sample = await withChromium(dirname(path), async (open): Promise<TableSample> => {
  const page = await open();
  await page.evaluate(async (url) => (await import(url)).mount(document.body), `/${basename(path)}`);
  const times = Object.fromEntries(Object.keys(CHANGES).map((name): [string, number[]] => [name, []]));
  const hash = createHash('sha256');
  for (let cycle = 0; cycle < Number(cycles); cycle++) {
    for (const [name, selector] of Object.entries(CHANGES)) {
      const { time, markup } = await page.evaluate(click, selector);
      times[name].push(time);
      hash.update(markup);
    }
  }
  return { times, digest: hash.digest('hex') };
});
console.log(JSON.stringify(sample));
