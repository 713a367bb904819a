// Writes the forms that can give a value of any type: conditions, let-records, loops, effects, contexts, modules and tasks.

import { someCount } from './collections.ts';
import { call, type Operate } from './records.ts';
import { edgeNumber, hidden, rarely } from './scalars.ts';
import { ANY, BOOLEAN, type FunctionType, fits, INDEX, listOf, NUMBER, STRING, type Type } from './types.ts';
import type { Choice, Writer } from './writer.ts';

/** Files that a generated program can import. `counter.y` shows each time that it is evaluated. */
export const IMPORTED_FILES = {
  'counter.y': '{level = import("os").print(context({depth: 0}).depth), add(n) = n + level}',
  'data.json': '{"size": 1e1, "rows": [{"id": 1, "tag": "a\\u0062"}, {"id": -2.5, "tag": null}], "size": 2e1}',
  'lib/geometry.y': '{math = import("math"), side(area) = math.sqrt(area) + import("../counter.y").level}',
};

const CONTEXTS: readonly (readonly [string, Type])[] = [
  ['depth', NUMBER],
  ['depth', NUMBER],
  ['label', STRING],
  ['trail', listOf(NUMBER)],
];

/** The next value of an accumulator: usually a change of the last, which may be read again afterwards. */
export function nextValue(w: Writer, name: string, type: Type, operate: Operate): string {
  const part = w.sized(w.size / 2);
  const changed = (): string => operate(part, name, type, type);
  return w.choose([
    [10, changed],
    [2, () => operate(part, changed(), type, type)],
    [3, () => `if(${w.operand(BOOLEAN)}, ${changed()}, ${w.chance(60) ? name : changed()})`],
    [2, () => `{result = ${changed()}, old = os.print(${name})}.result`],
    [
      2,
      () => {
        const made = w.fresh('made');
        return `{${made} = ${changed()}, old = os.print(${operate(part, name, type, NUMBER)}), result = ${made}}.result`;
      },
    ],
    [
      1,
      () =>
        `try({() = ${w.naming(changed(), type, (inner, made) => `if(${inner.operand(BOOLEAN)}, error("E:undo"), ${made})`)}}, {(e) = ${name}})`,
    ],
    [2, () => w.expression(type)],
  ]);
}

/** The start, the test that ends the loop, and the step, for a counter `i`. */
function counting(w: Writer, i: string): { type: Type; start: string; done: string; step: string } {
  const count = someCount(w);
  const edge = edgeNumber(w);
  const step = w.int(1, 3);
  return w.choose([
    [6, () => ({ type: INDEX, start: '0', done: `${i} ${w.word('>=|==|>')} ${count}`, step: `${i} + 1` })],
    [4, () => ({ type: INDEX, start: count, done: `${i} ${w.word('==|<=')} 0`, step: `${i} - 1` })],
    [1, () => ({ type: INDEX, start: '1', done: `${i} * ${i} > ${count}`, step: `${i} + ${step}` })],
    [
      1,
      () => ({
        type: NUMBER,
        start: '1',
        done: `${i} > ${w.word('1000|2147483647|4294967296|9007199254740992')}`,
        step: `${i} * ${w.word('2|7|1000')}`,
      }),
    ],
    [
      1,
      () => ({
        type: NUMBER,
        start: w.chance(50) ? hidden(w, '2') : '2',
        done: `${i} < -2`,
        step: `${i} - ${w.word('1|0.5')}`,
      }),
    ],
    [
      2,
      () => ({
        type: NUMBER,
        start: `${edge} - 7`,
        done: `${i} ${w.word('>=|>')} ${edge} - ${w.int(0, 2)}`,
        step: `${i} + ${step * 2}`,
      }),
    ],
  ]);
}

