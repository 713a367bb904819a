// Shorthands for building core trees.

import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import type { Argument, Binding, Core, Global, Literal, LiteralMember, Method, Variable } from './tree.ts';

let lastId = 0;

/** Ids tell things apart. Nothing that is emitted depends on their values. */
export function freshId(): number {
  return ++lastId;
}

export function newVariable(name: string, span?: Span): Variable {
  return { id: freshId(), name, span, global: undefined };
}

export function newLiteral(name: string, span: Span): Literal {
  return { id: freshId(), name, span, members: [], captures: new Set() };
}

/** A method with no receiver and no defaults. */
export function newFunction(name: string, parameters: readonly Variable[], body: Core): Method {
  return {
    id: freshId(),
    name,
    span: body.span,
    doc: undefined,
    receiver: undefined,
    parameters: parameters.map((variable) => ({ variable, fallback: undefined })),
    literal: undefined,
    body,
  };
}

/** A callable record. The caller fills in the method's body, and what its literal captures. */
export function newClosure(
  parameters: readonly Variable[],
  span: Span,
): { method: Method; literal: Literal; record: Core } {
  const literal = newLiteral('', span);
  const method = {
    ...newFunction(CALL_KEY, parameters, { kind: 'constant', span, value: null }),
    receiver: newVariable('self'),
    literal,
  };
  literal.members.push({ kind: 'method', key: CALL_KEY, span, doc: undefined, method });
  return { method, literal, record: { kind: 'record', span, literal, fields: [] } };
}

export function read(variable: Variable, span: Span): Core {
  return { kind: 'variable', span, variable };
}

export function number(value: number, span: Span): Core {
  return { kind: 'number', span, value };
}

export function text(value: string, span: Span): Core {
  return { kind: 'string', span, value };
}

/** A record of data alone. */
export function recordOf(name: string, entries: readonly (readonly [string, Core])[], span: Span): Core {
  const members = entries.map(([key]): LiteralMember => ({ kind: 'data', key, span, doc: undefined }));
  const fields = entries.map(([key, value]) => ({ key, value }));
  return { kind: 'record', span, literal: { ...newLiteral(name, span), members }, fields };
}

export function block(bindings: readonly Binding[], result: Core): Core {
  return bindings.length === 0 ? result : { kind: 'block', span: result.span, bindings, result };
}

/** Evaluates `value` once, for `use` to read as often as it likes. */
export function withValue(value: Core, use: (value: Core) => Core): Core {
  const variable = newVariable('');
  return block([{ variable, value }], use(read(variable, value.span)));
}

export function positional(values: readonly Core[]): Argument[] {
  return values.map((value) => ({ name: undefined, value }));
}

export function callFunction(method: Method, values: readonly Core[], span: Span): Core {
  return { kind: 'call', span, method, arguments: positional(values) };
}

export function member(target: Core, key: string, span: Span): Core {
  return { kind: 'member', span, target, key };
}

export function invoke(target: Core, key: string, values: readonly Core[], span: Span): Core {
  return { kind: 'invoke', span, target, key, arguments: positional(values) };
}

export function callLibrary(file: string, key: string, values: readonly Core[], span: Span): Core {
  return invoke({ kind: 'library', span, file }, key, values, span);
}

export function intrinsic(name: string, values: readonly Core[], span: Span): Core {
  return { kind: 'intrinsic', span, name, arguments: values };
}

/** Evaluates `value` the first time that it is needed, and keeps it in `global`. */
export function lazily(global: Global, value: Core): Core {
  const { span } = value;
  return { kind: 'provided', span, global, isContext: false, otherwise: { kind: 'store', span, global, value } };
}
