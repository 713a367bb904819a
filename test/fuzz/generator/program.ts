// Writes whole programs: it invents a few types, defines values of them, and prints what came out.

import type { Random } from 'fast-check';
import { chainViews } from './chains.ts';
import { define } from './control.ts';
import { operate, writeExpression } from './expression.ts';
import { writeLoops } from './loops.ts';
import { writeTangle } from './tangles.ts';
import {
  ANY,
  type Binding,
  BOOLEAN,
  type ChainType,
  type FunctionType,
  INDEX,
  listOf,
  NUMBER,
  type RecordType,
  STRING,
  type Type,
  type UnionType,
} from './types.ts';
import { Writer } from './writer.ts';

const HEADER = `os = import("os"), list = import("list"), math = import("math"), bits = import("bits"),
  zero = os.args.length, bit = math.min(zero, 1), one = 1 - bit`;

/** A program below this size has a single definition or loop. */
export const SMALLEST_USUAL_SIZE = 6;

/** A file that runs one program, whose failure ends the run. */
export function fileOfOne(program: string): string {
  return `{\n  ${HEADER},\n  main() = ${program},\n}\n`;
}

/** A file that runs each program under `try`. They share the cost of one compilation. */
export function fileOfMany(programs: readonly string[]): string {
  const failed = 'failed(e) = os.print(if(e.message.startsWith("E:"), e.message, "failed"))';
  const runs = programs.map((program, index) => `    run${index} = try({() = ${program}}, failed),\n`);
  return `{\n  ${HEADER},\n  main() = {\n    ${failed},\n${runs.join('')}  },\n}\n`;
}

export function newWriter(random: Random, size: number, waits = false): Writer {
  const draft = { waits, random, prefix: '_', types: [], helpers: new Map(), write: writeExpression, names: 0 };
  return new Writer(draft, [], size);
}

export function writeProgram(random: Random, size: number, waits: boolean): string {
  let w = newWriter(random, size, waits);
  const isSmall = size < SMALLEST_USUAL_SIZE;
  if (w.chance(18)) return writeTangle(w);
  if (w.chance(22)) return writeLoops(w, isSmall);
  inventTypes(w);
  const fields: string[] = [];
  for (let count = w.int(1, isSmall ? 1 : 4); count > 0; count--) w = define(w, fields, operate);
  // What is not printed whole is free to be changed in place, or never to be built.
  const last = w.scope[w.scope.length - 1];
  const shown = [...w.scope.slice(0, -1).filter(() => w.chance(40)), last].flatMap((binding) => views(w, binding));
  const prints = shown.map((value) => `${w.fresh('out')} = os.print(${value})`);
  return `{${[...w.draft.helpers.values(), ...fields, ...prints, 'result = 0'].join(', ')}}.result`;
}

function views(w: Writer, { name, type }: Binding): string[] {
  if (type.kind === 'chain' && w.chance(80)) return chainViews(w, name, type);
  // Printing hides the sign of a zero.
  if (type === NUMBER) return [name, `1 / ${name} > 0`];
  if (type.kind === 'list' && type.item.kind === 'record' && w.chance(70)) {
    return type.item.data.map((field) => `${name}.map({(item) = item.${field.name}})`);
  }
  return [type.kind === 'function' || w.chance(25) ? operate(w.sized(2), name, type, w.pick([NUMBER, STRING])) : name];
}

/** Most programs dwell on one subject, so that its operations meet each other. */
function inventTypes(w: Writer): void {
  const { types } = w.draft;
  const dwellOn = (...subjects: Type[]): unknown => types.push(...subjects, ...subjects, ...subjects);
  const particle = (): RecordType => {
    const data = ['x', 'y', 'z']
      .slice(w.int(0, 1))
      .map((name) => ({ name, type: w.pick([NUMBER, NUMBER, INDEX, BOOLEAN]) }));
    return { kind: 'record', name: 'P', data, methods: [], steps: w.chance(20) };
  };
  w.choose<unknown>([
    [7, () => w.times(1, 3, () => types.push(inventType(w)))],
    [3, () => dwellOn(NUMBER, NUMBER, INDEX)],
    [3, () => dwellOn(listOf(w.pick([NUMBER, NUMBER, INDEX, BOOLEAN, STRING])))],
    [2, () => dwellOn(listOf(particle()))],
    [2, () => dwellOn(listOf(listOf(NUMBER)), listOf(listOf(NUMBER)), listOf(NUMBER))],
    [1, () => dwellOn(particle())],
    [3, () => dwellOn(inventChain(w))],
  ]);
  // A record that holds the subject, as the state of a loop often does.
  if (w.chance(20)) types.push(inventRecord(w, ['x', 'y', 'z'], false));
}

