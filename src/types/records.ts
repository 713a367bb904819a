// Infers the building and updating of records.

import type { CoreOf, FieldValue, Literal } from '../core/tree.ts';
import { updateOfMissingField, updateOfNonRecord, updateOfOtherSort } from '../diagnostics/type-errors.ts';
import type { Span } from '../syntax/source.ts';
import { type Atom, describe, kindName, withoutTags } from './atoms.ts';
import { callMethod, positional } from './calls.ts';
import { demand } from './demands.ts';
import { evaluate, readVariable } from './expressions.ts';
import type { Frame } from './frame.ts';
import { captureSlot, dataSlot, forwardSlot, isDataMember, type Layout, type Member } from './layouts.ts';
import { asShape, hook, memberOf, needsAccessor, ownerOf, readSlot } from './members.ts';
import { isLibrary, type Operand } from './typed-tree.ts';

const MOST_ACCESSOR_KEYS = 100;

export function makeShape(frame: Frame, layout: Layout, values: readonly Operand[], span: Span | undefined): Operand {
  const { survey, librarySurvey } = frame.solver.program;
  const types = values.map(({ type }, index) => {
    const { label } = layout.slots[index];
    return survey.tagKeys.has(label) || librarySurvey.tagKeys.has(label) ? type : withoutTags(type);
  });
  const shape = frame.universe.shape(
    layout,
    types,
    layout.slots.length > 0 ? frame.node.world : 0,
    span && !isLibrary(span) ? span : undefined,
  );
  return frame.emit({ kind: 'make', shape, values }, [shape]);
}

export function libraryModule(frame: Frame, file: string): Operand {
  return buildRecord(frame, frame.solver.program.library(file), []);
}

/** The values of a literal's own slots, by name. */
function slotValues(frame: Frame, literal: Literal, fields: readonly FieldValue[]): Map<string, Operand> {
  const values = new Map(fields.map(({ key, value }) => [dataSlot(key), evaluate(frame, value)]));
  for (const variable of literal.captures) values.set(captureSlot(literal, variable), readVariable(frame, variable));
  return values;
}

export function buildRecord(frame: Frame, literal: Literal, fields: readonly FieldValue[]): Operand {
  const layout = frame.solver.layouts.ofRecord(literal, fields);
  const values = slotValues(frame, literal, fields);
  return makeShape(
    frame,
    layout,
    layout.slots.flatMap(({ name }) => values.get(name) ?? []),
    literal.span,
  );
}

export function update(frame: Frame, core: CoreOf<'update'>): Operand {
  const { patch, span } = core;
  const base = evaluate(frame, core.base);
  for (const { key, span: written } of patch.members)
    frame.observe({ span: written, member: { target: base.type, key } });
  demand(base, 'any', span);
  const values = slotValues(frame, patch, core.fields);
  const keys = patch.members.map(({ key }) => key);
  if (
    keys.length === core.fields.length &&
    keys.length <= MOST_ACCESSOR_KEYS &&
    needsAccessor(frame, base, keys, span)
  ) {
    return callMethod(
      frame,
      frame.solver.program.accessors.updater(keys),
      undefined,
      positional([base, ...values.values()]),
      span,
    );
  }
  if (core.forwardTo) values.set(forwardSlot(patch), evaluate(frame, core.forwardTo));

  const changes = new Map(
    patch.members.map((member): [string, Member] => {
      const { key } = member;
      if (member.kind === 'method') return [key, member];
      return [
        key,
        values.has(dataSlot(key)) ? { kind: 'data', late: false } : { kind: 'forward', slot: forwardSlot(patch), key },
      ];
    }),
  );
  const canUpdate = (atom: Atom): boolean =>
    atom.kind === 'shape' &&
    (kindName(atom) === 'record' || (isLibrary(span) && keys.some((key) => key.startsWith('_'))));
  return frame.dispatch(
    base,
    (atom) => (canUpdate(atom) || atom.kind === 'unknown') && atom,
    (part, atom) => {
      if (atom.kind === 'unknown') return frame.unknown;
      if (!canUpdate(atom)) return frame.fault(() => updateOfNonRecord(describe(part.type)), span, part);
      return updateShape(frame, part, atom, core, changes, values);
    },
  );
}

function updateShape(
  frame: Frame,
  base: Operand,
  atom: Atom,
  { patch, span }: CoreOf<'update'>,
  changes: ReadonlyMap<string, Member>,
  values: ReadonlyMap<string, Operand>,
): Operand {
  const shape = asShape(atom);
  const own = new Map<string, Member>();
  const dynamic: [key: string, value: Operand][] = [];
  for (const { key, span: written } of patch.members) {
    const change = changes.get(key) as Member;
    const old = memberOf(frame, shape, key, span);
    const value = values.get(dataSlot(key));
    const at = written.source === span.source && written.start > span.start && written.end < span.end ? written : span;
    if (!old && value && hook(frame, base, shape, '_with', span)) dynamic.push([key, value]);
    else if (!old && key !== 'Render') return frame.fault(() => updateOfMissingField(key, ownerOf(frame, shape)), at);
    else if ((old !== undefined && isDataMember(old)) !== isDataMember(change))
      return frame.fault(() => updateOfOtherSort(key, isDataMember(change)), at);
    else own.set(key, change);
  }

  let result = base;
  if (own.size > 0) {
    const layout = frame.solver.layouts.updated(shape.layout, patch, () => own);
    const isOwn = (name: string): boolean => !name.startsWith('.') || own.has(name.slice(1));
    const slots = layout.slots.map(
      ({ name }) => (isOwn(name) ? values.get(name) : undefined) ?? readSlot(frame, base, shape, name),
    );
    result = makeShape(frame, layout, slots, shape.builtAt);
  }
  for (const [key, value] of dynamic) {
    result = frame.split(
      result,
      (part, each) => hook(frame, part, each, '_with', span)?.(frame.text(key), value) ?? frame.unknown,
    );
  }
  return result;
}
