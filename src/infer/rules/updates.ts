// Infers `update` and `derive`.

import type { CoreOf } from '../../core/tree.ts';
import { updateOfMissingField, updateOfNonRecord, updateOfOtherSort } from '../../diagnostics/type-errors.ts';
import { isProtocolKey } from '../../resolve/survey.ts';
import type { Span } from '../../source/source.ts';
import { remember, required } from '../../support/collections.ts';
import { type Atom, describe, isPlain, kindName, NULL, POOLED, type Shape } from '../../types/atoms.ts';
import {
  ADDITIONS_SLOT,
  binderSlot,
  dataSlot,
  isDataMember,
  type Member,
  visibleMembers,
} from '../../types/layouts.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { needsAccessor } from './accessors.ts';
import { additionsOf, isExtended, mayBeAdded, onAdditions } from './additions.ts';
import { branch, evaluate } from './expressions.ts';
import { makeBinder } from './inherited.ts';
import { asShape, hook, memberOf, ownerOf, readOwnMember, readSlot } from './members.ts';
import { type Arm, callOutline, perform, pooled } from './outlines.ts';
import { isProjection, noteMisuse } from './projections.ts';
import { buildRecord, makeShape, slotValues } from './records.ts';
import { giveAway, updateUnknown } from './unknowns.ts';

const MOST_ACCESSOR_KEYS = 100;
/** In copies of methods. Without a bound, n patches of different methods make 2^n layouts. */
const PATCH_BUDGET = 150;
const GENERIC_PATCH_BUDGET = 40;
/** In layouts. Without a bound, n derivations that add different keys make n! of them. */
const DERIVATION_BUDGET = 24;
const DATA: Member = { kind: 'data', late: false };

interface Patch {
  /** The same for patches that do the same to a record. */
  readonly name: string;
  readonly changes: readonly { readonly key: string; readonly member: Member; readonly span: Span }[];
  /** The slots that it fills, in the order of the values that come with it. */
  readonly slots: readonly string[];
  /** Only for `derive`: the name that the result takes, unless that is empty. */
  readonly derives: string | undefined;
}

export function update(frame: Frame, core: CoreOf<'update'>): Operand {
  const { span } = core;
  const base = evaluate(frame, core.base);
  const keys = core.patch.members.map(({ key }) => key);
  for (const { key, span: written } of core.patch.members)
    frame.observe({ span: written, member: { target: base.type, key } });
  const isUniform = needsAccessor(frame, base, keys, span);
  const isAllData = keys.length === core.fields.length;
  const { layouts, options } = frame.solver;
  const budget = frame.isGeneric ? GENERIC_PATCH_BUDGET : PATCH_BUDGET;
  const isOverBudget = (atom: Atom): boolean => isPlain(atom) && !layouts.allowsPatch(atom.layout, core.patch, budget);
  const isShared =
    isAllData ||
    base.type.includes(POOLED) ||
    (isUniform && frame.isGeneric) ||
    base.type.some((atom) => isExtended(atom) || isOverBudget(atom));
  // The checker has no pool, and only loses errors by taking the result to be anything.
  if (isShared && !isAllData && options.isChecking) {
    for (const { value } of core.fields) giveAway(frame, evaluate(frame, value));
    giveAway(frame, base);
    return frame.unknown;
  }
  const [patch, values] = isShared ? sharedPatch(frame, core) : ownPatch(frame, core);
  if (!isShared || !isUniform || keys.length > MOST_ACCESSOR_KEYS) return updateWith(frame, base, patch, values, span);
  return callOutline(frame, ['update', patch.name], [base, ...values], span, {
    build: (inner, [record, ...given], place) => updateWith(inner, record, patch, given, place),
  });
}

/** Its methods become part of the layout, so that calls of them are direct. */
function ownPatch(frame: Frame, core: CoreOf<'update'>): [Patch, Operand[]] {
  const { patch, fields, forwardTo } = core;
  const values = slotValues(frame, patch, fields);
  const name = `patch ${patch.id}`;
  if (forwardTo) values.set(name, evaluate(frame, forwardTo));
  const changes = patch.members.map((written) => {
    const { key, span } = written;
    const stored: Member = values.has(dataSlot(key)) ? DATA : { kind: 'forward', slot: name, key };
    return { key, span, member: written.kind === 'method' ? written : stored };
  });
  return [{ name, changes, slots: [...values.keys()], derives: derivedName(core) }, [...values.values()]];
}