function loop(w: Writer, type: Type, operate: Operate): string {
  const name = w.fresh('loop');
  const total = w.variable(type, 'total');
  const i = w.fresh('i');
  const { type: counter, start, done, step } = counting(w, i);
  const counted = w.with({ name: i, type: counter });
  const next = (inner: Writer): string => nextValue(inner, total.name, type, operate);
  const first = w.operand(type);
  const state = `${i}, ${total.name}`;
  const inner = counted.with(total);
  return w.choose([
    [
      8,
      () =>
        `{${name}(${state}) = if(${done}, ${total.name}, ${name}(${step}, ${next(inner)})), result = ${name}(${start}, ${first})}.result`,
    ],
    [
      2,
      () =>
        `{${name}(${total.name}, ${i} = ${start}) = if(!(${done}), ${name}(${i} = ${step}, ${total.name} = ${next(inner)}), ${total.name}), result = ${name}(${first})}.result`,
    ],
    // The field `name` mentions itself from a nested method.
    [
      1,
      () =>
        `{${name} = {(${state}) = if(${done}, ${total.name}, ${name}(${step}, ${next(inner)}))}, result = ${name}(${start}, ${first})}.result`,
    ],
    [
      2,
      () =>
        `{${name}(${i}) = if(${done}, ${first}, {${total.name} = ${name}(${step}), result = ${next(inner)}}.result), result = ${name}(${start})}.result`,
    ],
    [
      2,
      () => {
        const other = w.fresh('again');
        const second = `${other}(${state}) = ${name}(${step}, ${next(inner.sized(w.size / 2))})`;
        return `{${name}(${state}) = if(${done}, ${total.name}, ${other}(${i}, ${next(inner.sized(w.size / 2))})), ${second}, result = ${name}(${start}, ${first})}.result`;
      },
    ],
    // A second accumulator swaps with the first, or keeps its version of one round before.
    [
      4,
      () => {
        const kept = w.variable(type, 'kept');
        const both = inner.with(kept, total);
        const values = w.pick([
          () => `${next(both)}, ${total.name}`,
          () => `${kept.name}, ${next(both)}`,
          () => `${next(both)}, ${kept.name}`,
        ])();
        const end = `{shown = os.print(${kept.name}), result = ${total.name}}.result`;
        const starts = w.naming(first, type, (_, value) => `${name}(${start}, ${value}, ${value})`);
        return `{${name}(${state}, ${kept.name}) = if(${done}, ${end}, ${name}(${step}, ${values})), result = ${starts}}.result`;
      },
    ],
  ]);
}

/** Adds a field or a method to a let-record, and gives the writer that can use it. */
export function define(w: Writer, fields: string[], operate: Operate): Writer {
  if (w.chance(25)) return defineMethod(w, fields);
  const earlier = w.scope.length > 0 && w.chance(45) ? w.recent(w.scope) : undefined;
  const binding = w.variable(earlier?.type ?? w.someType());
  const value = earlier
    ? operate(w.sized(w.size / 3), earlier.name, earlier.type, earlier.type)
    : w.expression(binding.type);
  fields.push(`${binding.name} = ${value}`);
  return w.with(binding);
}

function defineMethod(w: Writer, fields: string[]): Writer {
  const parameters = w.times(1, 3, () => w.variable(w.someType(), 'p'));
  const result = w.chance(50) ? w.pick(parameters).type : w.someType();
  const required = w.chance(25) ? parameters.slice(0, -1) : parameters;
  const written = parameters.map((parameter) =>
    required.includes(parameter)
      ? parameter.name
      : `${parameter.name} = ${w.with(...required).operand(parameter.type)}`,
  );
  const types = (w.chance(50) ? required : parameters).map(({ type }) => type);
  const type: FunctionType = { kind: 'function', parameters: types, result };
  const binding = w.variable(type, 'f');
  fields.push(`${binding.name}(${written.join(', ')}) = ${w.with(...parameters).expression(result, 1.5)}`);
  const used = w.variable(result);
  fields.push(`${used.name} = ${call(w, binding.name, type)}`);
  return w.with(used, binding);
}

