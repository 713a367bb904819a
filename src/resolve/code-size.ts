// Refuses to build a program with more code than the compiler could hold in memory.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { tooMuchCode } from '../diagnostics/syntax-messages.ts';
import type { Expression, MethodField } from '../source/ast.ts';
import { MAX_OPERATIONS } from '../source/limits.ts';
import type { ResolvedFile } from './file.ts';
import { childrenOf, descendants } from './forms.ts';

/** The error points at the method that takes the program past the limit. */
export function checkCodeSize(files: readonly ResolvedFile[]): Diagnostic[] {
  // An operation takes at least two characters.
  if (files.reduce((length, { source }) => length + source.text.length, 0) < 2 * MAX_OPERATIONS) return [];
  let total = 0;
  let firstTooMany: MethodField | undefined;
  for (const method of files.flatMap(({ tree }) => outermostMethods(tree))) {
    total += descendants(method.body).filter(isOperation).length;
    if (total > MAX_OPERATIONS) firstTooMany ??= method;
  }
  return firstTooMany ? [{ severity: 'error', span: firstTooMany.key.span, ...tooMuchCode(total) }] : [];
}

function isOperation(node: Expression): boolean {
  if (node.kind === 'unary') return node.operand.kind !== 'number';
  return node.kind === 'call' || node.kind === 'member' || (node.kind === 'binary' && node.operator !== '|>');
}

/** In source order. */
function outermostMethods(tree: Expression): MethodField[] {
  const methods: MethodField[] = [];
  const pending = [tree];
  for (const node of pending) {
    if (node.kind !== 'record' && node.kind !== 'block') for (const child of childrenOf(node)) pending.push(child);
    else
      for (const item of node.items) {
        if (item.kind === 'method') methods.push(item);
        else pending.push(item.value);
      }
  }
  return methods.sort((a, b) => a.key.span.start - b.key.span.start);
}
