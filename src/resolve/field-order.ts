// The order in which a record's data fields are evaluated, and its cycles.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { fieldCycle } from '../diagnostics/scope-errors.ts';
import type { DataField, Field } from '../source/ast.ts';
import { components, postorder, shortestCycle } from '../support/graphs.ts';
import { isData, lookUp, type RecordScope } from './names.ts';

export interface FieldOrder {
  readonly dependencies: ReadonlyMap<DataField, readonly DataField[]>;
  /** The fields that a method may read before they have been evaluated. */
  readonly late: ReadonlySet<DataField>;
}

function mentionedBy(record: RecordScope, field: Field, withDeferred: boolean): Field[] {
  const mentions = record.mentionsIn(field).filter((mention) => withDeferred || !mention.deferred);
  const targets = new Set(mentions.map((mention) => mention.target));
  return [...targets].flatMap((target) => (target === 'self' ? record.node.fields.filter(isData) : [target]));
}

/** The fields and methods that `start` mentions, directly or through sibling methods. */
export function reachedFrom(record: RecordScope, start: Field, withDeferred: boolean): Field[] {
  const through = (field: Field): Field[] => (isData(field) ? [] : mentionedBy(record, field, withDeferred));
  return postorder(mentionedBy(record, start, withDeferred), through);
}

export function orderFields(record: RecordScope, diagnostics: Diagnostic[]): FieldOrder {
  const data = record.node.fields.filter(isData);
  const graph = (withDeferred: boolean): Map<DataField, DataField[]> =>
    new Map(data.map((field) => [field, reachedFrom(record, field, withDeferred).filter(isData)]));
  const direct = graph(false);
  const all = graph(true);

  for (const component of components(data, (field) => direct.get(field) ?? [])) {
    const first = component.reduce((a, b) => (a.span.start < b.span.start ? a : b));
    if (component.length === 1 && !direct.get(first)?.includes(first)) continue;
    const path = shortestCycle<Field>(first, (field) => mentionedBy(record, field, false)) ?? [first];
    const hidden = path.find((field) => lookUp(field.key.text, record.outer));
    diagnostics.push(fieldCycle(path, hidden));
  }

  const dependencies = new Map<DataField, DataField[]>();
  const late = new Set<DataField>();
  for (const component of components(data, (field) => all.get(field) ?? [])) {
    const cyclic = new Set(component);
    for (const field of component) {
      const needed = new Set(direct.get(field));
      for (const other of all.get(field) ?? []) {
        if (!cyclic.has(other)) needed.add(other);
        else if (!needed.has(other)) late.add(other);
      }
      dependencies.set(
        field,
        [...needed].sort((a, b) => a.span.start - b.span.start),
      );
    }
  }
  return { dependencies, late };
}

/** The field that a let-record selects goes last, unless another depends on it. */
export function evaluationOrder(
  record: RecordScope,
  { dependencies }: FieldOrder,
  selected: DataField | undefined,
): DataField[] {
  const fields = record.node.fields.filter(isData);
  const goesLast = selected && ![...dependencies.values()].some((needed) => needed.includes(selected));
  const order = goesLast ? [...fields.filter((field) => field !== selected), selected] : fields;
  return postorder(order, (field) => dependencies.get(field) ?? []);
}
