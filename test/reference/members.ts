// The members of lists, dicts and strings, for the reference evaluator. Every change makes a copy.

import { show, showBuiltIn } from './render.ts';
import {
  asBoolean,
  asCallable,
  asIndex,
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
  less,
  type Member,
  Method,
  members,
  recordOf,
  Task,
  Undecided,
  type Value,
  YRecord,
} from './values.ts';

type List = readonly Value[];

function condition(fn: Value): (item: Value) => boolean {
  const test = asCallable(fn, 'condition');
  return (item) => asBoolean(test(item));
}

function each(fn: Value): (item: Value) => Value {
  const apply = asCallable(fn);
  return (item) => apply(item);
}

function sized<Sequence extends List | string>(sequence: Sequence): Sequence {
  asSize(sequence.length);
  return sequence;
}

function filled(xs: List): List {
  return xs.length > 0 ? xs : fail('the list is empty');
}

/** Which items are compared, and in what order, is left open. So NaN and failures give no one answer. */
function ordered<Result>(keys: List, compute: () => Result): Result {
  if (keys.some((key) => Number.isNaN(key))) throw new Undecided('NaN has no place in an order');
  try {
    return compute();
  } catch (error) {
    throw error instanceof Failure ? new Undecided('a comparison fails') : error;
  }
}

function sorted<Item>(items: readonly Item[], before: (a: Item, b: Item) => boolean): Item[] {
  return items.toSorted((a, b) => (before(a, b) ? -1 : Number(before(b, a))));
}

function extreme(xs: List, better: (a: Value, b: Value) => boolean): Value {
  const first = filled(xs)[0];
  return ordered(xs, () => xs.reduce((best, item) => (better(item, best) ? item : best), first));
}

function keyIsLess(a: Value, b: Value): boolean {
  if (!Array.isArray(a)) return less(a, b);
  const others = asList(b);
  const at = a.findIndex(
    (item, index) => index < others.length && (keyIsLess(item, others[index]) || keyIsLess(others[index], item)),
  );
  return at < 0 ? a.length < others.length : keyIsLess(a[at], others[at]);
}

function extremeBy(xs: List, key: Value, better: (a: Value, b: Value) => boolean): Value {
  const keys = filled(xs).map(each(key));
  return xs[keys.indexOf(extreme(keys, better))];
}

/** How many items at the start meet the condition. */
function runLength(xs: List, fn: Value): number {
  const test = condition(fn);
  const index = xs.findIndex((item) => !test(item));
  return index < 0 ? xs.length : index;
}

const placeOf = (dict: Dict, key: Value): number => dict.entries.findIndex(([other]) => dict.isEqual(other, key));

export function withEntry(dict: Dict, key: Value, change: (old: Value | undefined) => Value): Dict {
  const { isEqual, entries } = dict;
  isEqual(key, key);
  const place = placeOf(dict, key);
  const value = change(entries[place]?.[1]);
  return new Dict(isEqual, place < 0 ? [...entries, [key, value]] : entries.with(place, [entries[place][0], value]));
}

function gathered(xs: List, keyOf: (item: Value) => Value, add: (old: Value | undefined, item: Value) => Value): Dict {
  return xs.reduce<Dict>((dict, item) => withEntry(dict, keyOf(item), (old) => add(old, item)), new Dict(equal, []));
}

