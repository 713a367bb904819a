// Lets a method of an `update` be kept as a value, apart from the record that it is put in.

import { remember, required } from '../support/collections.ts';
import { freshId, newFunction, newLiteral, newVariable } from './build.ts';
import type { Literal, Method, Variable } from './tree.ts';

const binders = new WeakMap<Method, Literal>();

export function binderKey(key: string): string {
  return `bind ${key}`;
}

/** For `key(x) = body`, the literal `{"bind key"(self) = {key(x) = body}}`, which captures what the method does. */
export function binderOf(method: Method): Literal {
  return remember(binders, method, () => {
    const self = required(method.receiver, 'receiver of a patch');
    const { captures } = required(method.literal, 'patch');
    const bound = literalWith(method.name, method, [...captures, self]);
    const bind = newFunction(method.name, [self], { kind: 'record', span: method.span, literal: bound, fields: [] });
    return literalWith(binderKey(method.name), bind, captures);
  });
}

/** A literal whose one method is a copy of `original` that reads these variables from a receiver of its own. */
function literalWith(key: string, original: Method, captures: Iterable<Variable>): Literal {
  const { span } = original;
  const literal = { ...newLiteral('', span), captures: new Set(captures) };
  const receiver = newVariable('');
  const moved = (method: Method): Method => ({ ...method, id: freshId(), receiver, literal });
  const parameters = original.parameters.map(({ variable, fallback }) => ({
    variable,
    fallback: fallback && moved(fallback),
  }));
  literal.members.push({ kind: 'method', key, span, doc: undefined, method: { ...moved(original), parameters } });
  return literal;
}
