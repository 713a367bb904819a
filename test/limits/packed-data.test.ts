// Large literals of constant data, which are read from a packed string.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runReference } from '../reference/run.ts';
import { buildLibrary, checkProgram, runProgram } from '../support/run.ts';

const series = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join(',\n');
/** Makes a file so large that its smaller lists, and its records, are packed too. */
const PADDING = `\n//${' '.repeat(1_000_000)}`;

/** Y has no exponents. */
function written(number) {
  const sign = number < 0 || Object.is(number, -0) ? '-' : '';
  if (!Number.isFinite(number)) return `${sign}1${'0'.repeat(400)}`;
  const [digits, exponent] = Math.abs(number).toExponential().replace('.', '').split('e');
  const point = Number(exponent) + 1;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return `${sign}${digits.padEnd(point, '0').slice(0, point)}.${digits.slice(point)}0`;
}

async function expectAgreement(text, setup = {}) {
  const { stdout, stderr, module } = await runProgram(text, { ...setup, emit: ['ir'] });
  const expected = runReference({ 'main.y': text, ...setup.files }, 1e8);
  expect({ stdout, stderr }).toEqual({ stdout: expected.output, stderr: '' });
  expect(module.ir).toContain('func the_data');
}

describe.each([
  ['-O0', { optimize: false }],
  ['optimised', {}],
])('%s', (_, setup) => {
  test('every number keeps its bits', async () => {
    const edges = [
      0,
      0.1,
      0.1 + 0.2,
      5e-324,
      1e-22,
      1e-23,
      2 ** 31,
      2 ** 53 - 1,
      2 ** 53,
      1e23,
      Number.MAX_VALUE,
      1 / 0,
    ];
    const numbers = [
      ...edges.flatMap((x) => [x, -x]),
      ...fc.sample(fc.double({ noNaN: true }), { seed: 1, numRuns: 2000 }),
    ];
    const { exports } = await buildLibrary(`{all = [${numbers.map(written)}], at(i) = all.at(i)}`, setup);
    expect(numbers.map((_, index) => exports.at(index))).toEqual(numbers);
  });

  test.each([0, 1, 255, 256, 2 ** 31 - 1, 2 ** 31, '-0', -1, 0.5])('whole numbers up to one that is %s', (last) =>
    expectAgreement(`{xs = [${series(2000, () => 0)}, ${last}], r = [xs.sum(), 1 / xs.at(2000)]}.r`, setup),
  );

  const data = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      fc.constantFrom('null', 'true', 'false', '(1)', '""', '"a" "b"', `'"'`, '"<é😀\\\\>"'),
      fc.oneof(fc.nat(1000), fc.double({ noNaN: true, min: -1e6, max: 1e6 })).map(written),
      fc.stringMatching(/^[a-z]{1,2}$/).map((word) => `"${word}"`),
      fc.array(tie('value'), { maxLength: 4 }).map((items) => `[${items}]`),
      fc
        .tuple(fc.constantFrom('', 'Named'), fc.shuffledSubarray(['kind', '"a b"']), tie('value'), tie('value'))
        .map(([name, keys, ...values]) => `${name}{${keys.map((key, index) => `${key} = ${values[index]}`)}}`),
    ),
  })).value;

  test.each([1, 2, 3])('random data is as the evaluator has it (seed %i)', (seed) => {
    const items = fc.sample(data, { seed, numRuns: 150 });
    const isA = '{(x) = kindOf(x) == "record" && has(x, "kind") && kindOf(x.kind) == "string" && x.kind == "a"}';
    return expectAgreement(`{xs = [${items}], r = [xs, xs.filter(${isA})]}.r${PADDING}`, setup);
  });

  test('a tag still tells records apart, however many values it has', () =>
    expectAgreement(
      `{size(s) = if(s.kind == "circle", s.r, s.kind == "k99", 1000000, s.w),
        r = [${series(1000, (i) => (i % 2 ? `{kind = "circle", r = ${i}}` : `{kind = "k${(i / 2) % 100}", w = 0.5}`))}].map(size).sum()}.r`,
      setup,
    ));

  test('a field that is always true rules out the other branch', () =>
    expectAgreement(
      `[${series(1000, (i) => `{done = true, n = ${i}}`)}].map({(t) = if(t.done, t, update(t, {rest = t.rest}))}).length`,
      setup,
    ));

  test('each evaluation gives a list of its own, and lists that are read alike stay apart', () =>
    expectAgreement(
      `{table() = [${series(2000, (i) => i % 7)}], other = [${series(2000, (i) => i % 5)}],
        r = [table().set(0, 1000.5).sum(), table().sum(), other.append("s").at(2000), other.sum()]}.r`,
      setup,
    ));

  test('computed items keep their places and their order', () =>
    expectAgreement(
      `[${series(2000, (i) => (i % 900 === 5 ? `import("os").print(${i})` : `{a = ${i}, b = ["s"]}`))}]`,
      setup,
    ));

  test('a record of data can be a patch, a context and a module', () => {
    const fields = series(60, (i) => `k${i} = [${i}, "s"]`);
    return expectAgreement(
      `{patch = {${fields}}, data = import("./data.y"),
        r = [update(data, patch), withContext(patch, {() = context(patch).k7}), data.k3]}.r${PADDING}`,
      { ...setup, files: { 'data.y': `{${fields}, more = true}${PADDING}` } },
    );
  });
});

test('the code does not grow with the data', async () => {
  const sizeFor = async (count) => {
    const rows = series(count, (i) => `{id = ${i}.5, name = "n${i}", tags = [true]}`);
    return (await buildLibrary(`{rows = [${rows}], name(i) = rows.at(i).name}`)).module.wasm.length;
  };
  expect(await sizeFor(10_000)).toBe(await sizeFor(1000));
});

test('packed data goes out to JavaScript and comes back', async () => {
  const rows = series(1000, (i) => `{id = ${i}, tags = ["</script>", ${i}]}`);
  const { exports } = await buildLibrary(`{pick(query) = [${rows}].at(query.index), idOf(row) = row.id}`);
  const row = exports.pick({ index: 999 });
  expect([row, exports.idOf(row)]).toEqual([{ id: 999, tags: ['</script>', 999] }, 999]);
});

test('a mistake in using packed data is refused, and its types are explained', async () => {
  const rows = `rows = [${series(1000, (i) => `{id = ${i}, name = "n"}`)}]`;
  const { stderr } = await checkProgram(`{${rows},\nr = rows.at(0).nmae}.r`);
  expect(stderr).toMatch(/no field `nmae`.*main\.y:1001:16.*did you mean `name`.*built at main\.y:1:10/s);
  const { explanation } = await checkProgram(`{${rows}, count = 1}${PADDING}`, { explain: true });
  expect(explanation).toContain('rows: [{id: number, name: string}]\n  count: number');
});
