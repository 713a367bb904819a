// Finds and reads the members of a value.

import { deprecated } from '../../diagnostics/scope-errors.ts';
import { missingField, type Owner, readTooEarly } from '../../diagnostics/type-errors.ts';
import { deprecation } from '../../resolve/lints.ts';
import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { required } from '../../support/collections.ts';
import {
  type Atom,
  BOOLEAN,
  describe,
  find,
  isKnown,
  isText,
  kindName,
  NEVER,
  POOLED,
  type Shape,
  TRUE,
  type Type,
  UNSET,
} from '../../types/atoms.ts';
import { dataSlot, isHidden, type Layout, type Member, visibleMembers } from '../../types/layouts.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import type { Solver } from '../solver.ts';
import { needsAccessor, performOnMember, shareIfWide } from './accessors.ts';
import { additionsOf, isExtended, mayBeAdded, onAdditions, withAdded } from './additions.ts';
import { callMethod, positional } from './calls.ts';
import { branch, type Choice, evaluate } from './expressions.ts';
import { admit, force } from './generalise.ts';
import { type Arm, callOutline, perform, type RecordOperation } from './outlines.ts';
import { hasCopiedField, isProjection, noteMisuse, requirePresent } from './projections.ts';
import { makeShape } from './records.ts';
import { readUnknown, testUnknown } from './unknowns.ts';

/** The methods of lists, strings and special records with the key `_computesFields` that programs read as fields. */
const COMPUTED_FIELDS = ['empty', 'length', 'item', 'next'];

export function asShape(atom: Atom): Shape {
  if (atom.kind !== 'shape') throw new Error(`expected a record but found ${atom.kind}`);
  return find(atom);
}

function membersFile({ layouts, program }: Solver, file: string): Layout {
  return layouts.ofRecord(program.library(file), []);
}

export function layoutOf(solver: Solver, atom: Atom): Layout | undefined {
  if (atom.kind === 'shape') return atom.layout;
  if (atom.kind === 'list') return membersFile(solver, 'internal/list-members.y');
  return isText(atom) ? membersFile(solver, 'internal/string-members.y') : undefined;
}

/** To the library a key with `_` belongs to its own special records, and to programs it never does. */
export function memberOf(frame: Frame, atom: Atom, key: string, span: Span): Member | undefined {
  const layout = layoutOf(frame.solver, atom);
  if (!layout || (key.startsWith('_') && isHidden(layout, key) !== isLibrary(span))) return undefined;
  return layout.members.get(key);
}

/** Whether the key, used there, is one that only the library's special records have. */
export function isLibraryKey(key: string, span: Span): boolean {
  return key.startsWith('_') && isLibrary(span);
}

/** For a key that the program wrote, and that library code now uses on its behalf. */
export function spanForProgramKey(frame: Frame, key: string, span: Span): Span {
  return isLibraryKey(key, span) ? frame.solver.program.entry.span : span;
}

export function isComputedField(atom: Atom, key: string): boolean {
  const computes = atom.kind !== 'shape' || (atom.layout.special && atom.layout.members.has('_computesFields'));
  return !!computes && COMPUTED_FIELDS.includes(key);
}

/** Calls one of the methods with which a special record stands in for members that it lacks. */
export function hook(
  frame: Frame,
  target: Operand,
  atom: Atom,
  name: string,
  span: Span,
): ((...values: Operand[]) => Operand) | undefined {
  const member = atom.kind === 'shape' && atom.layout.special ? atom.layout.members.get(name) : undefined;
  if (member?.kind !== 'method') return undefined;
  return (...values) => callMethod(frame, member.method, target, positional(values), span);
}

/** Whether the value may have members that its type does not list. */
export function isOpen(atom: Atom): boolean {
  return (
    atom.kind === 'unknown' ||
    (atom.kind === 'shape' && atom.layout.special !== undefined && atom.layout.members.has('_get'))
  );
}

/** Whether no value of the atom has the member. */
export function lacks(frame: Frame, atom: Atom, key: string, span: Span): boolean {
  if (key === 'Render' || isOpen(atom) || mayBeAdded(atom, key, span)) return false;
  if (atom !== POOLED) return !memberOf(frame, atom, key, span);
  return isLibraryKey(key, span) || frame.read(frame.universe.pool.page(key, 0)).length === 0;
}

/** Values that behave alike for this member share an arm. */
export function memberGroup(frame: Frame, key: string, span: Span): (atom: Atom) => unknown {
  return (atom) => {
    if (lacks(frame, atom, key, span)) return 'lacking';
    return isText(atom) ? 'string' : sharesHooks(frame, atom, key, span) ? 'open' : atom;
  };
}

