// As contestant.ts, in a page of Chromium. Usage: MODULE SIZE CALLS

import { basename, dirname } from 'node:path';
import { withChromium } from './chromium.ts';

const [path, size, count] = process.argv.slice(2);

/** Runs in the page. Each call has a turn of the event loop to itself, so that newly optimised code is taken up. */
async function timeCalls(course: { url: string; size: number; count: number }): Promise<unknown[]> {
  const { run }: { run(size: number): number } = await import(course.url);
  const calls = [];
  while (calls.length < course.count) {
    await new Promise((resolve) => setTimeout(resolve));
    const start = performance.now();
    const checksum = run(course.size);
    calls.push({ checksum, milliseconds: performance.now() - start });
  }
  return calls;
}

try {
  const course = { url: `/${encodeURIComponent(basename(path))}`, size: Number(size), count: Number(count) };
  const calls = await withChromium(dirname(path), async (open) => (await open()).evaluate(timeCalls, course));
  console.log(JSON.stringify({ calls }));
} catch (error) {
  // `race` knows a Y error by the way that Node prints it.
  console.error(/ran out of stack/.test(String(error)) ? `reason: 'ran out of stack'\n${error}` : error);
  process.exitCode = 1;
}
