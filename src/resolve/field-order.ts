// The order in which a record's data fields are evaluated, and its cycles.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { fieldCycle } from '../diagnostics/scope-errors.ts';
import type { DataField, Field, Item, Step } from '../source/ast.ts';
import { components, postorder, shortestCycle } from '../support/graphs.ts';
import { isStep, itemOf } from './forms.ts';
import { isData, lookUp, type RecordScope } from './names.ts';

export interface FieldOrder {
  readonly dependencies: ReadonlyMap<Step, readonly Step[]>;
  /** The fields that a method may read before they have been evaluated. */
  readonly late: ReadonlySet<DataField>;
}

function mentionedBy(record: RecordScope, item: Item, withDeferred: boolean): Field[] {
  const mentions = record.mentionsIn(item).filter((mention) => withDeferred || !mention.deferred);
  const targets = new Set(mentions.map((mention) => mention.target));
  return [...targets].flatMap((target) => (target === 'self' ? record.node.fields.filter(isData) : [target]));
}

/** The fields and methods that `start` mentions, directly or through sibling methods. */
export function reachedFrom(record: RecordScope, start: Item, withDeferred: boolean): Field[] {
  const through = (field: Field): Field[] => (isData(field) ? [] : mentionedBy(record, field, withDeferred));
  return postorder(mentionedBy(record, start, withDeferred), through);
}

/** The data fields that get their values in this step. */
export function definedBy(step: Step): readonly DataField[] {
  if (step.kind === 'bare') return [];
  return step.kind === 'pattern' ? step.fields : [step];
}

export function orderFields(record: RecordScope, diagnostics: Diagnostic[]): FieldOrder {
  const steps = record.node.items.filter(isStep);
  const graph = (withDeferred: boolean): Map<Step, Step[]> =>
    new Map(steps.map((step) => [step, reachedFrom(record, step, withDeferred).filter(isData).map(itemOf)]));
  const direct = graph(false);
  const all = graph(true);

  for (const component of components(steps, (step) => direct.get(step) ?? [])) {
    const first = component.reduce((a, b) => (a.span.start < b.span.start ? a : b));
    if (component.length === 1 && !direct.get(first)?.includes(first)) continue;
    const next = (field: Field): Field[] => mentionedBy(record, itemOf(field), false);
    const [path] = definedBy(first).flatMap((field) => {
      const cycle = shortestCycle<Field>(field, next);
      return cycle ? [cycle] : [];
    });
    const hidden = path.find((field) => lookUp(field.key.text, record.outer));
    diagnostics.push(fieldCycle(path, hidden));
  }

  const dependencies = new Map<Step, Step[]>();
  const late = new Set<DataField>();
  for (const component of components(steps, (step) => all.get(step) ?? [])) {
    const cyclic = new Set(component);
    for (const step of component) {
      const needed = new Set(direct.get(step));
      for (const other of all.get(step) ?? []) {
        if (!cyclic.has(other)) needed.add(other);
        else if (!needed.has(other)) for (const field of definedBy(other)) late.add(field);
      }
      dependencies.set(
        step,
        [...needed].sort((a, b) => a.span.start - b.span.start),
      );
    }
  }
  return { dependencies, late };
}

/** What a let-record selects goes last, unless another step depends on it. */
export function evaluationOrder(record: RecordScope, { dependencies }: FieldOrder, selected: Step | undefined): Step[] {
  const steps = record.node.items.filter(isStep);
  const goesLast = selected && ![...dependencies.values()].some((needed) => needed.includes(selected));
  const order = goesLast ? [...steps.filter((step) => step !== selected), selected] : steps;
  return postorder(order, (step) => dependencies.get(step) ?? []);
}