/** In generic code, all members that hooks stand in for share one function, which is told the key. */
export function sharesHooks(frame: Frame, atom: Atom, key: string, span: Span): boolean {
  const isOrdinary = key !== 'Render' && key !== CALL_KEY && !isLibraryKey(key, span);
  return (
    frame.isGeneric && isOrdinary && isOpen(atom) && !memberOf(frame, atom, key, span) && !mayBeAdded(atom, key, span)
  );
}

export function readThroughHook(frame: Frame, target: Operand, name: Operand, span: Span): Operand {
  return callOutline(frame, ['read by name'], [target, name], span, {
    build: (inner, [record, key], place) =>
      inner.split(record, (part, atom) => required(hook(inner, part, atom, '_get', place), 'hook')(key)),
  });
}

export function ownerOf(frame: Frame, atom: Atom): Owner {
  const layout = layoutOf(frame.solver, atom);
  const keys = layout
    ? visibleMembers(layout)
        .map(([key]) => key)
        .filter((key) => key !== CALL_KEY)
    : [];
  const kind = kindName(atom);
  const noun = kind === 'null' ? '`null`' : `this ${kind}`;
  return {
    noun,
    keys,
    isCallable: atom.kind === 'shape' && atom.layout.members.has(CALL_KEY),
    builtAt: atom.kind === 'shape' ? atom.builtAt : undefined,
  };
}

export function refuseMember(frame: Frame, target: Operand, key: string, span: Span): Operand {
  const { type } = target;
  noteMisuse(frame, target);
  const atom = type.find((each) => each.kind === 'shape' && each.builtAt) ?? type[0];
  const isMixed = type.some((each) => kindName(each) !== kindName(atom));
  return frame.fault(
    () => missingField(key, { ...ownerOf(frame, atom), ...(isMixed && { noun: describe(type) }) }),
    span,
    target,
  );
}

export function noteDeprecation(frame: Frame, member: Member | undefined, key: string, span: Span): void {
  const advice = member?.doc === undefined || isLibrary(span) ? undefined : deprecation(member.doc);
  if (advice !== undefined && key !== CALL_KEY) frame.node.warnings.push(deprecated(key, advice, span));
}

function isTagLike(type: Type): boolean {
  return isKnown(type) || type[0]?.kind === 'tag';
}

export function readMember(frame: Frame, target: Operand, key: string, span: Span): Operand {
  frame.place(span);
  if (needsAccessor(frame, target, [key], span)) {
    return callOutline(frame, [key, 'reader'], [target], span, {
      build: (inner, [input], place) => readMember(inner, input, key, place),
    });
  }
  const arm: Arm = (inner, part, atom, _, place) => readMemberOf(inner, part, atom, key, place);
  const read = (inner: Frame, subject: Operand, _: readonly Operand[], place: Span): Operand =>
    inner.dispatch(subject, memberGroup(inner, key, place), (part, atom) =>
      performOnMember(inner, { name: ['read'], selector: key, arm }, part, atom, [], place),
    );
  // A tag is read in place, where a test of it can rule shapes out.
  const isData = (shape: Shape, member: Member): boolean =>
    member.kind === 'data' && !isTagLike(frame.read(shape.slots[shape.layout.slotIndex.get(dataSlot(key)) ?? 0]));
  const value = shareIfWide(frame, { name: ['wide reader'], key, isShared: isData, run: read }, target, [], span);
  // A JavaScript object can change between two reads.
  if (target.type.some(isOpen)) return value;
  value.local.path = `${target.local.path}\n${key}`;
  return frame.narrowed(value);
}

export function readMemberOf(frame: Frame, target: Operand, atom: Atom, key: string, span: Span): Operand {
  if (atom.kind === 'unknown') return readUnknown(frame, atom, key, span);
  const member = memberOf(frame, atom, key, span);
  noteDeprecation(frame, member, key, span);
  if (member) return readOwnMember(frame, target, atom, key, member, span);
  return withAdded(
    frame,
    target,
    atom,
    key,
    span,
    (value) => value,
    () => readUnlisted(frame, target, atom, key, span),
  );
}

export function readUnlisted(frame: Frame, target: Operand, atom: Atom, key: string, span: Span): Operand {
  noteMisuse(frame, target);
  if (sharesHooks(frame, atom, key, span)) return readThroughHook(frame, target, frame.text(key), span);
  const get = hook(frame, target, atom, '_get', span);
  const bound = (): Operand => bindMethod(frame, target, key, span);
  if (key !== 'Render') return get ? get(frame.text(key)) : refuseMember(frame, target, key, span);
  const has = hook(frame, target, atom, '_has', span);
  return get && has
    ? branch(frame, [{ test: () => has(frame.text(key)), body: () => get(frame.text(key)) }], bound)
    : bound();
}

