// Lets a method of an `update` be kept as a value, apart from the record that it is put in.

import { remember, required } from '../support/collections.ts';
import { freshId, newFunction, newLiteral, newVariable } from './build.ts';
import type { Core, Literal, LiteralMember, Method, Variable } from './tree.ts';

const binders = new WeakMap<LiteralMember, Literal>();

export function binderKey(key: string): string {
  return `bind ${key}`;
}

/** For `key(x) = body`, the literal `{"bind key"(self) = {key(x) = body}}`. For a patch with a name, it gives that. */
export function binderOf(member: LiteralMember, named: Core | undefined): Literal {
  return remember(binders, member, () => {
    const { key, span } = member;
    const binder = (self: Variable, body: Core, captures: Iterable<Variable>): Literal =>
      literalWith(binderKey(key), newFunction(key, [self], body), captures);
    if (member.kind !== 'method') {
      const patch = required(named?.kind === 'variable' ? named : undefined, 'named patch');
      return binder(newVariable('self'), patch, [patch.variable]);
    }
    const self = required(member.method.receiver, 'receiver of a patch');
    const { captures } = required(member.method.literal, 'patch');
    const literal = literalWith(key, member.method, [...captures, self]);
    return binder(self, { kind: 'record', span, literal, fields: [] }, captures);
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
