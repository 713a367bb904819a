// Checks the arguments that JavaScript passes to an exported method.

import { describeKind } from './host/from-js.ts';

export function expectKind(value: unknown, kind: string, parameter: string, method: string): void {
  if (typeof value === kind) return;
  throw new TypeError(`${method} needs a ${kind} for \`${parameter}\`, but got ${describeKind(value)}`);
}

export function expectGiven(given: boolean, parameter: string, method: string): void {
  if (!given) throw new TypeError(`${method} needs an argument for \`${parameter}\``);
}

/** Writes a value to the tape, and gives the next place there, or -1 if it is not a scalar. */
export function putScalar(value: unknown, numbers: Float64Array, at: number, others: unknown[]): number {
  if (typeof value === 'number') {
    numbers[at] = 3;
    numbers[at + 1] = value;
    return at + 2;
  }
  if (typeof value === 'string') others.push(value);
  else if (value != null && typeof value !== 'boolean') return -1;
  numbers[at] = value == null ? 0 : value === false ? 1 : value === true ? 2 : 4;
  return at + 1;
}

/** The method itself would have failed here, so this is a `YError` too. */
export function refuseField(
  record: unknown,
  key: string,
  kind: string,
  parameter: string,
  method: string,
  position: string,
): never {
  const found = Object(record)[key];
  const problem =
    Object(record) !== record
      ? `it is ${describeKind(record)}, which has no field \`${key}\``
      : found === undefined
        ? `it has no field \`${key}\``
        : `its \`${key}\` is ${describeKind(found)}`;
  const reason = `${method} needs a record with a ${kind} \`${key}\` for \`${parameter}\`, but ${problem}`;
  throw Object.assign(new TypeError(`${reason} (at ${position})`), { name: 'YError', reason, position });
}