/** Its methods are values in slots, so that all such patches make the same layout from each. */
function sharedPatch(frame: Frame, core: CoreOf<'update'>): [Patch, Operand[]] {
  const { patch, fields, forwardTo } = core;
  const { binders } = frame.solver;
  const values = new Map(fields.map(({ key, value }) => [dataSlot(key), evaluate(frame, value)]));
  const changes = patch.members.map((written): Patch['changes'][number] => {
    const { key, span } = written;
    if (values.has(dataSlot(key))) return { key, span, member: DATA };
    const slot = binderSlot(key);
    const binder =
      written.kind === 'method'
        ? buildRecord(frame, binders.ofMethod(key, written.method), [])
        : makeBinder(frame, binders.forwarding(key, span), [evaluate(frame, required(forwardTo, 'named patch'))]);
    values.set(slot, pooled(frame, binder));
    return { key, span, member: { kind: 'replaceable', slot, original: undefined } };
  });
  const slots = [...values.keys()];
  const derives = derivedName(core);
  const name = JSON.stringify([changes.map(({ key }) => key), slots, derives]);
  return [{ name, changes, slots, derives }, [...values.values()]];
}

function derivedName({ derives, patch }: CoreOf<'update'>): string | undefined {
  return derives ? patch.name : undefined;
}

const anyRecord = (): boolean => true;

function updateWith(caller: Frame, base: Operand, patch: Patch, given: readonly Operand[], written: Span): Operand {
  const keys = patch.changes.map(({ key }) => key);
  const hasHiddenKeys = keys.some((key) => key.startsWith('_'));
  const isInternal = hasHiddenKeys && isLibrary(written);
  const canUpdate = (atom: Atom): boolean =>
    atom === POOLED || (atom.kind === 'shape' && (isInternal || kindName(atom) === 'record'));
  // A record that lacks the first key fails on it, unless that is `Render`.
  const selector = keys.length === 0 || keys[0] === 'Render' || patch.derives !== undefined ? anyRecord : keys[0];
  const arm: Arm = (frame, part, atom, values, span) => {
    if (atom === POOLED && selector === anyRecord) frame.unreachable();
    const place = hasHiddenKeys ? written : span;
    const record = needsExtension(frame, atom, patch) ? extend(frame, part, asShape(atom), span) : part;
    return updateShape(frame, record, record === part ? atom : record.type[0], patch, values, place);
  };
  const isAllData = patch.derives === undefined && patch.changes.every(({ member }) => isDataMember(member));
  const givenFor = (key: string): Operand => given[patch.slots.indexOf(dataSlot(key))];
  const fields = isAllData ? new Map(keys.map((key) => [key, givenFor(key)])) : undefined;
  return caller.dispatch(
    base,
    (atom) => (canUpdate(atom) || atom.kind === 'unknown') && atom,
    (part, atom) => {
      if (atom.kind === 'unknown') return updateUnknown(caller, atom, fields);
      if (!isProjection(atom) || !fields || keys.some((key) => !atom.layout.members.has(key))) noteMisuse(caller, part);
      if (!canUpdate(atom)) return caller.fault(() => updateOfNonRecord(describe(part.type)), written, part);
      return perform(caller, { name: ['update', patch.name, isInternal], selector, arm }, part, atom, given, written);
    },
  );
}

/** Whether a derivation would make one layout too many. */
function needsExtension({ isGeneric, solver }: Frame, atom: Atom, { name, changes, derives }: Patch): boolean {
  if (!isGeneric || derives === undefined || atom.kind !== 'shape' || isExtended(atom)) return false;
  if (changes.some(({ member }) => member.kind === 'method' || member.kind === 'forward')) return false;
  const { layout } = atom;
  const isNew = ({ key, member }: Patch['changes'][number]): boolean =>
    !layout.members.has(key) && !(isDataMember(member) && layout.special === 'dynamic');
  if (!changes.some(isNew) && (derives === '' || derives === layout.name)) return false;
  return !solver.layouts.allowsDerivation(layout, name, solver.options.poolsRecords ? 0 : DERIVATION_BUDGET);
}

function extend(frame: Frame, record: Operand, shape: Shape, span: Span): Operand {
  const { layouts, program } = frame.solver;
  const kept = shape.layout.slots.map(({ name }) => readSlot(frame, record, shape, name));
  const layout = layouts.extended(shape.layout, program.survey.addedKeys);
  return makeShape(frame, layout, [...kept, onAdditions(frame, 'empty', [], span)], shape.builtAt);
}

