// Infers the library's lists and mutable cells. Each place that makes one has an item type of its own, which grows.

import { wrongKind } from '../../diagnostics/type-errors.ts';
import type { Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import {
  type Atom,
  describe,
  find,
  type List,
  NEVER,
  NULL,
  NUMBER,
  type Type,
  withoutTags,
} from '../../types/atoms.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { demand, mark, noteUse } from '../uses.ts';
import { generalise } from './generalise.ts';
import { asShape, hook } from './members.ts';
import { noteMisuse } from './projections.ts';
import { makeGenericShape } from './records.ts';

/** What each intrinsic takes after the list, and what it gives. */
const LIST_INTRINSICS: ReadonlyMap<string, readonly [name: string, takes: string, gives: 'list' | 'item' | 'number']> =
  new Map([
    ['listLength', ['length', '', 'number']],
    ['listAt', ['at', 'n', 'item']],
    ['listSet', ['set', 'ni', 'list']],
    ['listPut', ['put', 'ni', 'list']],
    ['listAppend', ['append', 'i', 'list']],
    ['listPrepend', ['prepend', 'i', 'list']],
    ['listOwn', ['own', '', 'list']],
    ['listSlice', ['slice', 'nn', 'list']],
  ]);

export function newList(
  frame: Frame,
  name: string,
  items: readonly Operand[],
  operands: readonly Operand[],
  span: Span,
): Operand {
  const { node, universe, solver } = frame;
  const made = frame.isGeneric
    ? universe.genericList
    : remember(madeBy(node), frame.ordinal(`list ${solver.idOf(span)}`), () => universe.newList());
  return makeList(frame, made, name, items, operands);
}

export function makeList(
  frame: Frame,
  made: Atom,
  name: string,
  items: readonly Operand[],
  operands: readonly Operand[],
): Operand {
  const { universe } = frame;
  // Joined first, since the join can merge the list itself.
  const type = withoutTags(universe.join(items.map((item) => item.type)));
  const list = find(made) as List;
  universe.grow(list.item, type);
  return frame.emit({ kind: 'list', name, list, arguments: operands }, [list]);
}

export function listOf(frame: Frame, items: readonly Operand[], span: Span): Operand {
  return newList(frame, 'of', items, items, span);
}

export function listIntrinsic(
  frame: Frame,
  intrinsic: string,
  [target, ...given]: readonly Operand[],
  span: Span,
): Operand | undefined {
  const description = LIST_INTRINSICS.get(intrinsic);
  if (!description) return undefined;
  const [name, takes, gives] = description;
  const rest = given.map((operand, index) => (takes[index] === 'n' ? requireNumber(frame, operand, span) : operand));
  // All that are neither lists nor their stand-ins fail in one arm.
  const isListLike = (atom: Atom): boolean =>
    atom.kind === 'list' ||
    atom.kind === 'unknown' ||
    (atom.kind === 'shape' && atom.layout.members.has(`_${intrinsic}`));
  return frame.dispatch(
    target,
    (atom) => isListLike(atom) && atom,
    (part, atom) => {
      mark(part, 'seen whole');
      noteMisuse(frame, part);
      if (atom.kind === 'unknown') return gives === 'number' ? frame.input([NUMBER]) : frame.unknown;
      const own = hook(frame, part, atom, `_${intrinsic}`, span);
      if (own) return own(...rest);
      if (atom.kind !== 'list') return frame.fault(() => wrongKind('a list', describe(part.type)), span, part);
      const values = rest.map((value) => (atom.world === 'generic' ? generalise(frame, value) : value));
      if (takes.endsWith('i')) frame.universe.grow(find(atom).item, withoutTags(values[values.length - 1].type));
      const list = find(atom);
      const type = gives === 'number' ? [NUMBER] : gives === 'list' ? [list] : frame.read(list.item);
      const outside = gives === 'item' ? frame.solver.itemsFromOutside.get(list) : undefined;
      if (outside) noteUse(frame, frame.known(outside), 'read');
      return frame.emit({ kind: 'list', name, list, arguments: [part, ...values] }, type);
    },
  );
}

export function requireNumber(frame: Frame, operand: Operand, span: Span): Operand {
  demand(frame, operand, 'number', span);
  return frame.require(
    operand,
    (atom) => atom === NUMBER,
    (actual: Type) => wrongKind('a number', describe(actual)),
    span,
  );
}

export function newMutableCell(frame: Frame, site: object, initial: Operand): Operand {
  const { node, universe, solver } = frame;
  const layout = solver.layouts.ofCell(site);
  if (frame.isGeneric) return makeGenericShape(frame, layout, [initial], undefined);
  const made = remember(madeBy(node), site, () => universe.newShape(layout, '', [NEVER], undefined));
  universe.grow(asShape(made).slots[0], initial.type);
  return frame.emit({ kind: 'make', shape: asShape(made), values: [initial] }, [made]);
}

/** A cell that was in a generic list has the type of all such lists' items, but the library never mixes them up. */
export function splitCell(frame: Frame, cell: Operand, arm: (part: Operand, atom: Atom) => Operand): Operand {
  const fits = (atom: Atom): boolean =>
    atom.kind === 'unknown' || (atom.kind === 'shape' && atom.layout.special === 'cell');
  return frame.dispatch(
    cell,
    (atom) => fits(atom) && atom,
    (part, atom) => (fits(atom) ? arm(part, atom) : frame.unreachable()),
  );
}

export function writeCell(frame: Frame, cell: Operand, given: Operand): Operand {
  return splitCell(frame, cell, (target, atom) => {
    if (atom.kind === 'unknown') return frame.known(NULL);
    const value = asShape(atom).world === 'generic' ? generalise(frame, given) : given;
    frame.universe.grow(asShape(atom).slots[0], value.type);
    return frame.emit({ kind: 'writeCell', target, shape: asShape(atom), value }, [NULL]);
  });
}

function madeBy(node: Frame['node']): Map<unknown, Atom> {
  node.made ??= new Map();
  return node.made;
}