function inventType(w: Writer): Type {
  return w.choose<Type>([
    [9, () => listOf(w.someType())],
    [7, () => inventRecord(w, ['x', 'y', 'z'], true)],
    [6, () => inventChain(w)],
    [3, () => inventUnion(w)],
    [3, () => inventDict(w)],
    [2, () => inventFunction(w)],
    [1, () => ({ kind: 'maybe', inner: w.pick([NUMBER, STRING, ...w.draft.types]) })],
    [1, () => ({ kind: 'tree', id: w.fresh('_') })],
  ]);
}

function inventFunction(w: Writer): FunctionType {
  return { kind: 'function', parameters: w.times(0, 2, () => w.someType()), result: w.someType() };
}

function inventRecord(w: Writer, keys: string[], withMethods: boolean): RecordType {
  const data = keys.slice(0, w.int(1, keys.length)).map((name) => ({ name, type: w.someType() }));
  const methods =
    withMethods && w.chance(40) ? w.times(1, 2, (index) => ({ name: ['m', 'n'][index], type: inventFunction(w) })) : [];
  return { kind: 'record', name: w.word('||P|Q'), data, methods, steps: withMethods && w.chance(25) };
}

function inventUnion(w: Writer): UnionType {
  const style = w.word('string|string|boolean|has');
  const variants = w.times(2, style === 'boolean' ? 2 : 3, (index) => {
    const type = inventRecord(w, w.shuffled(['x', 'y']), false);
    if (style === 'has') return { type, tag: `is${index} = 1`, test: (value: string) => `has(${value}, "is${index}")` };
    if (style === 'boolean')
      return { type, tag: `ok = ${index === 0}`, test: (value: string) => `${index === 0 ? '' : '!'}${value}.ok` };
    return { type, tag: `kind = "k${index}"`, test: (value: string) => `${value}.kind == "k${index}"` };
  });
  return { kind: 'union', variants };
}

const POINT: RecordType = {
  kind: 'record',
  name: '',
  data: [
    { name: 'x', type: INDEX },
    { name: 'y', type: STRING },
  ],
  methods: [],
  steps: false,
};

function inventDict(w: Writer): Type {
  const [key, equality] = w.pick<[Type, string]>([
    [NUMBER, ''],
    [INDEX, ''],
    [STRING, ''],
    [NUMBER, '{isEqual(a, b) = a + 0 == b + 0}'],
    [INDEX, '{isEqual(a, b) = a % 3 == b % 3, hash(k) = k % 3}'],
    [STRING, '{(a, b) = a.lower() == b.lower()}'],
    [POINT, '{isEqual(a, b) = a.x == b.x && a.y == b.y}'],
  ]);
  return { kind: 'dict', key, value: w.someType(), empty: `dict(${equality})` };
}

function inventChain(w: Writer): ChainType {
  const [itemKey, nextKey, endTag, cellTag, test] = w.pick([
    ['item', 'next', 'empty = true', 'empty = false', '#.empty'],
    ['item', 'next', 'empty = true', 'empty = false', '#.empty'],
    ['top', 'rest', 'more = false', 'more = true', '!#.more'],
    ['first', 'others', 'kind = "end"', 'kind = "cell"', '#.kind == "end"'],
    ['value', 'link', 'last = 1', 'inner = 1', 'has(#, "last")'],
  ]);
  const extras = w.pick(['', '', '', `, copy = ${itemKey}`, `, peek() = ${itemKey}`, ', weight = zero + 1']);
  const item = w.chance(70) ? w.pick([NUMBER, NUMBER, NUMBER, INDEX, STRING, BOOLEAN, ANY]) : w.someType();
  const isEnd = (value: string): string => test.replace('#', () => value);
  return { kind: 'chain', id: w.fresh('_'), item, itemKey, nextKey, endTag, cellTag, extras, isEnd };
}