/** Puts the patch's name and its unlisted keys among an extended record's additions. Gives those, and the other changes. */
function add(
  frame: Frame,
  base: Operand,
  atom: Atom,
  patch: Patch,
  values: ReadonlyMap<string, Operand>,
  span: Span,
): [Operand, Patch['changes']] {
  let added = additionsOf(frame, base, atom);
  const change = (method: string, ...operands: Operand[]): Operand =>
    onAdditions(frame, method, [added, ...operands], span);
  const rest = patch.changes.filter(({ key, member }) => {
    const isData = isDataMember(member);
    if (!mayBeAdded(atom, key, span) || isProtocolKey(key, !isData)) return true;
    if (isData && hook(frame, base, atom, '_withAny', span)) {
      added = change('without', frame.text(key));
      return true;
    }
    const value = required(values.get(isData ? dataSlot(key) : binderSlot(key)), key);
    const put = (): Operand => change('put', frame.text(key), value, frame.boolean(!isData));
    const refuse = (): Operand => frame.fault(() => updateOfMissingField(key, ownerOf(frame, atom)), span);
    added =
      patch.derives === undefined
        ? branch(frame, [{ test: () => change('holds', frame.text(key)), body: put }], refuse)
        : put();
    return false;
  });
  return [patch.derives ? change('named', frame.text(patch.derives)) : added, rest];
}

function updateShape(
  frame: Frame,
  base: Operand,
  atom: Atom,
  patch: Patch,
  given: readonly Operand[],
  span: Span,
): Operand {
  const values = new Map(patch.slots.map((slot, index) => [slot, given[index]]));
  const own = new Map<string, Member>();
  const mayAdd = patch.derives !== undefined;
  const setter = mayAdd ? '_withAny' : '_with';
  const dynamic: [key: string, value: Operand][] = [];
  const [added, changes] = isExtended(atom) ? add(frame, base, atom, patch, values, span) : [undefined, patch.changes];
  if (added) values.set(ADDITIONS_SLOT, added);
  for (const { key, member: change, span: written } of changes) {
    const old = memberOf(frame, atom, key, span);
    const value = values.get(dataSlot(key));
    const at = written.source === span.source && written.start > span.start && written.end < span.end ? written : span;
    if (old?.kind === 'data' && old.isCopied) readOwnMember(frame, base, atom, key, old, at);
    if (!old && value && hook(frame, base, atom, setter, span)) dynamic.push([key, value]);
    else if (!old && mayAdd && (key !== 'Render' || !value)) own.set(key, change);
    else if (!old && key !== 'Render') return frame.fault(() => updateOfMissingField(key, ownerOf(frame, atom)), at);
    else if ((old !== undefined && isDataMember(old)) !== isDataMember(change))
      return frame.fault(() => updateOfOtherSort(key, isDataMember(change)), at);
    else own.set(key, change);
  }

  let result = base;
  if (own.size > 0 || patch.derives || added) {
    const shape = asShape(atom);
    const layout = frame.solver.layouts.updated(
      shape.layout,
      patch.name,
      () => withReplaceables(frame, shape, own),
      (!added && patch.derives) || undefined,
    );
    const isOwn = (name: string): boolean => !name.startsWith('.') || own.has(name.slice(1));
    const kept = (name: string): Operand =>
      shape.layout.slotIndex.has(name) ? readSlot(frame, base, shape, name) : frame.known(NULL);
    const slots = layout.slots.map(({ name }) => (isOwn(name) ? values.get(name) : undefined) ?? kept(name));
    result = makeShape(frame, layout, slots, shape.builtAt);
    if (frame.solver.options.isChecking && shape.builtAt)
      remember(frame.solver.updated, shape.builtAt, () => new Set()).add(asShape(result.type[0]));
  }
  for (const [key, value] of dynamic) {
    result = frame.split(
      result,
      (part, each) => hook(frame, part, each, setter, span)?.(frame.text(key), value) ?? frame.unknown,
    );
  }
  return result;
}

/** When one method becomes replaceable, so do all that any patch lists. Later patches then keep the layout. */
function withReplaceables(frame: Frame, { layout }: Shape, changes: ReadonlyMap<string, Member>): Map<string, Member> {
  const all = new Map(changes);
  if (![...changes.values()].some(({ kind }) => kind === 'replaceable')) return all;
  for (const [key, old] of visibleMembers(layout)) {
    if (isDataMember(old) || !frame.solver.program.survey.updatedKeys.has(key)) continue;
    all.set(key, old.kind === 'replaceable' ? old : { kind: 'replaceable', slot: binderSlot(key), original: old });
  }
  return all;
}
