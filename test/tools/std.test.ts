// Runs the library's own tests, which are written in Y.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, Sandbox } from '../support/cli.ts';

test('y test std', async () => {
  const { code, stdout, stderr } = await new Sandbox().y('test', join(root, 'std'));
  expect({ code, stderr }, stdout).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/\n\d\d+ passed, 0 failed\n$/);
});
