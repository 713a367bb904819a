// Infers the building and updating of records.

import type { CoreOf, FieldValue, Literal, LiteralMember } from '../core/tree.ts';
import { updateOfMissingField, updateOfNonRecord, updateOfOtherSort } from '../diagnostics/type-errors.ts';
import type { Span } from '../syntax/source.ts';
import { type Atom, describe, kindName, POOLED, withoutTags } from './atoms.ts';
import { demand } from './demands.ts';
import { evaluate, readVariable } from './expressions.ts';
import type { Frame } from './frame.ts';
import { captureSlot, dataSlot, forwardSlot, isDataMember, type Layout, type Member } from './layouts.ts';
import { asShape, hook, memberOf, needsAccessor, ownerOf, readSlot } from './members.ts';
import { type Arm, callOutline, perform, pooled, pooledInPage, type RecordOperation } from './outlines.ts';
import type { Selector } from './pool.ts';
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
  const isAllData = keys.length === core.fields.length;
  if (core.forwardTo && !isAllData) values.set(forwardSlot(patch), evaluate(frame, core.forwardTo));
  const slots = [...values.keys()];
  const name = isAllData ? ['update', ...slots] : ['update', patch.id];
  if (isAllData && keys.length <= MOST_ACCESSOR_KEYS && needsAccessor(frame, base, keys, span)) {
    return callOutline(frame, name, [base, ...values.values()], span, {
      build: (inner, [record, ...given], place) => updateWith(inner, name, record, patch, slots, given, place),
    });
  }
  return updateWith(frame, name, base, patch, slots, [...values.values()], span);
}

/** `given` has a value for each of the patch's `slots`. */
function updateWith(
  caller: Frame,
  name: RecordOperation['name'],
  base: Operand,
  patch: Literal,
  slots: readonly string[],
  given: readonly Operand[],
  written: Span,
): Operand {
  const keys = patch.members.map(({ key }) => key);
  const hasHiddenKeys = keys.some((key) => key.startsWith('_'));
  const canUpdate = (atom: Atom): boolean =>
    atom === POOLED ||
    (atom.kind === 'shape' && (kindName(atom) === 'record' || (isLibrary(written) && hasHiddenKeys)));
  const selector = selectorFor(keys);
  const arm: Arm = (frame, part, atom, operands, span) => {
    if (atom === POOLED && selector === anyRecord) frame.unreachable();
    const values = new Map(slots.map((slot, index) => [slot, operands[index]]));
    return pooledInPage(frame, updateShape(frame, part, atom, patch, values, hasHiddenKeys ? written : span));
  };
  const operation = { name: [...name, isLibrary(written) && hasHiddenKeys], selector, arm };
  return caller.dispatch(
    base,
    (atom) => (canUpdate(atom) || atom.kind === 'unknown') && atom,
    (part, atom) => {
      if (atom.kind === 'unknown') return caller.unknown;
      if (!canUpdate(atom)) return caller.fault(() => updateOfNonRecord(describe(part.type)), written, part);
      const operands = atom === POOLED ? given.map((value) => pooled(caller, value)) : given;
      return perform(caller, operation, part, atom, operands, written);
    },
  );
}

const anyRecord = (): boolean => true;

/** A record that lacks the first key of a patch fails on it, unless that is `Render`. */
function selectorFor(keys: readonly string[]): Selector {
  return keys.length === 0 || keys[0] === 'Render' ? anyRecord : keys[0];
}

function changeFor(patch: Literal, member: LiteralMember, values: ReadonlyMap<string, Operand>): Member {
  const { key } = member;
  if (member.kind === 'method') return member;
  return values.has(dataSlot(key)) ? { kind: 'data', late: false } : { kind: 'forward', slot: forwardSlot(patch), key };
}

function updateShape(
  frame: Frame,
  base: Operand,
  atom: Atom,
  patch: Literal,
  values: ReadonlyMap<string, Operand>,
  span: Span,
): Operand {
  const own = new Map<string, Member>();
  const dynamic: [key: string, value: Operand][] = [];
  for (const member of patch.members) {
    const { key, span: written } = member;
    const change = changeFor(patch, member, values);
    const old = memberOf(frame, atom, key, span);
    const value = values.get(dataSlot(key));
    const at = written.source === span.source && written.start > span.start && written.end < span.end ? written : span;
    if (!old && value && hook(frame, base, atom, '_with', span)) dynamic.push([key, value]);
    else if (!old && key !== 'Render') return frame.fault(() => updateOfMissingField(key, ownerOf(frame, atom)), at);
    else if ((old !== undefined && isDataMember(old)) !== isDataMember(change))
      return frame.fault(() => updateOfOtherSort(key, isDataMember(change)), at);
    else own.set(key, change);
  }

  let result = base;
  if (own.size > 0) {
    const shape = asShape(atom);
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