function letRecord(w: Writer, type: Type, operate: Operate): string {
  const fields: string[] = [];
  let inner = w;
  for (let count = w.int(1, 2); count > 0; count--) inner = define(inner, fields, operate);
  if (w.chance(50)) {
    const effects = w.times(0, 2, () => `os.print(${inner.recent(inner.scope).name})`);
    const items = [...fields, ...effects];
    return `{${[...(w.chance(30) ? w.shuffled(items) : items), inner.expression(type)].join(', ')}}`;
  }
  if (w.chance(25)) fields.push(`${w.fresh('seen')} = os.print(${inner.recent(inner.scope).name})`);
  fields.push(`result = ${inner.expression(type)}`);
  return `{${(w.chance(30) ? w.shuffled(fields) : fields).join(', ')}}.result`;
}

/** Fields that mention each other from nested methods. Whether the early read fails depends on their order. */
function deferred(w: Writer, type: Type): string {
  const [a, b] = [w.fresh('a'), w.fresh('b')];
  const [one, two] = [w.operand(type), w.operand(type)];
  const fields = w.pick([
    [
      `${a} = {value = ${one}, other() = ${b}}`,
      `${b} = {value = ${two}, other() = ${a}}`,
      `result = ${a}${'.other()'.repeat(w.int(1, 3))}.value`,
    ],
    [`${a} = {get() = ${b}}`, `${b} = os.print(${one})`, `result = if(${rarely(w)}, ${two}, ${a}.get())`],
    [`${a} = try({() = ${b}.value}, {(e) = ${one}})`, `${b} = {value = ${two}, back() = ${a}}`, `result = ${b}.back()`],
  ]);
  return `{${w.shuffled(fields).join(', ')}}.result`;
}

function generic(w: Writer, type: Type): string {
  const helper = (name: string, definition: string): string => w.helper(name + w.draft.prefix, () => definition);
  return w.choose([
    [2, () => `${helper('same', '$(it) = it')}(${w.expression(type)})`],
    [2, () => `${helper('twice', '$(f, it) = f(f(it))')}(${w.giving([type], type)}, ${w.operand(type)})`],
    [
      2,
      () =>
        `${helper('pair', '$(a, b) = Pair{first = a, second = b}')}(${w.expression(type)}, ${w.operand(ANY)}).first`,
    ],
    [1, () => `${helper('later', '$(it) = {() = it}')}(${w.expression(type)})()`],
    [1, () => `${helper('second', '$(a, b) = b')}(b = ${w.expression(type)}, a = os.print(${w.operand(ANY)}))`],
    // Its argument's type grows with each call, past any budget for specialising.
    [
      1,
      () =>
        `${helper('nested', '$(n, it) = if(n <= 0, it, $(n - 1, {inner = it}).inner)')}(${hidden(w, '2')}, ${w.expression(type)})`,
    ],
    [
      1,
      () =>
        `${helper('passed', '$(n, it, k) = if(n <= 0, k(it), $(n - 1, it, {(got) = k(got)}))')}(${hidden(w, '3')}, ${w.operand(type)}, ${w.giving([type], type)})`,
    ],
  ]);
}

function attempt(w: Writer, type: Type): string {
  const failing = w.chance(60)
    ? `if(${w.operand(BOOLEAN)}, error("E:${w.int(1, 9)}"), ${w.expression(type)})`
    : w.expression(type);
  const noted = 'noted = os.print(if(e.message.startsWith("E:"), e.message, "failed"))';
  return `try({() = ${failing}}, {(e) = ${w.chance(40) ? `{${noted}, result = ${w.operand(type)}}.result` : w.operand(type)}})`;
}

