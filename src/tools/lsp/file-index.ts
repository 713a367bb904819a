// What the text of one file says by itself, even if it does not parse.

import { descendants } from '../../resolve/forms.ts';
import { type Names, resolveNames } from '../../resolve/names.ts';
import { CALL_KEY, type Expression, type Field } from '../../source/ast.ts';
import type { Source, Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import { isJson, parseJson } from '../../syntax/json.ts';
import { parseLeniently } from '../../syntax/parser.ts';

export interface FileIndex {
  readonly tree: Expression;
  readonly nodes: readonly Expression[];
  readonly names: Names;
  /** By the offset of their keys. */
  readonly fields: ReadonlyMap<number, Field>;
  readonly parses: boolean;
}

const indexes = new WeakMap<Source, FileIndex>();

export function indexOfFile(source: Source): FileIndex {
  return remember(indexes, source, () => {
    const json = isJson(source) ? parseJson(source) : undefined;
    const { tree, diagnostics } = json && 'tree' in json ? { ...json, diagnostics: [] } : parseLeniently(source);
    const nodes = descendants(tree);
    const fields = nodes.flatMap((node) => (node.kind === 'record' || node.kind === 'block' ? node.fields : []));
    return {
      tree,
      nodes,
      names: resolveNames(tree),
      fields: new Map(fields.map((field) => [field.key.span.start, field])),
      parses: diagnostics.length === 0,
    };
  });
}

export function fieldAt(key: Span): Field | undefined {
  return indexOfFile(key.source).fields.get(key.start);
}

/** `area(width, height = 1)`, or the key of a data field. */
export function headingOf(field: Field): string {
  if (field.kind === 'data') return field.key.text;
  const parameters = field.parameters.map(({ name, fallback }) =>
    fallback ? `${name.text} = ${fallback.span.source.text.slice(fallback.span.start, fallback.span.end)}` : name.text,
  );
  return `${field.key.text === CALL_KEY ? '' : field.key.text}(${parameters.join(', ')})`;
}
