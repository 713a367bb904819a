// Writes records, unions of records and functions, and what is done with them.

import {
  ANY,
  type Binding,
  BOOLEAN,
  type FunctionType,
  fits,
  type RecordType,
  STRING,
  type Type,
  type UnionType,
} from './types.ts';
import type { Choice, Writer } from './writer.ts';

export type Operate = (w: Writer, value: string, type: Type, wanted: Type) => string;

function method(w: Writer, { name, type }: Binding<FunctionType>): string {
  return name + w.giving(type.parameters, type.result).slice(1, -1);
}

/** Fields read the earlier ones, and are then shuffled. Their names come from a small set, so they hide outer ones. */
export function recordLiteral(w: Writer, type: RecordType, operate: Operate, tag?: string): string {
  const keys = [...type.data, ...type.methods].map(({ name }) => name);
  let inner = w.without(keys);
  const fields = type.data.map((field) => {
    const outer = w.scope.filter(({ name }) => name === field.name);
    // Only outside a method does a field's own name read the outer one.
    const value =
      outer.length > 0 && fits(outer[0].type, field.type) && w.chance(50) ? field.name : inner.operand(field.type);
    inner = inner.with(field);
    return `${field.name} = ${value}`;
  });
  for (const member of type.methods) {
    fields.push(method(inner, member));
    inner = inner.with(member);
  }
  if (type.steps) fields.push(`step() = ${updated(inner, 'self', { ...type, methods: [] }, operate)}`);
  if (w.chance(4)) fields.push(`Render(context) = ${inner.operand(w.pick([STRING, ANY]))}`);
  const written = w.chance(25) ? w.shuffled(fields) : fields;
  return `${type.name}{${[...(tag ? [tag] : []), ...written].join(', ')}}`;
}

function updated(w: Writer, record: string, type: RecordType, operate: Operate): string {
  const changed = w.shuffled(type.data).slice(0, w.int(1, 2));
  const part = w.sized(w.size / 2);
  const fields = changed.map((field) => {
    const value = w.chance(60)
      ? operate(part, `${record}.${field.name}`, field.type, field.type)
      : w.expression(field.type);
    return `${field.name} = ${value}`;
  });
  if (type.methods.length > 0 && w.chance(40)) {
    const member = w.pick(type.methods);
    const others = type.data.filter((field) => !changed.includes(field));
    const throughSelf = others.map((field) => ({ ...field, name: `self.${field.name}` }));
    const inner = w.without([member.name]).with(...throughSelf, ...changed);
    const { parameters, result } = member.type;
    const overriding = (body: Writer, ...values: string[]): string =>
      operate(body.sized(body.size / 2), `super.${member.name}(${values.join(', ')})`, result, result);
    fields.push(
      w.chance(50) ? method(inner, member) : member.name + inner.callable(parameters, overriding).slice(1, -1),
    );
  } else if (changed.length === 1 && record !== 'self' && w.chance(10)) {
    const patch = w.fresh('patch');
    return `{${patch} = {${fields[0]}}, result = update(${record}, ${patch})}.result`;
  }
  if (w.chance(80)) return `update(${record}, {${fields.join(', ')}})`;
  const added = w.times(0, 1, () => `${w.word('more|extra')} = ${w.operand(ANY)}`);
  return `derive(${record}, ${w.word('||D')}{${[...fields, ...added].join(', ')}})`;
}

export function call(w: Writer, callee: string, { parameters }: FunctionType): string {
  const values = parameters.map((type) => w.operand(type));
  if (values.length > 0 && w.chance(10)) return `(${values[0]} |> ${callee}(${values.slice(1).join(', ')}))`;
  return `${callee}(${values.join(', ')})`;
}

export function recordOperations(
  w: Writer,
  record: string,
  type: RecordType,
  wanted: Type,
  operate: Operate,
): Choice[] {
  const part = w.sized(w.size / 2);
  const takenApart = (inner: Writer, name: string): string => {
    const fields = inner.shuffled(type.data).slice(0, inner.int(1, 3));
    return inner.letting(
      [`{${fields.map((field) => field.name).join(', ')}} = ${name}`],
      inner.with(...fields).expression(wanted),
    );
  };
  return [
    [2, () => w.naming(record, type, takenApart)],
    [fits(type, wanted) && 14, () => w.naming(record, type, (inner, name) => updated(inner, name, type, operate))],
    [fits(type, wanted) && type.steps && 6, () => `${record}.step()`],
    ...type.data.flatMap(({ name, type: field }): Choice[] => [
      [fits(field, wanted) && 6, () => `${record}.${name}`],
      [1, () => operate(part, `${record}.${name}`, field, wanted)],
    ]),
    ...type.methods.flatMap(({ name, type: fn }): Choice[] => [
      [fits(fn.result, wanted) && 8, () => call(w, `${record}.${name}`, fn)],
      [fits(fn, wanted) && 8, () => `${record}.${name}`],
      [1, () => operate(part, call(w, `${record}.${name}`, fn), fn.result, wanted)],
    ]),
  ];
}

export function unionOperations(w: Writer, value: string, type: UnionType, wanted: Type, operate: Operate): Choice[] {
  const match = (inner: Writer, name: string): string => {
    const arms = inner.shuffled(type.variants).map((variant) => {
      const fields = variant.type.data.map((field) => ({ ...field, name: `${name}.${field.name}` }));
      const body = inner.with(...fields).sized(inner.size / 2);
      const field = inner.pick(fields);
      const keeps = wanted === type && inner.chance(50);
      return [
        variant.test(name),
        keeps ? updated(body, name, variant.type, operate) : operate(body, field.name, field.type, wanted),
      ];
    });
    const [test, last] = arms.pop() ?? [];
    return `if(${arms.flat().join(', ')}, ${inner.chance(25) ? `${test}, ${last}, error("E:no arm")` : last})`;
  };
  const guess = (inner: Writer, name: string): string => {
    const field = inner.pick(inner.pick(type.variants).type.data);
    return `try({() = ${operate(inner.sized(1), `${name}.${field.name}`, field.type, wanted)}}, {(e) = ${inner.operand(wanted)}})`;
  };
  return [
    [10, () => w.naming(value, type, match)],
    [1, () => w.naming(value, type, guess)],
    [fits(BOOLEAN, wanted) && 4, () => `(${w.pick(type.variants).test(value)})`],
  ];
}

export function functionOperations(
  w: Writer,
  fn: string,
  type: FunctionType,
  wanted: Type,
  operate: Operate,
): Choice[] {
  const wrapped = (inner: Writer, name: string): string =>
    inner.callable(type.parameters, (body, ...values) =>
      operate(body.sized(body.size / 2), `${name}(${values.join(', ')})`, type.result, type.result),
    );
  return [
    [fits(type.result, wanted) && 10, () => call(w, fn, type)],
    [fits(type, wanted) && 10, () => w.naming(fn, type, wrapped)],
    [2, () => operate(w.sized(w.size / 2), call(w, fn, type), type.result, wanted)],
  ];
}