const listMembers = members<List>({
  empty: (xs) => xs.length === 0,
  length: (xs) => xs.length,
  item: (xs) => filled(xs)[0],
  next: (xs) => filled(xs).slice(1),
  'at(index)': (xs, index) => xs[asIndex(index, xs.length)],
  'last()': (xs) => filled(xs)[xs.length - 1],
  'set(index, item)': (xs, index, item) => xs.with(asIndex(index, xs.length), item),
  'prepend(item)': (xs, item) => sized([item, ...xs]),
  'append(item)': (xs, item) => sized([...xs, item]),
  'concat(other)': (xs, other) => sized([...xs, ...asList(other)]),
  'slice(start, end?)': (xs, start, end = xs.length) => xs.slice(asWhole(start), asWhole(end)),
  'reverse()': (xs) => xs.toReversed(),
  'map(fn)': (xs, fn) => xs.map(each(fn)),
  'mapIndexed(fn)': (xs, fn) => {
    const apply = asCallable(fn);
    return xs.map((item, index) => apply(item, index));
  },
  'flatMap(fn)': (xs, fn) => {
    const apply = asCallable(fn);
    return sized(xs.flatMap((item) => asList(apply(item))));
  },
  'filter(fn)': (xs, fn) => xs.filter(condition(fn)),
  'any(fn)': (xs, fn) => xs.some(condition(fn)),
  'all(fn)': (xs, fn) => xs.every(condition(fn)),
  'count(fn)': (xs, fn) => xs.filter(condition(fn)).length,
  'findIndex(fn)': (xs, fn) => xs.findIndex(condition(fn)),
  'find(fn, otherwise?)': (xs, fn, otherwise = null) => {
    const index = xs.findIndex(condition(fn));
    return index < 0 ? otherwise : xs[index];
  },
  'fold(initial, fn)': (xs, initial, fn) => {
    const apply = asCallable(fn);
    return xs.reduce((total, item) => apply(total, item), initial);
  },
  'zip(other, fn)': (xs, other, fn) => {
    const [ys, apply] = [asList(other), asCallable(fn)];
    return xs.length === ys.length ? xs.map((x, index) => apply(x, ys[index])) : fail('the lengths differ');
  },
  'each(fn)': (xs, fn) => {
    xs.forEach(each(fn));
    return xs;
  },
  'contains(item)': (xs, item) => xs.some((x) => equal(x, item)),
  'indexOf(item)': (xs, item) => xs.findIndex((x) => equal(x, item)),
  'sum()': (xs) => xs.reduce<number>((total, x) => total + asNumber(x), 0),
  'min()': (xs) => extreme(xs, less),
  'max()': (xs) => extreme(xs, (a, b) => less(b, a)),
  'sort(less?)': (xs, fn) => {
    const before = fn === undefined ? less : asCallable(fn);
    return ordered(xs, () => sorted(xs, (a, b) => asBoolean(before(a, b))));
  },
  'sortBy(key, descending?)': (xs, key, descending = false) => {
    const keys = xs.map(each(key));
    const before = (a: number, b: number): boolean =>
      asBoolean(descending) ? keyIsLess(keys[b], keys[a]) : keyIsLess(keys[a], keys[b]);
    return ordered(keys.flat(), () => sorted([...xs.keys()], before).map((index) => xs[index]));
  },
  'minBy(key)': (xs, key) => extremeBy(xs, key, keyIsLess),
  'maxBy(key)': (xs, key) => extremeBy(xs, key, (a, b) => keyIsLess(b, a)),
  'sumBy(key)': (xs, key) => {
    const keyOf = each(key);
    return xs.reduce<number>((total, x) => total + asNumber(keyOf(x)), 0);
  },
  'groupBy(key)': (xs, key) => gathered(xs, each(key), (group = [], item) => [...asList(group), item]),
  'countBy(key)': (xs, key) => gathered(xs, each(key), (count = 0) => asNumber(count) + 1),
  'distinct()': (xs) =>
    gathered(
      xs,
      (item) => item,
      () => null,
    ).entries.map(([key]) => key),
  'partition(fn)': (xs, fn) => {
    const answers = xs.map(condition(fn));
    return recordOf({ yes: xs.filter((_, index) => answers[index]), no: xs.filter((_, index) => !answers[index]) });
  },
  'takeWhile(fn)': (xs, fn) => xs.slice(0, runLength(xs, fn)),
  'dropWhile(fn)': (xs, fn) => xs.slice(runLength(xs, fn)),
  'chunks(size)': (xs, size) => {
    const length = asWhole(size, 1);
    return Array.from({ length: Math.ceil(xs.length / length) }, (_, at) => xs.slice(at * length, (at + 1) * length));
  },
  'foldIndexed(initial, fn)': (xs, initial, fn) => {
    const apply = asCallable(fn);
    return xs.reduce((total, item, index) => apply(total, item, index), initial);
  },
  'findMap(fn)': (xs, fn) => {
    const apply = each(fn);
    return xs.reduce((found, item) => found ?? apply(item), null);
  },
  'join(separator?)': (xs, separator = '') => {
    const between = asString(separator);
    return sized(xs.map(show).join(between));
  },
});

