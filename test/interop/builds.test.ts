import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, Sandbox } from '../support/cli.ts';
import { buildLibrary } from '../support/run.ts';
import { build } from './hosts.ts';

test('TypeScript knows the records, functions and targets of a build, and rejects wrong calls', async () => {
  const shapes = `{
    math = import("math"),
    // A point on a line.
    point(x) = Point{
      // How far along.
      x = x + 0,
      moved(by = 1) = update(self, {x = x + by}),
      label(prefix) = prefix + "@",
    },
    scaler(by) = {factor = by * 1, (x) = x * factor},
    roots(n) = if(n < 0, null, [math.sqrt(n)]),
    ages = dict().set("Ada", 36),
  }`;
  const files = {
    ...(await build(shapes, { name: 'shapes.y', target: 'browser', optimize: false })),
    ...(await build('{fetch(request) = "hi"}', { name: 'service.y', target: 'worker', optimize: false })),
    'use.mts': `import { ages, mount, point, roots, scaler } from './shapes.mjs';
      import service from './service.mjs';
      export const numbers: (number | undefined)[] = [point(1).moved().moved(2).x, scaler(2)(3), roots(4)?.[0], ages.get('Ada')];
      export const others: [string, Promise<Response>] = [point(1).label('at'), service.fetch(new Request('/'))];
      mount(document.body, point(1));
      point(1).moved('far');
      point(1).x = 2;
      roots(4).length;
      mount('#app');`,
  };
  expect(files['shapes.d.mts']).toMatch(/\/\*\* How far along\. \*\/\n +readonly x: number;/);
  expect(files['shapes.d.mts']).not.toContain('math');
  const tsc = [join(root, 'node_modules/.bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext', 'use.mts'];
  const { stdout } = await new Sandbox(files).run(...tsc);
  const errors = [...stdout.matchAll(/\((\d+),\d+\): error (TS\d+)/g)].map(([, line, code]) => `${line} ${code}`);
  expect(errors).toEqual(['6 TS2345', '7 TS2540', '8 TS2531', '9 TS2345']);
});

test("a debug build shows Y's methods and lines in stacks and in its source map", async () => {
  const program = `{
    inner(n) =
      [1, 2].at(n),
    middle(n) = if(n > 100, middle(n - 1) + 1,
      inner(n) * 2),
    outer(n) = 1 + middle(n),
    down(n) = 1 + down(n + 1),
    caller() = import("js:./trace.mjs").offset() + 1,
  }`;
  const files = { 'trace.mjs': 'export const offset = () => +/at \\$?caller .*:(0x\\w+)/.exec(new Error().stack)[1];' };
  const { exports, module } = await buildLibrary(program, { files, debug: { sourceMapUrl: 'main.wasm.map' } });
  const traceOf = (action) => {
    try {
      return action();
    } catch ({ stack }) {
      return stack.split('\n').map((line) => line.trim().replace(/:\d+\)$/, ')'));
    }
  };
  expect(traceOf(() => exports.outer(101)).slice(1, 5)).toEqual([
    'at inner (main.y:3)',
    'at middle (main.y:5)',
    'at middle (main.y:4)',
    'at outer (main.y:6)',
  ]);
  expect(traceOf(() => exports.down(0))[2]).toBe('at down (main.y:7)');
  const origin = new SourceMap(JSON.parse(module.sourceMap)).findEntry(0, exports.caller() - 1);
  expect([origin.originalSource, origin.originalLine + 1]).toEqual(['main.y', 8]);
});

test.each([
  ['browser', 'index.html'],
  ['worker', 'wrangler.jsonc'],
])('a build for the %s is the same from anywhere, and keeps an edited %s', async (target, starter) => {
  const name = 'My <app> #1';
  const program = '{fetch(request) = if(request.body.empty, error("empty"), "")}';
  const [first, second] = [new Sandbox({ [`${name}.y`]: program }), new Sandbox({ [`a/b/${name}.y`]: program })];
  const flags = ['--target', target, '--debug', '--export', 'fetch', '-O0'];
  await first.y('build', `${name}.y`, ...flags);
  await second.y('build', `a/b/${name}.y`, '-o', 'a/b/out', ...flags);
  expect(second.contents('a/b/out')).toEqual(first.contents('out'));
  const written = first.read(`out/${starter}`);
  expect(written).toContain(target === 'worker' ? '"name": "my-app-1"' : '<title>My &lt;app&gt; #1</title>');

  first.write({ 'other.y': '{fetch(request) = ""}', [`edited/${starter}`]: `${written} ` });
  await first.y('build', 'other.y', ...flags);
  expect(first.read(`out/${starter}`)).toContain('other.mjs');
  expect((await first.y('build', 'other.y', '-o', 'edited', ...flags)).stdout).toContain(`${starter}  kept`);
  expect(first.read(`edited/${starter}`)).toBe(`${written} `);
});
