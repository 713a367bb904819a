// The functions that are always in scope and the library's modules, for the reference evaluator.

import { CALL_KEY } from '../../src/source/ast.ts';
import { builtInKeys, hasMember, memberOf, withEntry } from './members.ts';
import { show } from './render.ts';
import { Tasks } from './tasks.ts';
import {
  asBoolean,
  asCallable,
  asList,
  asNumber,
  asRecord,
  asSize,
  asString,
  asWhole,
  Dict,
  equal,
  Failure,
  fail,
  kindOf,
  Method,
  members,
  recordOf,
  type Table,
  Undecided,
  type Value,
  YRecord,
} from './values.ts';

function moduleOf(table: Table<unknown>): YRecord {
  const entries = [...members(table)];
  return new YRecord(
    '',
    entries.map(([key, member]) => [key, member instanceof Method ? member : member(null)]),
  );
}

function numeric(functions: Record<string, (...numbers: number[]) => Value>): Table<unknown> {
  return Object.fromEntries(
    Object.entries(functions).map(([signature, run]) => [
      signature,
      (_: unknown, ...values: Value[]) => run(...values.map(asNumber)),
    ]),
  );
}

const BUILT_INS: Table<unknown> = {
  ...numeric({ 'sqrt(x)': Math.sqrt, 'square(x)': (x) => x * x }),
  'dict(equality?)': (_, equality) => {
    const isEqual = equality === undefined ? equal : asCallable(equality, 'isEqual');
    return new Dict((a, b) => asBoolean(isEqual(a, b)), []);
  },
  'show(value)': (_, value) => show(value),
  'kindOf(value)': (_, value) => kindOf(value),
  'has(value, name)': (_, value, name) => hasMember(value, asString(name)),
  'error(message)': (_, message) => {
    throw new Failure(asString(message));
  },
  'try(fn, recover)': (_, fn, recover) => {
    const [attempt, handle] = [asCallable(fn), asCallable(recover)];
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return handle(recordOf({ message: error.message }, 'Error'));
    }
  },
};

export function preludeFor(tasks: Tasks): YRecord {
  return moduleOf({
    ...BUILT_INS,
    'await(value)': (_, value) => tasks.await(value),
    'async(fn)': (_, fn) => tasks.start(asCallable(fn)),
  });
}

function field(owner: Value, key: string): Value {
  const member = memberOf(owner, key);
  return member instanceof Method ? fail(`${key} is a method`) : member;
}

const pairsOf = (entries: Value): [Value, Value][] =>
  asList(entries).map((entry) => [field(entry, 'key'), field(entry, 'value')]);

const dataOf = (value: Value): Map<string, Value> => new Map(asRecord(value).data());

const dict = moduleOf({
  [`${CALL_KEY}(equality?)`]: BUILT_INS['dict(equality?)'],
  'from(source)': (_, source) =>
    (Array.isArray(source) ? pairsOf(source) : asRecord(source).data()).reduce(
      (built, [key, value]) => withEntry(built, key, () => value),
      new Dict(equal, []),
    ),
});

const record = moduleOf({
  'name(record)': (_, value) => asRecord(value).name,
  'entries(record)': (_, source) => Array.from(dataOf(source), ([key, value]) => recordOf({ key, value })),
  'get(record, key)': (_, source, key) => {
    const found = dataOf(source).get(asString(key));
    return found === undefined ? fail('no such field') : found;
  },
  'getOr(record, key, otherwise?)': (_, source, key, otherwise = null) => {
    const found = dataOf(source).get(asString(key));
    return found === undefined ? otherwise : found;
  },
  'from(entries)': (_, entries) =>
    new YRecord(
      '',
      pairsOf(entries).map(([key, value]) => [asString(key), value]),
    ),
});

const list = moduleOf({
  'range(start, end, step?)': (_, ...[first, last, by = 1]) => {
    const [start, end, step] = [first, last, by].map(asNumber);
    if (step === 0) fail('the step is 0');
    const items: number[] = [];
    for (let item = start + 0 * step; step > 0 ? item < end : item > end; item = start + items.length * step) {
      asSize(items.push(item));
    }
    return items;
  },
  'repeat(item, count)': (_, item, count) => new Array(asSize(asWhole(count, 0))).fill(item),
  'generate(count, fn)': (_, count, fn) => {
    const [length, make] = [asSize(asWhole(count, 0)), asCallable(fn)];
    return Array.from({ length }, (_, index) => make(index));
  },
  'from(list)': (_, cells) => {
    const items: Value[] = [];
    for (let cell = cells; !asBoolean(field(cell, 'empty')); cell = field(cell, 'next'))
      items.push(field(cell, 'item'));
    return items;
  },
});

