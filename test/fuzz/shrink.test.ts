// Shrinking keeps what matters and little else.

import { expect, test } from 'vitest';
import { runReference } from '../reference/run.ts';
import { shrink } from './shrink.ts';

test('a program shrinks to the part that shows the symptom', async () => {
  const text = '{a = [1, 2, 3].map({(x) = x * 2}), b = if(a.length > 2, {y = 7 % 0, z = "s"}, 0), c = "unused"}';
  const printsNaN = async (candidate) => runReference({ 'main.y': candidate }).output?.includes('NaN') ?? false;
  expect(await shrink(text, printsNaN, Number.POSITIVE_INFINITY)).toBe('(7 % 0)');
});
