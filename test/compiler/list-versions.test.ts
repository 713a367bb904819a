// Long chains of changes to long lists, with old versions and rows now and then kept, against plain arrays.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runOnDeepStack } from '../support/deep-stack.ts';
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

// At -O0 no list is known to have one reference. A copy for each step would move terabytes, so that could never end.
test.each([false, true])(
  'a change after a prepend onto a shared tail copies nothing, optimised: %s',
  async (optimize) => {
    const [length, steps] = [2_000_000, 300_000];
    const { stdout, stderr } = await runOnDeepStack(
      `{
      list = import("list"),
      // Each state is kept in a list, which gives its items a second reference.
      repeat(step) = list.range(0, ${steps}).fold([list.range(0, ${length}).map({(n) = n})], {
        (state, n) = [step(state.at(0), n)],
      }).at(0),
      ends(xs) = [xs.length, xs.item, xs.at(1000000), xs.last()],
      [
        {(xs, n) = xs.prepend(n).set(1000000, -n)},
        {(xs, n) = xs.next.prepend(n).set(1000000, -n)},
        {(xs, n) = xs.next.prepend(n).append(-n)},
        {(xs, n) = xs.next.prepend(n).prepend(xs.last())},
      ].map(repeat).map(ends),
    }`,
      { optimize },
    );
    const last = steps - 1;
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual([
      [length + steps, last, -last, length - 1],
      [length, last, -last, length - 1],
      [length + steps, last, 1_000_000, -last],
      [length + steps, length - 1, 1_000_000 - steps, length - 1],
    ]);
  },
);

test('random changes to any of many kept versions agree with arrays', async () => {
  const [length, steps, kept] = [300, 20_000, 8];
  const next = (seed) => (seed * 48271) % 2147483647;
  const versions = range(kept, () => range(length, (n) => n));
  let total = 0;
  for (let seed = next(1), step = 0; step < steps; step++, seed = next(seed)) {
    const [kind, from, to] = [seed % 11, seed % 13 === 0 ? seed % kept : 0, seed % 17 === 0 ? seed % 7 : 0];
    const xs = versions[from];
    const index = seed % xs.length;
    const changes = [() => xs.with(index, step), () => [...xs, step], () => xs.slice(0, -1), () => [step, ...xs]];
    // Runs of steps that only prepend make long chains of segments.
    const choice = step % 200 < 60 ? 4 : xs.length > 2 * length ? 5 : kind;
    versions[to] = changes[choice]?.() ?? (choice % 2 === 0 ? [step, ...xs.slice(1)] : xs.slice(xs.length > length));
    total = (total * 31 + xs[index] + versions[seed % kept][seed % 20]) % 1000003;
    if (choice === 4) versions[to] = [-step, ...versions[to]];
  }
  const { stdout, stderr } = await runProgram(`{
    list = import("list"),
    changed(xs, choice, index, step) = if(
      choice == 0, xs.set(index, step), choice == 1, xs.append(step), choice == 2, xs.slice(0, -1),
      choice == 3, xs.prepend(step), choice % 2 == 0, xs.next.prepend(step), xs.length > ${length}, xs.next, xs,
    ),
    run(versions, seed, step, total) = if(step == ${steps}, [total, versions.map({(xs) = xs.sum()})], {
      xs = versions.at(if(seed % 13 == 0, seed % ${kept}, 0)),
      to = if(seed % 17 == 0, seed % 7, 0),
      index = seed % xs.length,
      choice = if(step % 200 < 60, 4, xs.length > ${2 * length}, 5, seed % 11),
      after = versions.set(to, changed(xs, choice, index, step)),
      sum = (total * 31 + xs.at(index) + after.at(seed % ${kept}).at(seed % 20)) % 1000003,
      last = if(choice == 4, after.set(to, after.at(to).prepend(-step)), after),
      run(last, seed * 48271 % 2147483647, step + 1, sum),
    }),
    run(list.repeat(list.generate(${length}, {(n) = n}), ${kept}), 48271, 0, 0),
  }`);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([total, versions.map((xs) => xs.reduce((a, b) => a + b))]);
});
