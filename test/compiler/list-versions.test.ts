// Long chains of changes to long lists, with old versions and rows now and then kept, against plain arrays.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runProgram } from '../support/run.ts';

const SIZE = 70;
const range = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/** For each way of storing items: how to make, change and digest one, in Y and in JavaScript. */
const kinds = {
  numbers: {
    make: [(n) => `${n}`, (n) => n],
    change: [(x, n) => `${x} + ${n}`, (x, n) => x + n],
    digest: ['x', (x) => x],
  },
  records: {
    make: [(n) => `{a = ${n}, b = 0.5}`, (n) => ({ a: n, b: 0.5 })],
    change: [(x, n) => `update(${x}, {b = ${n}})`, (x, n) => ({ ...x, b: n })],
    digest: ['x.a + 2 * x.b', (x) => x.a + 2 * x.b],
  },
  rows: {
    make: [(n) => `list.repeat(${n}, 40)`, (n) => range(40, () => n)],
    change: [(x, n) => `${x}.set(${n % 40}, ${n})`, (x, n) => x.with(n % 40, n)],
    digest: ['x.fold(0, {(t, y) = (t * 3 + y) % 1009})', (x) => x.reduce((t, y) => (t * 3 + y) % 1009, 0)],
  },
};

function stepsFor({ make, change }, name, xs, i, j, n) {
  const put = [`${name}.set(${i}, ${change[0](`${name}.at(${i})`, n)})`, xs.with(i, change[1](xs[i], n))];
  return [
    put,
    put,
    [`${name}.set(${i}, ${change[0](`${name}.at(${j})`, n)})`, xs.with(i, change[1](xs[j], n))],
    [`${name}.set(${i}, ${name}.at(${j})).set(${j}, ${name}.at(${i}))`, xs.with(i, xs[j]).with(j, xs[i])],
    [`${put[0]}.append(${name}.at(${i}))`, [...put[1], xs[i]]],
    [`${name}.append(${make[0](n)})`, [...xs, make[1](n)]],
    [`${name}.prepend(${make[0](n)})`, [make[1](n), ...xs]],
    [`${name}.next.prepend(${name}.last())`, [xs.at(-1), ...xs.slice(1)]],
    [`${name}.slice(0, -1).append(${name}.item)`, [...xs.slice(0, -1), xs[0]]],
    [`${name}.slice(1).slice(0, -1)`, xs.slice(1, -1)],
    [`${name}.map({(x) = ${change[0]('x', n)}})`, xs.map((x) => change[1](x, n))],
  ];
}

function chain(kind, choices) {
  const versions = [range(SIZE, kind.make[1])];
  const lines = [`v0 = list.generate(size, {(i) = ${kind.make[0]('i')}})`];
  const kept = [];
  for (const [step, back, i, j, n, keep] of choices) {
    const from = Math.max(0, versions.length - 1 - Math.max(0, back - 12));
    const xs = versions[from];
    if (keep === 0) kept.push([`v${from}`, xs]);
    if (keep === 1) {
      lines.push(`item${lines.length} = v${from}.at(${i % xs.length})`);
      kept.push([`[item${lines.length - 1}]`, [xs[i % xs.length]]]);
    }
    const [text, next] = stepsFor(kind, `v${from}`, xs, i % xs.length, j % xs.length, n)[step];
    lines.push(`v${versions.length} = ${text}`);
    versions.push(next);
  }
  kept.push([`v${versions.length - 1}`, versions.at(-1)]);
  const digest = (xs) => xs.reduce((total, x) => (total * 31 + kind.digest[1](x)) % 1000003, 0);
  return {
    text: `{${lines.join(', ')}, result = [${kept.map(([name]) => `digest(${name})`)}]}.result`,
    expected: kept.map(([, xs]) => digest(xs)),
  };
}

const choices = fc.array(fc.tuple(...[10, 16, 5, 5, 99, 9].map((max) => fc.noBias(fc.nat(max)))), {
  minLength: 14,
  maxLength: 14,
});

test.each(
  Object.keys(kinds).flatMap((name) => [
    [name, true],
    [name, false],
  ]),
)('%s, optimised: %s', async (name, optimize) => {
  const chains = fc
    .sample(choices, { seed: Number(process.env.SEED ?? 1), numRuns: 25 })
    .map((each) => chain(kinds[name], each));
  const { stdout, stderr } = await runProgram(
    `{
      list = import("list"),
      digest(xs) = xs.fold(0, {(total, x) = (total * 31 + ${kinds[name].digest[0]}) % 1000003}),
      ${chains.map(({ text }, index) => `chain${index}(size) = ${text},`).join('\n')}
      result = [${chains.map((_, index) => `chain${index}(${SIZE} + import("os").args.length)`)}],
    }.result`,
    { optimize },
  );
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(chains.map(({ expected }) => expected));
});
