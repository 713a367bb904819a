// A dict whose hash is derived must do just what one that scans does, failures included.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildLibrary, checkProgram } from '../support/run.ts';

const EQUALITY = 'a.kind == b.kind && a.x == b.x';

/** No hash is derived from an equality that ends so. */
const SCANNING = `${EQUALITY} && true`;

test('only the first of the two equalities is hashed', async () => {
  const explained = async (equality: string): Promise<unknown> =>
    (await checkProgram(`dict({(a, b) = ${equality}}).set({kind = 1, x = 1}, 1)`, { explain: true })).explanation;
  expect(JSON.stringify(await explained(EQUALITY))).not.toMatch(/scan/);
  expect(JSON.stringify(await explained(SCANNING))).toMatch(/scan/);
});

test('with keys of mixed kinds', async () => {
  const { exports: y } = await buildLibrary(`{
    parts = [0, 1, 2, 3, "a", "b", "a string that the host hashes", 0 / 0, null, true],
    keyOf(kind, x) = if(x < parts.length, {kind = parts.at(kind), x = parts.at(x)}, {kind = parts.at(kind)}),
    apply(d, action, key) = if(action == 0, d.remove(key), action == 1, d.update(key, 0, {(n) = n + 1}), action == 2 && !d.has(key), d, d.set(key, d.size)),
    trace(empty, steps) = steps.fold({d = empty, log = []}, {
      (state, step) = try(
        {() = {d = apply(state.d, step.at(0) + 0, keyOf(step.at(1), step.at(2))), {d = d, log = state.log.append(show(d))}}},
        {(problem) = {d = state.d, log = state.log.append("!" + problem.message)}},
      ),
    }).log,
    exports = {
      hashed(steps) = trace(dict({(a, b) = ${EQUALITY}}), steps),
      scanning(steps) = trace(dict({(a, b) = ${SCANNING}}), steps),
    },
  }.exports`);
  const runs = fc
    .tuple(fc.constantFrom(3, 3, 9), fc.constantFrom(3, 6, 6, 10))
    .chain(([kinds, xs]) => fc.array(fc.tuple(fc.nat(4), fc.nat(kinds), fc.nat(xs)), { maxLength: 40, size: 'max' }));
  const logs = fc.sample(runs, { seed: 1, numRuns: 400 }).flatMap((steps) => {
    const expected: string[] = y.scanning(steps);
    expect(y.hashed(steps)).toEqual(expected);
    return expected;
  });
  const failures = logs.filter((line) => line.startsWith('!')).length / logs.length;
  expect(failures).toBeGreaterThan(0.1);
  expect(failures).toBeLessThan(0.7);
});
