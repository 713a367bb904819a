// Builds the nodes that have two views of what is between their braces: the items as written, and the fields.

import type { Braces, DataField, Expression, Field, Item, Label, Member, Pattern } from './ast.ts';
import type { Span } from './source.ts';

function isField(item: Item): item is Field {
  return item.kind === 'data' || item.kind === 'method';
}

export function fieldsOf(item: Item): readonly Field[] {
  if (item.kind === 'bare') return [];
  return item.kind === 'pattern' ? item.fields : [item];
}

export function newBraces(span: Span, name: string, items: readonly Item[]): Braces {
  const fields = items.every(isField) ? items : items.flatMap(fieldsOf);
  const result = items.at(-1);
  return name === '' && result?.kind === 'bare'
    ? { kind: 'block', span, name, items, fields, result }
    : { kind: 'record', span, name, items, fields };
}

export function newPattern(
  { span, namesSpan, value }: Pick<Pattern, 'span' | 'namesSpan' | 'value'>,
  keys: readonly Label[],
  doc: string | undefined,
): Pattern {
  const fields: DataField[] = [];
  const pattern: Pattern = { kind: 'pattern', span, namesSpan, fields, value };
  for (const key of keys)
    fields.push({ kind: 'data', span: key.span, key, value: newMember(value, key), doc, pattern });
  return pattern;
}

export function newMember(target: Expression, key: Label): Member {
  return { kind: 'member', span: key.span, target, key, isOptional: false };
}