function provided(w: Writer, type: Type): string {
  const [name, valueType] = w.pick(CONTEXTS);
  const read = {
    name: `context({${name}: ${{ number: '0', string: '""' }[valueType.kind as string] ?? '[]'}}).${name}`,
    type: valueType,
  };
  // The reader is written outside, so that it follows its caller.
  const reader = w.variable({ kind: 'function', parameters: [], result: valueType }, 'read');
  const value = w.chance(4) ? w.operand(ANY) : w.with(read).operand(valueType);
  const body = w.with(read, reader).expression(type, 1.5);
  return `{${reader.name}() = ${read.name}, result = withContext({${name}: ${value}}, {() = ${body}})}.result`;
}

function replaced(w: Writer, type: Type): string {
  const side = { name: 'import("./lib/geometry.y").side(9)', type: NUMBER };
  const module = w.pick([
    () => `"math", {sqrt(x) = ${w.operand(NUMBER)}}`,
    () => `"./counter.y", {level = ${w.operand(NUMBER)}, add(n) = n}`,
  ])();
  const body = `{() = {shown = os.print(${side.name}), result = ${w.with(side).expression(type)}}.result}`;
  return w.chance(70) ? `withModule(${module}, ${body})` : `withModule(${module})(${body})`;
}

function waited(w: Writer, type: Type, operate: Operate): string {
  const pause = 'import("task").sleep(0)';
  const started = (value: string): string => `async({() = ${w.chance(70) ? `{${pause}, ${value}}` : value}})`;
  // Several tasks make versions of one value, which is read again afterwards.
  const together = (inner: Writer, name: string): string => {
    const tasks = w.times(2, 3, () => started(operate(inner.sized(1), name, type, type)));
    return `import("task").all([${tasks.join(', ')}]).append(${name}).map(os.print).at(${w.int(0, 2)})`;
  };
  return w.choose([
    [3, () => `{${pause}, ${w.expression(type, 1.5)}}`],
    [1, () => `await(${w.expression(type, 1.5)})`],
    [3, () => `await(${started(w.expression(type, 1.5))})`],
    [3, () => w.naming(w.expression(type), type, together)],
  ]);
}

export function controlForms(w: Writer, type: Type, operate: Operate): Choice[] {
  const roomy = w.size > 3;
  const arms = (): string =>
    w.times(1, w.chance(25) ? 2 : 1, () => `${w.operand(BOOLEAN)}, ${w.expression(type)}`).join(', ');
  return [
    [14, () => `if(${arms()}, ${w.expression(type)})`],
    [roomy && 12, () => letRecord(w, type, operate)],
    [roomy && 18, () => loop(w, type, operate)],
    [6, () => `os.print(${w.expression(type, 1.5)})`],
    [4, () => attempt(w, type)],
    [2, () => `if(${rarely(w)}, error("E:${w.int(1, 9)}"), ${w.expression(type, 1.5)})`],
    // A wrong kind that seldom comes leaves a union, and a check for run time.
    [3, () => `if(${rarely(w)}, ${w.operand(ANY)}, ${w.expression(type, 1.5)})`],
    [6, () => generic(w, type)],
    [roomy && 2, () => deferred(w, type)],
    [roomy && 4, () => provided(w, type)],
    [roomy && 1, () => replaced(w, type)],
    [w.draft.waits && 60, () => waited(w, type, operate)],
    [
      fits(NUMBER, type) && 1,
      () =>
        w.word('import("./data.json").size|import("./data.json").rows.at(one).id|import("text:./data.json").length'),
    ],
    [
      fits(NUMBER, type) && 1,
      () => w.pick(['here().column', `${w.helper(`column${w.draft.prefix}`, () => '$(at = here()) = at.column')}()`]),
    ],
    [fits(NUMBER, type) && 2, () => `context({depth: ${w.operand(NUMBER)}}).depth`],
    [
      fits(NUMBER, type) && 1,
      () => w.pick([`import("./counter.y").add(${w.operand(NUMBER)})`, 'import("./lib/geometry.y").side(4)']),
    ],
  ];
}