const AS_IN_JAVASCRIPT = 'sqrt abs sign floor ceil trunc exp log log2 log10 sin cos tan asin acos atan'.split(' ');

const math = moduleOf(
  numeric({
    ...Object.fromEntries(AS_IN_JAVASCRIPT.map((name) => [`${name}(x)`, Math[name as 'abs']])),
    pi: () => Math.PI,
    e: () => Math.E,
    infinity: () => Number.POSITIVE_INFINITY,
    'square(x)': (x) => x * x,
    'round(x)': (x) => Math.sign(x) * Math.round(Math.abs(x)),
    'isNaN(x)': Number.isNaN,
    'min(a, b)': Math.min,
    'max(a, b)': Math.max,
    'clamp(x, low, high)': (x, low, high) => (low <= high ? Math.min(Math.max(x, low), high) : uncovered()),
    'pow(x, y)': Math.pow,
    'atan2(y, x)': Math.atan2,
    'div(a, b)': (a, b) => Math.floor(a / b),
    'mod(a, b)': (a, b) => {
      const remainder = a % b;
      if (remainder === 0) return 0;
      return remainder < 0 !== b < 0 ? remainder + b : remainder;
    },
  }),
);

const bits = moduleOf(
  numeric({
    'and(a, b)': (a, b) => (a & b) >>> 0,
    'or(a, b)': (a, b) => (a | b) >>> 0,
    'xor(a, b)': (a, b) => (a ^ b) >>> 0,
    'not(a)': (a) => ~a >>> 0,
    'shiftLeft(a, count)': (a, count) => (a << count) >>> 0,
    'shiftRight(a, count)': (a, count) => a >>> count,
    'multiply(a, b)': (a, b) => Math.imul(a, b) >>> 0,
  }),
);

const string = moduleOf({
  newline: () => '\n',
  tab: () => '\t',
  'fromCode(code)': (_, code) =>
    asWhole(code, 0) > 0x10ffff ? fail('no code point') : String.fromCodePoint(asNumber(code)),
  'fixed(number, digits)': (_, number, digits) => asNumber(number).toFixed(asWhole(digits, 0)),
});

const NEEDS_A_HOST = [
  'printError(value)',
  'env(name, otherwise?)',
  'readFile(path)',
  'writeFile(path, text)',
  'readStdin()',
  'readLine()',
  'now()',
  'random()',
  'exit(code)',
  'uuid()',
  'readBytes(path)',
  'writeBytes(path, bytes)',
];

function uncovered(): never {
  throw new Undecided('the reference evaluator lacks this function');
}

/** Of `os`, only what a program with no input can use. */
export function libraryModules(write: (text: string) => void, tasks: Tasks): ReadonlyMap<string, YRecord> {
  const os = moduleOf({
    ...Object.fromEntries(NEEDS_A_HOST.map((signature) => [signature, uncovered])),
    args: () => [],
    target: () => 'node',
    'print(value)': (_, value) => {
      write(`${show(value)}\n`);
      return value;
    },
    'write(text)': (_, text) => {
      write(asString(text));
      return text;
    },
  });
  const task = moduleOf({
    'sleep(ms)': (_, ms) => {
      if (!(asNumber(ms) < 1000)) uncovered();
      tasks.wait();
      return null;
    },
    'all(promises)': (_, promises) => tasks.all(asList(promises)),
    'race(promises)': uncovered,
    'timeout(ms, fn)': uncovered,
  });
  return new Map(Object.entries({ list, dict, record, math, bits, string, os, task }));
}

export const libraryKeys: ReadonlySet<string> = new Set([
  ...builtInKeys,
  ...[...libraryModules(() => {}, new Tasks()).values()].flatMap((module) => [...module.members.keys()]),
  ...['Render', 'format', 'message', 'key', 'value', 'yes', 'no', 'file', 'line', 'column'],
]);

export const builtInNames: ReadonlySet<string> = new Set(preludeFor(new Tasks()).members.keys());
