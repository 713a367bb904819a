// The fields and methods of a file, as a tree.

import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver';
import { ungrouped } from '../../resolve/forms.ts';
import { CALL_KEY, type Expression } from '../../source/ast.ts';
import { headingOf } from './file-index.ts';
import { rangeOf } from './positions.ts';

/** Records that are only passed to something, such as callbacks and attributes, are left out. */
export function symbolsIn(expression: Expression): DocumentSymbol[] {
  const node = ungrouped(expression);
  if (node.kind === 'member') return symbolsIn(node.target);
  if (node.kind !== 'record' && node.kind !== 'block') return [];
  const symbols = node.fields.flatMap((field): DocumentSymbol | DocumentSymbol[] => {
    const { key, span } = field;
    const children = field.kind === 'method' ? symbolsIn(field.body) : field.pattern ? [] : symbolsIn(field.value);
    // The protocol has no symbol with a blank name.
    if (key.text === CALL_KEY || key.text.trim() === '') return children;
    return {
      name: key.text,
      detail: headingOf(field).slice(key.text.length),
      kind: field.kind === 'data' ? SymbolKind.Field : SymbolKind.Method,
      range: rangeOf(span),
      selectionRange: rangeOf(key.span),
      children,
    };
  });
  return node.kind === 'block' ? [...symbols, ...symbolsIn(node.result.value)] : symbols;
}