const dictMembers = members<Dict>({
  size: (dict) => dict.entries.length,
  empty: (dict) => dict.entries.length === 0,
  'set(key, value)': (dict, key, value) => withEntry(dict, key, () => value),
  'update(key, otherwise, fn)': (dict, key, otherwise, fn) => {
    const apply = asCallable(fn);
    return withEntry(dict, key, (old = otherwise) => apply(old));
  },
  'merge(other)': (dict, other) =>
    other instanceof Dict
      ? other.entries.reduce((merged, [key, value]) => withEntry(merged, key, () => value), dict)
      : fail('only a dict can be merged'),
  'map(fn)': ({ isEqual, entries }, fn) => {
    const apply = asCallable(fn);
    return new Dict(
      isEqual,
      entries.map(([key, value]) => [key, apply(key, value)]),
    );
  },
  'filter(fn)': ({ isEqual, entries }, fn) => {
    const test = asCallable(fn);
    return new Dict(
      isEqual,
      entries.filter(([key, value]) => asBoolean(test(key, value))),
    );
  },
  'get(key)': (dict, key) => (dict.entries[placeOf(dict, key)] ?? fail('no such key'))[1],
  'getOr(key, otherwise?)': (dict, key, otherwise = null) => (dict.entries[placeOf(dict, key)] ?? [key, otherwise])[1],
  'has(key)': (dict, key) => placeOf(dict, key) >= 0,
  'remove(key)': (dict, key) => {
    const place = placeOf(dict, key);
    return place < 0 ? dict : new Dict(dict.isEqual, dict.entries.toSpliced(place, 1));
  },
  'keys()': (dict) => dict.entries.map(([key]) => key),
  'values()': (dict) => dict.entries.map(([, value]) => value),
  'entries()': (dict) => dict.entries.map(([key, value]) => recordOf({ key, value })),
  'fold(initial, fn)': (dict, initial, fn) => {
    const apply = asCallable(fn);
    return dict.entries.reduce((total, [key, value]) => apply(total, key, value), initial);
  },
});

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const stringMembers = members<string>({
  empty: (s) => s === '',
  length: (s) => s.length,
  'at(index)': (s, index) => s[asIndex(index, s.length)],
  'codeAt(index)': (s, index) => s.charCodeAt(asIndex(index, s.length)),
  'slice(start, end?)': (s, start, end = s.length) => s.slice(asWhole(start), asWhole(end)),
  'indexOf(part, from?)': (s, part, from = 0) => s.indexOf(asString(part), asIndex(from, s.length + 1)),
  'contains(part)': (s, part) => s.includes(asString(part)),
  'startsWith(part, from?)': (s, part, from = 0) => s.startsWith(asString(part), asIndex(from, s.length + 1)),
  'endsWith(part)': (s, part) => s.endsWith(asString(part)),
  'split(separator)': (s, separator) => (separator === '' ? [...s] : s.split(asString(separator))),
  'lines()': (s) => (s === '' ? [] : s.replace(/\r?\n$/, '').split(/\r?\n/)),
  'words()': (s) => s.match(/\S+/g) ?? [],
  'chars()': (s) => [...s],
  'trim()': (s) => s.trim(),
  'trimStart()': (s) => s.trimStart(),
  'trimEnd()': (s) => s.trimEnd(),
  'upper()': (s) => s.toUpperCase(),
  'lower()': (s) => s.toLowerCase(),
  'replace(old, new)': (s, old, by) =>
    old === '' ? fail('nothing to replace') : sized(s.split(asString(old)).join(asString(by))),
  'repeat(count)': (s, count) => sized(s.repeat(asSize(asWhole(count, 0)))),
  'padStart(length, fill?)': (s, length, fill = ' ') => s.padStart(asSize(asWhole(length)), asString(fill)),
  'padEnd(length, fill?)': (s, length, fill = ' ') => s.padEnd(asSize(asWhole(length)), asString(fill)),
  'toNumber(otherwise?)': (s, otherwise = null) => (DECIMAL.test(s.trim()) ? Number(s) : otherwise),
  'format(values)': (s, values) => {
    const fields = new Map(asRecord(values).data());
    return s.replace(/\{([^{}]*)\}/g, (whole, name) => (fields.has(name) ? show(fields.get(name) ?? null) : whole));
  },
});

const builtInRender = new Method(['context'], (self, [context]) => {
  if (memberOf(context ?? null, 'format') !== 'text') throw new Undecided('the reference evaluator renders only text');
  return showBuiltIn(self);
});

function tableOf(value: Value): ReadonlyMap<string, Value | Member | undefined> {
  if (value instanceof YRecord) return value.members;
  if (value instanceof Dict) return dictMembers;
  if (typeof value === 'string') return stringMembers;
  return Array.isArray(value) ? listMembers : new Map();
}

export function hasMember(value: Value, key: string): boolean {
  if (value instanceof Task) throw new Undecided("the reference evaluator lacks a promise's members");
  return key === 'Render' || tableOf(value).has(key);
}

export function memberOf(value: Value, key: string): Value | Method {
  if (!hasMember(value, key)) fail(`no member ${key}`);
  const table = tableOf(value);
  if (!table.has(key)) return builtInRender;
  const member = table.get(key);
  if (member === undefined) fail(`${key} is read before it is evaluated`);
  return typeof member === 'function' ? member(value) : member;
}

export const builtInKeys: readonly string[] = [...listMembers.keys(), ...dictMembers.keys(), ...stringMembers.keys()];
