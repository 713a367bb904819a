// What can be written at the cursor: members after a dot, modules in an import, and else the names in scope.

import { type CompletionItem, CompletionItemKind, CompletionItemTag } from 'vscode-languageserver';
import { quote } from '../../../runtime/host/quoting.ts';
import { BUILT_IN_NAMES, itemOf } from '../../resolve/forms.ts';
import { deprecation } from '../../resolve/lints.ts';
import { LIBRARY_MODULES } from '../../resolve/module-names.ts';
import type { Field } from '../../source/ast.ts';
import type { Source, Span } from '../../source/source.ts';
import { isName } from '../../syntax/lexer.ts';
import { headingOf, indexOfFile } from './file-index.ts';
import { builtInFunction } from './hover.ts';
import { infer } from './inference.ts';
import { touches } from './positions.ts';
import type { Workspace } from './workspace.ts';

const LONGEST_LOOK_BACK = 100;

export async function completionsAt(workspace: Workspace, typed: Source, offset: number): Promise<CompletionItem[]> {
  const before = typed.text.slice(0, offset);
  if (/\b(import|withModule)\(\s*["']\w*$/.test(before.slice(-LONGEST_LOOK_BACK))) {
    return LIBRARY_MODULES.map((label) => ({ label, kind: CompletionItemKind.Module }));
  }
  // With a letter at the cursor there is always a name or key to ask about.
  const source = { ...typed, text: `${asPlainMember(before)}_${typed.text.slice(offset)}` };
  const { nodes, fields } = indexOfFile(source);
  for (const field of fields.values()) {
    if (itemOf(field).kind === 'pattern' && touches(field.span, offset)) return membersOf(workspace, field.span);
  }
  for (const node of nodes) {
    if (node.kind === 'member' && touches(node.key.span, offset)) return membersOf(workspace, node.key.span);
    if (node.kind === 'name' && touches(node.span, offset)) return namesInScope(source, offset);
  }
  return [];
}

/** No value gets past `?.` with half a key, and `super` is no value. What stands in for them has the same length. */
function asPlainMember(before: string): string {
  const start = Math.max(0, before.length - LONGEST_LOOK_BACK);
  const end = before
    .slice(start)
    .replace(/\?(?=\.\s*\p{ID_Continue}*$)/u, ' ')
    .replace(/(?<![.\p{ID_Continue}])super(?=\.\p{ID_Continue}*$)/u, 'self ');
  return before.slice(0, start) + end;
}

async function membersOf(workspace: Workspace, span: Span): Promise<CompletionItem[]> {
  const insight = await workspace.memoised(infer, span.source);
  return (insight?.membersAt(span.source, span.start) ?? []).map(({ key, parameters, type, doc }) => ({
    label: key,
    kind: parameters ? CompletionItemKind.Method : CompletionItemKind.Field,
    detail: parameters ? `${key}(${parameters.join(', ')})` : type,
    insertText: isName(key) ? undefined : quote(key),
    ...documented(doc),
  }));
}

function namesInScope(source: Source, offset: number): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  const addField = (field: Field): unknown =>
    items.set(field.key.text, {
      label: field.key.text,
      kind: field.kind === 'method' ? CompletionItemKind.Function : CompletionItemKind.Variable,
      detail: field.kind === 'method' ? headingOf(field) : undefined,
      ...documented(field.doc),
    });

  for (const label of [...BUILT_IN_NAMES, 'self', 'super']) {
    const field = builtInFunction(label);
    if (field) addField(field);
    else items.set(label, { label, kind: CompletionItemKind.Keyword });
  }
  // From the outside in, so that the nearest definition of a name is the one that stays.
  for (const { node, isPatch } of indexOfFile(source).names.records.values()) {
    const inside = node.items.find(({ span }) => touches(span, offset));
    if (!inside || (isPatch && inside.kind !== 'method')) continue;
    for (const field of node.fields) if (itemOf(field) !== inside || field.kind === 'method') addField(field);
    for (const { name } of inside.kind === 'method' ? inside.parameters : []) {
      items.set(name.text, { label: name.text, kind: CompletionItemKind.Variable });
    }
  }
  return [...items.values()].filter(({ label }) => isName(label));
}

function documented(doc: string | undefined): Partial<CompletionItem> {
  if (doc === undefined) return {};
  const tags: CompletionItem['tags'] = deprecation(doc) === undefined ? undefined : [CompletionItemTag.Deprecated];
  return { documentation: doc, tags };
}
