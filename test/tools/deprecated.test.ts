import { expect, test } from 'vitest';
import { describePlace } from '../../src/source/source.ts';
import { checkProgram } from '../support/run.ts';

const files = {
  'shapes.y': `{
  // The area.
  // @deprecated use \`area\`
  size(r) = area(r),
  area(r) = r * r,
  // @deprecated
  unit = 1,
}`,
};

async function warnings(text) {
  const { diagnostics, exitCode } = await checkProgram(text, { files });
  expect(exitCode).toBe(0);
  return diagnostics.map(({ span, message, hint }) => [describePlace(span), `${message} ${hint}`]);
}

test('each use after a dot is a warning with the advice', async () => {
  expect(await warnings('{s = import("./shapes.y"),\na = s.size(1),\nb = [1].map(s.size),\nc = s.unit}')).toEqual([
    ['main.y:2:7', expect.stringMatching(/`size` is deprecated.*use `area`/)],
    ['main.y:3:15', expect.stringContaining('`size` is deprecated')],
    ['main.y:4:7', expect.stringContaining('`unit` is deprecated')],
  ]);
});

test('so is a use by name, but not the definition or its own recursion', async () => {
  expect(await warnings('{\n// @deprecated no\nf(n) = if(n > 0, f(n - 1), 0),\ng() = f(1)}')).toEqual([
    ['main.y:4:7', expect.stringContaining('`f` is deprecated')],
  ]);
});

test('another field of the same name is not deprecated', async () => {
  expect(await warnings('[import("./shapes.y").area(2), {size = 3}.size]')).toEqual([]);
});
