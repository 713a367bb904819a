// What a name means, for the reference evaluator. Checking a program and running it follow the same rules.

import type { Braces, Call, Expression, Field, Item } from '../../src/source/ast.ts';
import { Refusal, type Value, type YRecord } from './values.ts';

export interface RecordScope {
  readonly kind: 'record';
  readonly outer: Scope | undefined;
  readonly literal: Braces;
  readonly isPatch?: boolean;
  /** The item of `literal` in which the name is written. */
  readonly within: Item;
  /** Only while running. */
  readonly record?: YRecord;
  /** Of a patch, while running. */
  readonly base?: YRecord;
}

export interface ParameterScope {
  readonly kind: 'parameters';
  readonly outer: RecordScope;
  readonly values: Map<string, Value>;
}

export type Scope = RecordScope | ParameterScope;

export const SPECIAL_FORMS = [
  'if',
  'update',
  'extend',
  'derive',
  'here',
  'context',
  'withContext',
  'import',
  'withModule',
];

export const isPatching = (form: string | undefined): boolean =>
  form === 'update' || form === 'extend' || form === 'derive';

/** The keys that an item defines. */
export function keysOf(item: Item): string[] {
  if (item.kind === 'bare') return [];
  return (item.kind === 'pattern' ? item.fields : [item]).map(({ key }) => key.text);
}

export function isWordNull(node: Expression): boolean {
  return node.kind === 'group' ? isWordNull(node.inner) : node.kind === 'name' && node.text === 'null';
}

export function fieldOf(literal: Braces, key: string): Field | undefined {
  return literal.fields.find((field) => field.key.text === key);
}

/** The scope that binds `name`; none for a built-in. */
export function lookUp(name: string, start: Scope | undefined, called = false): Scope | undefined {
  let inMethod = false;
  for (let scope = start; scope; scope = scope.outer) {
    if (scope.kind === 'parameters') {
      if (scope.values.has(name) && !(called && name === 'context')) return scope;
      inMethod = true;
    } else if (fieldOf(scope.literal, name) && (inMethod || !keysOf(scope.within).includes(name))) return scope;
  }
  return undefined;
}

export function scopeOfSelf(start: Scope | undefined): RecordScope {
  for (let scope = start; scope; scope = scope.outer) {
    if (scope.kind === 'record' && scope.within.kind === 'method' && scope.within.key.text !== '\n') return scope;
  }
  throw new Refusal('self is outside a named method');
}

/** For the callee `super.name`, the patch in whose method it stands. */
export function scopeOfSuper(callee: Expression, start: Scope | undefined): RecordScope | undefined {
  const target = callee.kind === 'member' && !callee.isOptional ? callee.target : undefined;
  if (target?.kind !== 'name' || target.text !== 'super' || lookUp('super', start)) return undefined;
  for (let scope = start; scope; scope = scope.outer) {
    if (scope.kind !== 'record' || scope.within.kind !== 'method') continue;
    if (scope.isPatch) return scope;
    if (scope.within.key.text !== '\n') break;
  }
  throw new Refusal('super is outside a method of a patch');
}

export function specialFormOf({ callee }: Call, scope: Scope | undefined): string | undefined {
  const isSpecial = callee.kind === 'name' && SPECIAL_FORMS.includes(callee.text) && !lookUp(callee.text, scope, true);
  return isSpecial ? callee.text : undefined;
}

/** The literal that an argument is, or that defines the data field which it names. */
export function lexical<Kind extends 'record' | 'string'>(
  kind: Kind,
  argument: Expression,
  scope: Scope | undefined,
): Extract<Expression, { kind: Kind }> {
  let literal = argument;
  if (argument.kind === 'name') {
    const binder = lookUp(argument.text, scope);
    const field = binder?.kind === 'record' ? fieldOf(binder.literal, argument.text) : undefined;
    if (field?.kind === 'data') literal = field.value;
  }
  if (literal.kind !== kind) throw new Refusal('an argument is not lexical');
  return literal as Extract<Expression, { kind: Kind }>;
}

/** `x |> f(a)` as `f(x, a)`. */
export function pipeAsCall(left: Expression, right: Expression): Call {
  const first = { name: undefined, value: left };
  if (right.kind === 'call') return { ...right, arguments: [first, ...right.arguments] };
  return { kind: 'call', span: right.span, callee: right, arguments: [first] };
}
