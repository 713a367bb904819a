// Each short form compiles to the same Wasm as what would be written without it.

import { expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

const SHARED = `
  split(n) = {low = n % 10, high = n / 10},
  find(n) = if(n > 3, {name = show(n), age = n}, null),
  Vec(x, y) = Vec{x = x, y = y, "+"(a, b) = Vec(a.x + b.x, a.y + b.y), plus(b) = Vec(x + b.x, y + b.y)},
  shape(n) = {side = n, area() = side * side}`;

async function wasmOf(body) {
  const { module } = await buildLibrary(`{${SHARED}, run(n) = ${body}}`, {
    goal: { kind: 'library', only: ['run'] },
    emit: ['wat'],
  });
  return module.wat;
}

test.each([
  ['a block', '{half = n / 2, if(n < 1, n, run(half))}', '{half = n / 2, result = if(n < 1, n, run(half))}.result'],
  ['a pattern', '{{low, high} = split(n), low * high}', '{parts = split(n), result = parts.low * parts.high}.result'],
  [
    'a test for null',
    '{it = find(n), if(it == null, 0, it.age)}',
    '{it = find(n), if(kindOf(it) == "null", 0, it.age)}',
  ],
  ['?.', 'find(n)?.age ?? 0', '{it = find(n), if(has(it, "age"), it.age, null) ?? 0}'],
  ['a template', '{name = show(n + 1), `${name} is ${n * 2}`}', '{name = show(n + 1), name + " is " + show(n * 2)}'],
  ['an operator', '(Vec(n + 1, 1) + Vec(n * 2, 2)).x', 'Vec(n + 1, 1).plus(Vec(n * 2, 2)).x'],
  [
    'derive and super',
    'derive(shape(n + 1), {depth = 2, area() = super.area() * depth}).area()',
    '{side = n + 1, depth = 2, area() = side * side * depth}.area()',
  ],
  ['here', '{line(at = here()) = at.line, n * line()}', 'n * 5'],
])('%s', async (_, short, long) => {
  expect(await wasmOf(short)).toBe(await wasmOf(long));
});