export function readOwnMember(
  frame: Frame,
  target: Operand,
  atom: Atom,
  key: string,
  member: Member,
  span: Span,
): Operand {
  if (member.kind === 'constant') return evaluate(frame, member.value());
  if (member.kind === 'data') {
    const value = readSlot(frame, target, atom, dataSlot(key));
    if (member.isCopied) return requirePresent(frame, value, key, span);
    return member.late ? readLateCell(frame, value, key, span) : value;
  }
  if (member.kind === 'method' && isComputedField(atom, key)) return callMethod(frame, member.method, target, [], span);
  return bindMethod(frame, target, key, span, member);
}

export function bindMethod(frame: Frame, target: Operand, key: string, span: Span, member?: Member): Operand {
  return makeShape(frame, frame.solver.layouts.ofBoundMethod(key, member), [target], span);
}

export function readSlot(frame: Frame, target: Operand, atom: Atom, slot: string | number): Operand {
  return admit(frame, force(frame, readRawSlot(frame, target, atom, slot)));
}

/** What the slot holds, even if that is a thunk or of another world. */
export function readRawSlot(frame: Frame, target: Operand, atom: Atom, slot: string | number): Operand {
  if (atom.kind === 'unknown') return frame.unknown;
  const shape = asShape(atom);
  const index = typeof slot === 'number' ? slot : required(shape.layout.slotIndex.get(slot), `slot ${slot}`);
  const type = frame.read(shape.slots[index]);
  if (!shape.builtAt && shape.layout.name !== '')
    frame.universe.grow(frame.solver.readFlag(shape.layout.name, shape.layout.slots[index].name), [TRUE]);
  return isKnown(type) ? frame.known(type[0]) : frame.emit({ kind: 'slot', target, shape, index }, type);
}

export function readLateCell(frame: Frame, cell: Operand, key: string, span: Span): Operand {
  const value = frame.split(cell, (part, atom) => readSlot(frame, part, atom, 0));
  const fail = (): Operand =>
    frame.emit({ kind: 'raise', message: frame.text(readTooEarly(key)), span: frame.place(span) }, NEVER);
  return frame.dispatch(
    value,
    (atom) => atom === UNSET,
    (part, atom) => (atom === UNSET ? fail() : part),
  );
}

function hasNamedMembers({ layout }: Shape): boolean {
  return layout.addable !== undefined || layout.members.size > (layout.members.has(CALL_KEY) ? 1 : 0);
}

function beingAdded(frame: Frame, record: Operand, atom: Atom, key: Operand, span: Span): Choice {
  const test = (): Operand => onAdditions(frame, 'holds', [additionsOf(frame, record, atom), key], span);
  return { test, body: () => frame.boolean(true) };
}

const HAS_ANY_KEY: RecordOperation = {
  name: ['has'],
  selector: hasNamedMembers,
  arm(frame, part, atom, [name], span) {
    const choices: Choice[] = [...ownerOf(frame, atom).keys, 'Render'].map((key) => ({
      test: () => frame.primitive('string ==', [name, frame.text(key)], BOOLEAN),
      body: () => frame.boolean(true),
    }));
    if (isExtended(atom)) choices.push(beingAdded(frame, part, atom, name, span));
    return branch(frame, choices, () => hook(frame, part, atom, '_has', span)?.(name) ?? frame.boolean(false));
  },
};

/** `name` is the key itself where the program wrote a literal. */
export function hasMember(frame: Frame, target: Operand, name: Operand | string, span: Span): Operand {
  if (typeof name !== 'string' || !isLibraryKey(name, span)) noteMisuse(frame, target, 'kind');
  const answer = (atom: Atom): unknown => {
    if (typeof name !== 'string' || isOpen(atom) || isProjection(atom) || mayBeAdded(atom, name, span)) return atom;
    return !lacks(frame, atom, name, span) && (atom === POOLED ? atom : true);
  };
  return frame.dispatch(target, answer, (part, atom) => {
    if (atom.kind === 'unknown') return testUnknown(frame, atom, name, span);
    if (isProjection(atom)) return hasCopiedField(frame, part, atom, name, span);
    if (typeof name !== 'string') return perform(frame, HAS_ANY_KEY, part, atom, [name], span);
    return name === 'Render' ? frame.boolean(true) : hasKey(frame, part, atom, name, span);
  });
}

export function hasKey(caller: Frame, target: Operand, targetAtom: Atom, key: string, written: Span): Operand {
  const arm: Arm = (frame, part, atom, _, span) => {
    if (memberOf(frame, atom, key, span)) return frame.boolean(true);
    const has = hook(frame, part, atom, '_has', span);
    const byHook = (): Operand => (has && !isLibraryKey(key, span) ? has(frame.text(key)) : frame.boolean(false));
    if (!mayBeAdded(atom, key, span)) return byHook();
    return branch(frame, [beingAdded(frame, part, atom, frame.text(key), span)], byHook);
  };
  return performOnMember(caller, { name: ['has'], selector: key, arm }, target, targetAtom, [], written);
}
