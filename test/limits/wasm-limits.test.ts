// The limits of the WebAssembly JavaScript API: the emitter works round each, or gives an error with a position.

import { describe, expect, test } from 'vitest';
import { entrySource } from '../../src/api/reader.ts';
import { Builder, newFunc } from '../../src/ir/builder.ts';
import { type Func, heapType, type IrType, type ListType, newBlock, newStruct } from '../../src/ir/nodes.ts';
import { emit } from '../../src/wasm/emit.ts';
import { exceededLimit } from '../../src/wasm/limits.ts';
import { emitModule } from '../../src/wasm/module.ts';
import { runOnDeepStack } from '../support/deep-stack.ts';
import { buildLibrary } from '../support/run.ts';

const range = <Item>(count: number, item: (index: number) => Item) => Array.from({ length: count }, (_, i) => item(i));
const source = entrySource('main.y', '{big(n) = n}');
const method = { name: 'big', span: { source, start: 1, end: 4 } };
const moduleOf = (func: Func) => ({ exports: new Map([['run', func]]), tracksSharing: true });
const goal = { kind: 'library' } as const;

/** A function from a number to a number. */
function define(body) {
  const func = newFunc('big', ['f64'], ['f64'], method);
  const builder = new Builder(func.entry);
  const plus = (amount) => builder.primitive('f64.add', func.entry.parameters[0], builder.constant(amount, 'f64'));
  builder.return([body(builder, plus)]);
  return func;
}

const sum = (builder, values) => values.reduce((a, b) => builder.primitive('f64.add', a, b));

describe.each([true, false])('quick: %s', (quick) => {
  async function run(func: Func, argument: number) {
    const { wasm } = await emit(moduleOf(func), source, { goal, quick });
    return (await WebAssembly.instantiate(wasm)).instance.exports.run(argument);
  }

  test.each([10_000, 10_001, 20_000])('a struct of %d fields', async (count) => {
    const struct = newStruct(
      'Wide',
      range(count, (i) => ({ name: `f${i}`, type: 'f64', mutable: i === count - 1 })),
    );
    const func = define((builder, plus) => {
      const made = builder.make(struct, range(count, plus));
      builder.set(struct, count - 1, made, plus(0.5));
      return sum(
        builder,
        [0, 9998, count - 2, count - 1].map((index) => builder.get(struct, index, made)),
      );
    });
    expect(await run(func, 1)).toBe(4 + 9998 + count - 2 + 0.5);
  });

  test.each([1000, 1003])('%d parameters and results, through a call, a tail call and a `try`', async (count) => {
    const box = newStruct('Box', [{ name: 'value', type: 'f64' }]);
    const types = range<IrType>(count, (i) => (i % 2 === 0 ? 'f64' : box.ref));
    const reverse = newFunc('reverse', types, types.toReversed());
    new Builder(reverse.entry).return(reverse.entry.parameters.toReversed());
    const relay = newFunc('relay', types, reverse.results);
    new Builder(relay.entry).end({ kind: 'tailCall', callee: reverse, args: relay.entry.parameters });
    const func = define((builder, plus) => {
      const args = types.map((type, i) => (type === 'f64' ? plus(i) : builder.make(box, [plus(i)])));
      const called = builder.call(relay, args);
      const [done, caught] = [newBlock(relay.results), newBlock(['extern', 'i32'])];
      builder.end({ kind: 'try', callee: relay, args, done, caught });
      builder.block = done;
      const weighted = (value, i) =>
        builder.primitive(
          'f64.mul',
          value.type === 'f64' ? value : builder.get(box, 0, value),
          builder.constant(i, 'f64'),
        );
      return sum(builder, [...called.map(weighted), ...done.parameters.map(weighted)]);
    });
    expect(await run(func, 1)).toBe(2 * range(count, (i) => i * (count - i)).reduce((a, b) => a + b));
  });

  test.each([10_000, 10_002])('a list of %d elements', async (count) => {
    const list = heapType<ListType>({
      kind: 'list',
      name: 'Pairs',
      item: 'f64',
      width: 2,
      isPacked: false,
      isDistinct: false,
    });
    const func = define((builder, plus) => {
      const made = builder.value({ kind: 'list', name: 'of', list }, range(count, plus), list.ref);
      return sum(
        builder,
        builder.emit({ kind: 'list', name: 'at', list }, [made, builder.i32(count / 2 - 1)], ['f64', 'f64']),
      );
    });
    expect(await run(func, 1)).toBe(2 * count - 1);
  });
});

test('a function may have 50,000 locals, and one with more is refused at its method', async () => {
  const holding = (count) =>
    define((builder, plus) => {
      const values = range(count, plus);
      // All are live here, and the sum needs one more.
      const next = newBlock();
      builder.jump(next);
      builder.block = next;
      return sum(builder, values);
    });
  const { wasm } = await emit(moduleOf(holding(49_998)), source, { goal, quick: true });
  expect(WebAssembly.validate(wasm)).toBe(true);
  expect(await emit(moduleOf(holding(50_001)), source, { goal })).toMatchObject({
    message: expect.stringMatching(/^`big` needs 50,00\d variables, and WebAssembly's limit is 50,000$/),
    span: method.span,
  });
});

test('a function with too much code is refused at its method', async () => {
  const take = newFunc(
    'take',
    range<IrType>(1000, () => 'f64'),
    [],
  );
  const func = define((builder, plus) => {
    const args = Array(1000).fill(builder.constant(0.5, 'f64'));
    for (let calls = 0; calls < 860; calls++) builder.call(take, args);
    return plus(0);
  });
  expect(await emit(moduleOf(func), source, { goal })).toMatchObject({
    message: expect.stringContaining("bytes of code, and WebAssembly's limit is 7,654,321"),
    span: method.span,
  });
});

test('too many exports are refused', async () => {
  const func = define((_, plus) => plus(0));
  const exports = new Map(range(100_001, (i): [string, Func] => [`e${i}`, func]));
  expect((await emit({ exports, tracksSharing: true }, source, { goal })).message).toContain('limit is 100,000');
});

test.each([
  ['heapTypes', 'types'],
  ['functions', 'functions'],
  ['globals', 'globals'],
])('too many %s are refused', (part, unit) => {
  const code = emitModule(moduleOf(define((_, plus) => plus(0))), {});
  expect(exceededLimit(code, method.span)).toBeUndefined();
  code.declarations.module[part].length = 1_000_001;
  expect(exceededLimit(code, method.span).message).toContain(`${unit}, and WebAssembly's limit is 1,000,000`);
});

test('an export with too long a name is refused with a position', async () => {
  await expect(buildLibrary(`{${'a'.repeat(100_001)}(n) = n + 1}`)).rejects.toThrow(
    /for the name of an export, and WebAssembly's limit is 100,000\n --> main.y:1:1/,
  );
});

test.each([true, false])('a method captures 10,200 values, optimised: %s', async (optimize) => {
  const names = (prefix) => range(3400, (i) => `${prefix}${i}`);
  const level = (prefix, inner) => `{${names(prefix).map((name) => `${name} = n`)}, r = ${inner}}.r`;
  const body = level('a', level('b', level('c', `{f() = [${['a', 'b', 'c'].flatMap(names)}].sum(), z = n}`)));
  const text = `{zero = import("os").args.length, g(n) = ${body}, [g(zero + 2), g(1)].at(zero).f()}`;
  expect(await runOnDeepStack(text, { optimize })).toMatchObject({ stdout: '20400\n', stderr: '' });
});
