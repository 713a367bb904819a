// One source file, parsed and with its names resolved.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { jsonReadAsY } from '../diagnostics/scope-errors.ts';
import type { Braces, Expression } from '../source/ast.ts';
import type { Source } from '../source/source.ts';
import { parseJson } from '../syntax/json.ts';
import { parse } from '../syntax/parser.ts';
import { type FieldOrder, orderFields } from './field-order.ts';
import { type Names, resolveNames } from './names.ts';

export interface ResolvedFile {
  readonly source: Source;
  readonly tree: Expression;
  readonly isJson?: boolean;
  readonly names: Names;
  /** Only for the records whose fields mention one another. */
  readonly orders: ReadonlyMap<Braces, FieldOrder>;
}

export function resolveFile(source: Source, diagnostics: Diagnostic[], triesJson = false): ResolvedFile | undefined {
  const json = triesJson ? parseJson(source) : undefined;
  if (json && 'tree' in json) return { ...resolveTree(source, json.tree, diagnostics), isJson: true };
  const { tree, diagnostics: errors } = parse(source);
  const file = tree && resolveTree(source, tree, errors);
  if (!json) for (const error of errors) diagnostics.push(error);
  else if (errors.length === 0) diagnostics.push(jsonReadAsY(json.error));
  else {
    diagnostics.push(json.error);
    return undefined;
  }
  return file;
}

const resolved = new WeakMap<Source, { triesJson: boolean; file: ResolvedFile | undefined; found: Diagnostic[] }>();

/** For a tool that checks a program again and again, and keeps one `Source` for a file until it changes. */
export function resolveFileOnce(
  source: Source,
  diagnostics: Diagnostic[],
  triesJson = false,
): ResolvedFile | undefined {
  let known = resolved.get(source);
  if (known?.triesJson !== triesJson) {
    const found: Diagnostic[] = [];
    known = { triesJson, file: resolveFile(source, found, triesJson), found };
    resolved.set(source, known);
  }
  for (const diagnostic of known.found) diagnostics.push(diagnostic);
  return known.file;
}

export function resolveTree(source: Source, tree: Expression, diagnostics: Diagnostic[]): ResolvedFile {
  const names = resolveNames(tree);
  for (const error of names.diagnostics) diagnostics.push(error);
  const orders = new Map<Braces, FieldOrder>();
  for (const [node, record] of names.records) {
    if (!record.isPatch && record.hasMentions) orders.set(node, orderFields(record, diagnostics));
  }
  return { source, tree, names, orders };
}
