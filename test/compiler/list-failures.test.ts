// A list keeps its items whichever call of a change runs out of stack.

import { expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';

const LENGTH = 400;
const PADDINGS = 12;

/** `xs` is shared, has room at both ends, and has had the slots next to it taken by other lists. */
const CHANGES = [
  'xs.set(5, make(-1))',
  'xs.append(make(-1))',
  'xs.prepend(make(-1))',
  'xs.prepend(make(-1)).prepend(make(-2)).set(9, make(-3))',
  'xs.prepend(make(-1)).append(make(-2))',
];

const program = (make, digest) => `{
  list = import("list"),
  make(n) = ${make},
  wholes = list.generate(${CHANGES.length * (PADDINGS + 1)}, {(k) = list.generate(${LENGTH}, make)}),
  parts = wholes.map({(whole) = whole.slice(10, -10)}),
  change(k, xs) = if(${CHANGES.map((text, index) => `k % ${CHANGES.length} == ${index}, ${text}`)}, xs),
  total(xs) = list.range(0, xs.length).fold(0, {(sum, i) = {x = xs.at(i), sum + (i + 1) * (${digest})}}),
  attempt(k) = total(change(k, parts.at(k)).slice(0, 12)),
  read(k) = [total(wholes.at(k)), total(parts.at(k))],
}`;

/** Calls `action` with ever more stack, starting with none, until it succeeds. */
function fromTheDeepest(action: () => unknown, padding: number): { failures: number; result: unknown } {
  const unused = Array(padding).fill(0);
  let failures = 0;
  function descend() {
    try {
      return descend();
    } catch {
      failures++;
      return Reflect.apply(action, undefined, unused);
    }
  }
  return { result: descend(), failures };
}

const total = (from, count) =>
  Array.from({ length: count }, (_, index) => (index + 1) * (from + index)).reduce((a, b) => a + b);

test.each([
  ['numbers', 'n', 'x', false],
  ['records side by side', '{a = n / 2, b = n / 2}', 'x.a + x.b', true],
])('%s', async (_, make, digest, optimize) => {
  const goal = { kind: 'library', only: ['attempt', 'read'] } as const;
  const { exports } = await buildLibrary(program(make, digest), { goal, optimize });
  // Compiling a function on its first call takes more stack than any change.
  const expected = CHANGES.map((_, k) => exports.attempt(k));
  for (let k = CHANGES.length; k < CHANGES.length * (PADDINGS + 1); k++) {
    const { failures, result } = fromTheDeepest(() => exports.attempt(k), Math.floor(k / CHANGES.length));
    expect(failures).toBeGreaterThan(1);
    expect(result).toBe(expected[k % CHANGES.length]);
    expect(exports.read(k)).toEqual([total(0, LENGTH), total(10, LENGTH - 20)]);
  }
});
