// Infers the members of unknown values. Each field, item and result of a tracked one is an unknown of its own.

import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import { postorder } from '../../support/graphs.ts';
import { BOOLEAN, find, NEVER, NUMBER, newCell, STRING, type Unknown } from '../../types/atoms.ts';
import { atomsWithin } from '../../types/shapes.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { demand, isTracked, mark, noteUse, type Tracked } from '../uses.ts';
import { type Arguments, callMember } from './calls.ts';
import { layoutOf } from './members.ts';
import { supposeCalled } from './suppositions.ts';

/** Parts that lie deeper are not told apart. */
const DEEPEST_PART = 6;
const MOST_PARTS_OF_TREE = 12;

function ancestorsOf(unknown: Unknown | undefined): Tracked[] {
  return unknown && isTracked(unknown) ? [unknown, ...ancestorsOf(unknown.uses.parent)] : [];
}

/** A key that is met again on the way down gives the same unknown, or a walk of a tree would make them without end. */
function newPart(frame: Frame, owner: Tracked, key?: string): Unknown {
  const ancestors = ancestorsOf(owner);
  const earlier = ancestors.find(({ uses }) => key !== undefined && uses.key === key);
  const same = earlier ?? sameFieldInTree(ancestors, key) ?? (ancestors.length >= DEEPEST_PART ? owner : undefined);
  same?.uses.traits.add('recursive');
  return same ?? frame.universe.newUnknown(owner, key);
}

/** A tree with k kinds of child has k! paths on which no key repeats. So past a budget, its nodes share their fields. */
function sameFieldInTree(ancestors: readonly Tracked[], key: string | undefined): Tracked | undefined {
  if (key === undefined || ancestors.length === 1) return undefined;
  const root = ancestors[ancestors.length - 1];
  const parts = postorder([root], ({ uses }) => [...uses.fields.values(), uses.item ?? root].filter(isTracked));
  if (parts.length < MOST_PARTS_OF_TREE || !parts.some(({ uses }) => uses.traits.has('recursive'))) return undefined;
  return parts.findLast(({ uses }) => uses.key === key);
}

function readPart(frame: Frame, part: Unknown): Operand {
  const value = frame.known(part);
  noteUse(frame, value, 'read');
  return value;
}

function fieldOf(frame: Frame, owner: Tracked, key: string): Unknown {
  return remember(owner.uses.fields, key, () => newPart(frame, owner, key));
}

function itemOf(frame: Frame, owner: Tracked): Unknown {
  owner.uses.item ??= newPart(frame, owner);
  return owner.uses.item;
}

/** The list that the unknown is, if it is one. */
export function asList(frame: Frame, owner: Tracked): Operand {
  const { universe, solver } = frame;
  if (!owner.uses.list) {
    owner.uses.list = universe.newList();
    solver.itemsFromOutside.set(owner.uses.list, itemOf(frame, owner));
    universe.grow(owner.uses.list.item, [itemOf(frame, owner)]);
  }
  return frame.known(find(owner.uses.list));
}

function whoHas(frame: Frame, key: string): { lists: boolean; strings: boolean } {
  const [lists, strings] = [frame.universe.genericList, STRING].map((atom) =>
    layoutOf(frame.solver, atom)?.members.has(key),
  );
  return { lists: lists === true, strings: strings === true };
}

export function readUnknown(frame: Frame, unknown: Unknown, key: string, span: Span): Operand {
  if (!isTracked(unknown)) return frame.unknown;
  const target = frame.known(unknown);
  if (key === 'item' || key === 'next') {
    demand(frame, target, 'sized', span);
    unknown.uses.members.add(key);
    return key === 'next' ? target : readPart(frame, itemOf(frame, unknown));
  }
  if (isLibrary(span) && unknown.uses.traits.has('inspected')) {
    mark(target, 'seen whole');
    return frame.unknown;
  }
  noteUse(frame, target, `.${key}`);
  const field = readPart(frame, fieldOf(frame, unknown, key));
  const assigned = frame.read(remember(unknown.uses.assigned, key, () => newCell(NEVER)));
  return assigned.length === 0 ? field : frame.input(frame.universe.join([field.type, assigned]));
}

export function testUnknown(frame: Frame, unknown: Unknown, key: Operand | string, span: Span): Operand {
  if (typeof key !== 'string') mark(frame.known(unknown), 'seen whole');
  else if (isLibrary(span)) mark(frame.known(unknown), 'inspected');
  else if (isTracked(unknown)) {
    fieldOf(frame, unknown, key);
    unknown.uses.kinds.add('tested');
  }
  return frame.input(BOOLEAN);
}

export function updateUnknown(
  frame: Frame,
  unknown: Unknown,
  fields: ReadonlyMap<string, Operand> | undefined,
): Operand {
  const base = frame.known(unknown);
  if (!fields) mark(base, 'seen whole');
  if (!fields || !isTracked(unknown)) {
    for (const value of fields?.values() ?? []) giveAway(frame, value);
    return frame.unknown;
  }
  for (const [key, value] of fields) {
    fieldOf(frame, unknown, key);
    noteUse(frame, base, `.${key}`);
    frame.universe.grow(
      remember(unknown.uses.assigned, key, () => newCell(NEVER)),
      value.type,
    );
  }
  return base;
}

/** For a value that goes where its uses cannot be followed. */
export function giveAway(frame: Frame, { type }: Operand): void {
  if (!frame.solver.options.findsUses) return;
  mark(frame.input(atomsWithin(type, (cell) => frame.read(cell))), 'seen whole');
}

export function callUnknown(frame: Frame, unknown: Unknown, key: string, args: Arguments, span: Span): Operand {
  if (!isTracked(unknown)) {
    supposeCalled(frame, args.values, span);
    for (const value of args.values) giveAway(frame, value);
    return frame.unknown;
  }
  const target = frame.known(unknown);
  const { uses } = unknown;
  if (key === CALL_KEY) {
    demand(frame, target, 'callable', span);
    uses.call ??= { arguments: [], result: newPart(frame, unknown) };
    for (const [index, { type }] of args.values.entries()) {
      uses.call.arguments[index] ??= newCell(NEVER);
      frame.universe.grow(uses.call.arguments[index], type);
    }
    supposeCalled(frame, args.values, span);
    return readPart(frame, uses.call.result);
  }
  const { lists, strings } = whoHas(frame, key);
  if (!lists && !strings) return callMember(frame, readUnknown(frame, unknown, key, span), CALL_KEY, args, span);
  uses.members.add(key);
  demand(frame, target, lists ? (strings ? 'sized' : 'list') : 'string', span);
  if (!lists || !strings)
    return callMember(frame, lists ? asList(frame, unknown) : frame.input([STRING]), key, args, span);
  // Lists and strings both have these.
  if (key === 'contains' || key === 'indexOf') return frame.input(key === 'contains' ? BOOLEAN : [NUMBER]);
  for (const value of args.values) demand(frame, value, 'number', span);
  return key === 'at' ? readPart(frame, itemOf(frame, unknown)) : key === 'slice' ? target : frame.unknown;
}
