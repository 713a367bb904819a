// Generic code keeps the library's own records in the same lists as JavaScript's values.

import { expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

test('an export that takes anything can replace a module, and wait', async () => {
  const text = `{
    wrap(list, fn) = async({() = withModule("./counter.y", {level = list.length}, {
      () = {import("task").sleep(0), fn(import("./user.y").level, list.append({reads = false}))},
    })}),
  }`;
  const files = { 'counter.y': '{level = 1}', 'user.y': '{level = import("./counter.y").level}' };
  const { exports } = await buildLibrary(text, { files });
  expect(await exports.wrap([1, 2], (level, list) => level * 10 + list.length)).toBe(23);
});
