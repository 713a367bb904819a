// Cuts a program down to a small one that still shows a fault.

import { childrenOf } from '../../src/resolve/forms.ts';
import type { Expression } from '../../src/source/ast.ts';
import { parse } from '../../src/syntax/parser.ts';

interface Range {
  readonly start: number;
  readonly end: number;
}

/** Runs of neighbouring fields or items, long runs first, each with the comma after it. */
function* removals(node: Expression): Generator<Range> {
  const elements = 'items' in node ? node.items : [];
  for (let length = Math.ceil(elements.length / 2); length > 0; length = length === 1 ? 0 : Math.ceil(length / 2)) {
    for (let first = 0; first < elements.length; first += length) {
      yield { start: elements[first].span.start, end: elements[first + length]?.span.start ?? node.span.end - 1 };
    }
  }
}

/** Shorter texts, each with one change to the node at which the walk stands. */
function* reductions(text: string, node: Expression): Generator<string> {
  const put = ({ start, end }: Range, replacement: string): string =>
    text.slice(0, start) + replacement + text.slice(end);
  for (const range of removals(node)) yield put(range, '');
  const children = childrenOf(node);
  const descendants = [...children, ...children.flatMap(childrenOf)].map(({ kind, span }) => {
    const written = text.slice(span.start, span.end);
    return kind === 'binary' || kind === 'unary' ? `(${written})` : written;
  });
  const replacements = ['0', '1', '""', '[]', 'true', 'false', ...descendants.slice(0, 12)];
  for (const replacement of new Set(replacements)) {
    if (replacement.length < node.span.end - node.span.start) yield put(node.span, replacement);
  }
}

/** Parents come before their children, so a change leaves the nodes before it where they were. */
function nodesOf(text: string): Expression[] {
  const { tree } = parse({ id: '', name: '', text, origin: 'local' });
  const nodes = tree ? [tree] : [];
  for (const node of nodes) nodes.push(...childrenOf(node));
  return nodes;
}

export async function shrink(
  original: string,
  showsFault: (text: string) => Promise<boolean>,
  deadline: number,
): Promise<string> {
  let text = original;
  const tried = new Set<string>();
  const reduce = async (node: Expression): Promise<boolean> => {
    for (const candidate of reductions(text, node)) {
      if (tried.has(candidate) || Date.now() > deadline) continue;
      tried.add(candidate);
      if (!(await showsFault(candidate))) continue;
      text = candidate;
      return true;
    }
    return false;
  };
  for (let before = ''; before !== text; ) {
    before = text;
    for (let index = 0, nodes = nodesOf(text); index < nodes.length; ) {
      if (await reduce(nodes[index])) nodes = nodesOf(text);
      else index++;
    }
  }
  return text;
}
