// The examples, built as modules, print in Node, Deno and Bun what they do under `y run`.

import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ending, root, Sandbox } from '../support/cli.ts';

const ENGINES = {
  Node: [process.execPath],
  Deno: [process.env.DENO, 'run', '--allow-read'],
  Bun: [process.env.BUN],
};

test.each([
  ['hello', ['Åsa'], ''],
  ['maze', [], ''],
  ['words', ['2'], 'Été, the THE;\nthe été a'],
  ['calculator', ['8-2-1*3', '(1'], ''],
])('%s', async (name, args, input) => {
  const sandbox = new Sandbox({ 'start.mjs': `import { main } from './out/${name}.mjs'; main();` });
  Object.assign(sandbox.env, { HOME: sandbox.cache, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });
  cpSync(join(root, 'examples', `${name}.y`), sandbox.path(`${name}.y`));
  const finish = (child) => {
    child.stdin.end(input);
    return ending(child);
  };
  const expected = await finish(sandbox.startY('run', `${name}.y`, '--', ...args));
  expect(expected).toMatchObject({ code: 0, stdout: expect.stringMatching(/\w/), stderr: '' });

  expect(await sandbox.y('build', `${name}.y`, '--export', 'main')).toMatchObject({ code: 0 });
  for (const [engine, [program, ...flags]] of Object.entries(ENGINES)) {
    expect(await finish(sandbox.start(program, ...flags, 'start.mjs', ...args)), engine).toEqual(expected);
  }
});
