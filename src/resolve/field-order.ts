// The order in which a record's data fields are evaluated, and its cycles.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { fieldCycle } from '../diagnostics/scope-errors.ts';
import type { DataField, Field, Item, Step } from '../source/ast.ts';
import { remember } from '../support/collections.ts';
import { components, postorder, reaching, shortestCycle } from '../support/graphs.ts';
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
  return [
    ...new Set([...targets].flatMap((target) => (target === 'self' ? record.node.fields.filter(isData) : [target]))),
  ];
}

/** What each method mentions on the way to a data field. Many steps can call the same long chain of methods. */
function waysToData(record: RecordScope, withDeferred: boolean): Map<Field, Field[]> {
  const methods = record.node.fields.filter((field) => !isData(field));
  const mentioned = new Map(methods.map((method) => [method, mentionedBy(record, method, withDeferred)]));
  const leading = reaching(record.node.fields.filter(isData), mentioned);
  return new Map([...mentioned].map(([method, targets]) => [method, targets.filter((each) => leading.has(each))]));
}

const knownWays = {
  direct: new WeakMap<RecordScope, Map<Field, Field[]>>(),
  all: new WeakMap<RecordScope, Map<Field, Field[]>>(),
};

/** The data fields that `start` mentions, directly or through sibling methods, and the methods on the way. */
export function reachedFrom(record: RecordScope, start: Item, withDeferred: boolean): Field[] {
  const mentioned = mentionedBy(record, start, withDeferred);
  if (mentioned.every(isData)) return mentioned;
  const ways = remember(knownWays[withDeferred ? 'all' : 'direct'], record, () => waysToData(record, withDeferred));
  return postorder(mentioned, (field) => ways.get(field) ?? []);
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
  const defers = record.node.items.some((item) => record.mentionsIn(item).some(({ deferred }) => deferred));
  const all = defers ? graph(true) : direct;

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
