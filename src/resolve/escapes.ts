// Finds quoted strings that are printed or compared, and were written as if they were templates.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { notATemplate } from '../diagnostics/scope-errors.ts';
import type { Call, Expression } from '../source/ast.ts';
import type { ResolvedFile } from './file.ts';
import { descendants } from './forms.ts';

const PRINTS = ['print', 'printError', 'write', 'writeFile', 'error', 'join'];
const COMPARES = ['split', 'replace', 'contains', 'indexOf', 'lastIndexOf', 'startsWith', 'endsWith', 'equal'];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** The value of the entry file is printed too. */
export function mistakenStrings(file: ResolvedFile, isEntry: boolean): Diagnostic[] {
  if (file.isJson || !/\\[nt]|\$\{/.test(file.source.text)) return [];
  const used = new Set(isEntry ? [file.tree] : []);
  for (const node of descendants(file.tree)) {
    const isComparison = node.kind === 'binary' && COMPARISONS.includes(node.operator);
    if (isComparison) used.add(node.left).add(node.right);
    else if (node.kind === 'call' && takesText(node)) for (const { value } of node.arguments) used.add(value);
  }
  for (const node of used) for (const part of partsOf(node, file)) used.add(part);
  return [...used].flatMap((node) => {
    const mark = node.kind === 'string' && markIn(node.value);
    return mark ? notATemplate(mark, node.span) : [];
  });
}

function takesText({ callee }: Call): boolean {
  if (callee.kind === 'name') return PRINTS.includes(callee.text);
  return callee.kind === 'member' && (PRINTS.includes(callee.key.text) || COMPARES.includes(callee.key.text));
}

/** The expressions whose text can end up in that of `node`. */
function partsOf(node: Expression, { names }: ResolvedFile): readonly Expression[] {
  switch (node.kind) {
    case 'group':
      return [node.inner];
    case 'block':
      return [node.result.value];
    case 'binary':
      return node.operator === '+' || node.operator === '??' ? [node.left, node.right] : [];
    case 'call':
      return names.forms.get(node) === 'if' ? node.arguments.map(({ value }) => value) : [];
    case 'name': {
      const binding = names.bindings.get(node);
      return binding?.kind === 'field' && binding.field.kind === 'data' ? [binding.field.value] : [];
    }
    default:
      return [];
  }
}

function markIn(text: string): string | undefined {
  // A drive, or a second kind of backslash, suggests a path or pattern, and a quote after a bracket JSON.
  const meansBackslashes = /\b[A-Z]:\\|\\[^nrt]|^(?:[[{].*)?"/.test(text);
  return (meansBackslashes ? /\$\{/ : /\\[nt]|\$\{/).exec(text)?.[0];
}
