// Readings of the syntax tree that name resolution and translation must agree on.

import type { Binary, Call, Expression, Item, Pattern, Step } from '../source/ast.ts';
import { remember } from '../support/collections.ts';

/** The built-ins that can only be called, with the names of their parameters. */
export const SPECIAL_FORMS: ReadonlyMap<string, readonly string[]> = new Map([
  ['if', []],
  ['update', ['base', 'fields']],
  ['extend', ['base', 'fields']],
  ['derive', ['base', 'fields']],
  ['here', []],
  ['context', ['defaults']],
  ['withContext', ['values', 'fn']],
  ['import', ['name']],
  ['withModule', ['name', 'value', 'fn']],
]);

/** The library file behind each function that is always in scope. */
export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ...['sqrt', 'square', 'dict', 'show', 'await', 'async'].map((name) => [name, 'internal/prelude.y'] as const),
  ...['kindOf', 'has', 'error', 'try'].map((name) => [name, 'internal/built-ins.y'] as const),
]);

/** The special forms whose second argument is a patch. */
export const PATCHING_FORMS: readonly (string | undefined)[] = ['update', 'extend', 'derive'];

export const CONSTANTS: readonly string[] = ['true', 'false', 'null'];
export const BUILT_IN_NAMES: readonly string[] = [...SPECIAL_FORMS.keys(), ...BUILT_IN_FUNCTIONS.keys(), ...CONSTANTS];
export const LIBRARY_NAMESPACES: readonly string[] = ['native', 'host', 'expect'];

export function ungrouped(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'group') inner = inner.inner;
  return inner;
}

export function isStep(item: Item): item is Step {
  return item.kind !== 'method';
}

/** The item that defines a field: itself, or its pattern. */
export function itemOf<Defined extends Item>(field: Defined): Defined | Pattern {
  return (field.kind === 'data' && field.pattern) || field;
}

/** The string that a literal, or a template without inserts, stands for. */
export function constantText(node: Expression): string | undefined {
  if (node.kind === 'template') return node.inserts.length === 0 ? node.texts[0] : undefined;
  return node.kind === 'string' ? node.value : undefined;
}

export function isNull(expression: Expression): boolean {
  const node = ungrouped(expression);
  return node.kind === 'name' && node.text === 'null';
}

export function isNullTest({ operator, left, right }: Binary): boolean {
  return (operator === '==' || operator === '!=') && (isNull(left) || isNull(right));
}

const pipedCalls = new WeakMap<Binary, Call>();

/** The call that `left |> right` stands for. */
export function pipedCall(pipe: Binary): Call {
  let call = pipedCalls.get(pipe);
  if (!call) {
    const first = { name: undefined, value: pipe.left };
    const { right } = pipe;
    call =
      right.kind === 'call'
        ? { ...right, arguments: [first, ...right.arguments] }
        : { kind: 'call', span: right.span, callee: right, arguments: [first] };
    pipedCalls.set(pipe, call);
  }
  return call;
}

/** Splits a left-nested run of operators into its first operand and its links, innermost first. */
export function chainOf(last: Binary, continues: (link: Binary) => boolean): { first: Expression; links: Binary[] } {
  const links = [last];
  let first = last.left;
  while (first.kind === 'binary' && continues(first)) {
    links.push(first);
    first = first.left;
  }
  return { first, links: links.reverse() };
}

const walked = new WeakMap<Expression, Expression[]>();

/** Every expression in the tree, each before its parts, with pipes also seen as the calls that they stand for. */
export function descendants(root: Expression): readonly Expression[] {
  return remember(walked, root, () => {
    const nodes: Expression[] = [];
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      nodes.push(next);
      pushPartsLastFirst(next, pending);
    }
    return nodes;
  });
}

export function childrenOf(node: Expression): Expression[] {
  const parts: Expression[] = [];
  pushPartsLastFirst(node, parts);
  return parts.reverse();
}

function pushPartsLastFirst(node: Expression, stack: Expression[]): void {
  switch (node.kind) {
    case 'record':
    case 'block':
      for (const item of node.items.toReversed()) {
        stack.push(isStep(item) ? item.value : item.body);
        if (!isStep(item)) for (const { fallback } of item.parameters.toReversed()) if (fallback) stack.push(fallback);
      }
      break;
    case 'template':
    case 'list':
      for (const part of (node.kind === 'list' ? node.items : node.inserts).toReversed()) stack.push(part);
      break;
    case 'group':
      stack.push(node.inner);
      break;
    case 'member':
      stack.push(node.target);
      break;
    case 'call':
      for (let index = node.arguments.length - 1; index >= 0; index--) stack.push(node.arguments[index].value);
      stack.push(node.callee);
      break;
    case 'unary':
      stack.push(node.operand);
      break;
    case 'binary':
      if (node.operator === '|>') stack.push(pipedCall(node));
      else stack.push(node.right, node.left);
  }
}
