// The values of the reference evaluator, and the ways in which it can stop.

import { CALL_KEY } from '../../src/source/ast.ts';

export type Value = number | string | boolean | null | readonly Value[] | YRecord | Dict | Task;

export class Method {
  /** A name that ends with `?` is optional. */
  readonly parameters: readonly string[];
  readonly run: (self: Value, values: (Value | undefined)[]) => Value;

  constructor(parameters: readonly string[], run: Method['run']) {
    this.parameters = parameters;
    this.run = run;
  }
}

export class YRecord {
  readonly name: string;
  /** A data field is `undefined` until it has been evaluated. */
  readonly members: Map<string, Value | Method | undefined>;

  constructor(name: string, members: Iterable<readonly [string, Value | Method | undefined]>) {
    this.name = name;
    this.members = new Map(members);
  }

  method(key: string): Method | undefined {
    const member = this.members.get(key);
    return member instanceof Method ? member : undefined;
  }

  data(): [string, Value][] {
    const fields = [...this.members].filter(([, member]) => !(member instanceof Method));
    if (fields.some(([, value]) => value === undefined)) throw new Undecided('a record is used while it is built');
    return fields as [string, Value][];
  }
}

export class Dict {
  readonly isEqual: (a: Value, b: Value) => boolean;
  readonly entries: readonly (readonly [Value, Value])[];

  constructor(isEqual: Dict['isEqual'], entries: Dict['entries']) {
    this.isEqual = isEqual;
    this.entries = entries;
  }
}

/** As a value, it is the task's promise. */
export class Task {
  outcome: Value | Failure = null;
  hasWaited = false;
  printsLate = false;
}

/** A run-time error. It is no `Error`, since taking a stack trace would dominate the time of a fuzz run. */
export class Failure {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

/** The spec makes the program a compile error. */
export class Refusal extends Error {}

/** The spec leaves the result open, or the program needs more than this evaluator has. */
export class Undecided extends Error {}

/** Starts every message that the spec does not fix, that is, all but those passed to `error`. */
export const UNSTABLE = '\ue000';

export function fail(reason: string): never {
  throw new Failure(UNSTABLE + reason);
}

export function kindOf(value: Value): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'list';
  if (value instanceof Dict) return 'dict';
  if (value instanceof Task) return 'host';
  return value instanceof YRecord ? 'record' : typeof value;
}

const expecting =
  <Kind>(kind: string) =>
  (value: Value): Kind =>
    kindOf(value) === kind ? (value as Kind) : fail(`expected a ${kind}, found a ${kindOf(value)}`);

export const asNumber = expecting<number>('number');
export const asString = expecting<string>('string');
export const asBoolean = expecting<boolean>('boolean');
export const asList = expecting<readonly Value[]>('list');
export const asRecord = expecting<YRecord>('record');

export function asWhole(value: Value, least = Number.NEGATIVE_INFINITY): number {
  const number = asNumber(value);
  if (number === Number.POSITIVE_INFINITY || number === Number.NEGATIVE_INFINITY)
    throw new Undecided('is infinity whole?');
  return Number.isInteger(number) && number >= least ? number : fail(`${number} is not a whole number in range`);
}

export function asIndex(value: Value, length: number): number {
  const index = asNumber(value);
  return Number.isInteger(index) && index >= 0 && index < length ? index + 0 : fail(`index ${index}, length ${length}`);
}

export function asSize(size: number): number {
  if (size > 20_000) throw new Undecided('a list or string is too long for the reference evaluator');
  return size;
}

/** Both are numbers or both are strings. */
export function comparable(a: Value, b: Value): [number, number] {
  if (typeof a === 'string') asString(b);
  else asNumber(a) + asNumber(b);
  return [a, b] as [number, number];
}

export function equal(a: Value, b: Value): boolean {
  const [left, right] = comparable(a, b);
  return left === right;
}

export function less(a: Value, b: Value): boolean {
  const [left, right] = comparable(a, b);
  return left < right;
}

export function recordOf(fields: Record<string, Value | Method>, name = ''): YRecord {
  return new YRecord(name, Object.entries(fields));
}

/** `names[i]` is the name of the argument `values[i]`, if it has one. */
export function invoke(
  method: Method,
  self: Value,
  values: readonly Value[],
  names: readonly (string | undefined)[] = [],
): Value {
  const { parameters } = method;
  const bound: (Value | undefined)[] = parameters.map(() => undefined);
  values.forEach((value, position) => {
    const name = names[position];
    const index =
      name === undefined ? position : parameters.findIndex((parameter) => parameter.replace('?', '') === name);
    if (index < 0 || index >= parameters.length || bound[index] !== undefined) fail('an argument has no parameter');
    bound[index] = value;
  });
  if (parameters.some((name, index) => bound[index] === undefined && !name.endsWith('?')))
    fail('an argument is missing');
  return method.run(self, bound);
}

export function asCallable(value: Value, key = CALL_KEY): (...values: Value[]) => Value {
  const method = asRecord(value).method(key) ?? asRecord(value).method(CALL_KEY) ?? fail('this cannot be called');
  return (...values) => invoke(method, value, values);
}

export function bind(method: Method, self: Value): Method {
  return new Method(method.parameters, (_, values) => method.run(self, values));
}

/** Functions of the library, by a signature such as `slice(start, end?)`. A bare name is a field. */
export type Table<Self> = Record<string, (self: Self, ...values: Value[]) => Value>;

/** A method, or what reads a field from its owner. */
export type Member = Method | ((self: Value) => Value);

/** Defaults are those of the JavaScript function. */
export function members<Self>(table: Table<Self>): Map<string, Member> {
  return new Map(
    Object.entries(table).map(([signature, run]): [string, Member] => {
      const [name, parameters] = signature.split(/[()]/);
      if (parameters === undefined) return [name, (self) => run(self as Self)];
      const names = parameters.split(', ').filter(Boolean);
      return [name, new Method(names, (self, values) => run(self as Self, ...(values as Value[])))];
    }),
  );
}
