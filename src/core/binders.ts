// A binder is a method kept as a value, apart from any record: given a `self`, it gives a record with just that method.
// `super` calls one, and so does a record whose methods can be replaced at run time.

import type { Span } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';
import { callLibrary, freshId, invoke, newFunction, newLiteral, newVariable, read } from './build.ts';
import type { Argument, Core, CoreOf, Literal, Method, Variable } from './tree.ts';

export const BINDER_PREFIX = 'bind ';

export function binderKey(key: string): string {
  return BINDER_PREFIX + key;
}

export function callInherited(
  binder: Core,
  self: Core,
  key: string,
  args: readonly Argument[],
  span: Span,
): CoreOf<'invoke'> {
  // A span of its own, since calls in tail position are known by theirs.
  const target = invoke(binder, binderKey(key), [self], { ...span });
  return { kind: 'invoke', span, target, key, arguments: args };
}

const copies = new WeakSet<Method>();

/** Whether this is the method of a record that a binder gives. Such a record is called at once, and never kept. */
export function isBound(method: Method): boolean {
  return copies.has(method);
}

export class Binders {
  private readonly known = new Map<Method | string, Literal>();

  /** For `key(x) = body`, the literal `{"bind key"(self) = {key(x) = body}}`. It captures what the method's did. */
  ofMethod(key: string, method: Method): Literal {
    return remember(this.known, method, () => {
      const self = method.receiver ?? newVariable('self');
      const captures = method.receiver ? required(method.literal, 'literal of a method').captures : [];
      return binder(key, self, recordWith(key, method, [...captures, self]), captures);
    });
  }

  /** It ignores `self`, and gives the one record that it captures. */
  forwarding(key: string, span: Span): Literal {
    return remember(this.known, `forward ${key}`, () => {
      const target = newVariable('target');
      return binder(key, newVariable('self'), read(target, span), [target]);
    });
  }

  ofBuiltInRender(span: Span): Literal {
    return remember(this.known, 'Render', () => {
      const [self, context] = [newVariable('self'), newVariable('context')];
      const body = callLibrary('internal/render.y', 'inherited', [read(self, span), read(context, span)], span);
      return binder('Render', self, recordWith('Render', newFunction('Render', [context], body), [self]), []);
    });
  }
}

function binder(key: string, self: Variable, body: Core, captures: Iterable<Variable>): Literal {
  return literalWith(binderKey(key), newFunction(key, [self], body), captures);
}

function recordWith(key: string, method: Method, captures: Iterable<Variable>): Core {
  return { kind: 'record', span: method.span, literal: literalWith(key, method, captures), fields: [] };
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
  const method = { ...moved(original), parameters };
  copies.add(method);
  literal.members.push({ kind: 'method', key, span, doc: undefined, method });
  return literal;
}
