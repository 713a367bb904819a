// Converts typed records and lists to their generic forms.
//
// Invariant: generic code sees no typed value but a mutable cell. So nothing that it does can widen a typed list or merge
// typed shapes, and its size does not depend on how many of those there are. Each way in converts: the arguments of a
// call, a write to a generic list or cell, and a read of a global, a channel or a typed cell. The other way nothing is
// converted, since typed code takes a generic value as one more atom.
//
// A record is converted one level at a time. A slot that holds more gets a thunk, which its first read forces. So data
// of any depth or sharing costs only what is read of it.

import type { Global } from '../../core/tree.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, find, isTyped, type List, NULL, NUMBER, type Shape, type Type, UNSET } from '../../types/atoms.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { callMethod, libraryMethod, positional } from './calls.ts';
import { makeList, writeCell } from './lists.ts';
import { asShape, readRawSlot, readSlot } from './members.ts';
import { callOutline } from './outlines.ts';
import { isProjection, noteMisuse } from './projections.ts';
import { makeGenericShape } from './records.ts';

const THUNK = 'Thunk';
const PENDING = 'Pending';

export function generalise(frame: Frame, value: Operand): Operand {
  if (frame.solver.options.isChecking || !value.type.some(isTyped)) return value;
  return frame.dispatch(
    value,
    (atom) => isTyped(atom) && atom,
    (part, atom) => {
      if (!isTyped(atom)) return part;
      if (atom.kind === 'shape' && atom.slots.length === 0)
        return makeGenericShape(frame, atom.layout, [], atom.builtAt);
      return callOutline(frame, ['generalise', find(atom).id], [part], frame.node.method.span, {
        world: 'typed',
        build: (inner, [input], span) =>
          atom.kind === 'list' ? convertList(inner, input, find(atom), span) : convertRecord(inner, input),
      });
    },
  );
}

/** The value as the frame may hold it. */
export function admit(frame: Frame, value: Operand): Operand {
  return frame.isGeneric ? generalise(frame, value) : value;
}

function convertList(frame: Frame, source: Operand, list: List, span: Span): Operand {
  const length = frame.emit({ kind: 'list', name: 'length', list, arguments: [source] }, [NUMBER]);
  const copy = makeList(frame, frame.universe.genericList, 'withCapacity', [], [length]);
  if (frame.read(list.item).length === 0) return copy;
  return callMethod(
    frame,
    libraryMethod(frame, 'internal/generic.y', 'copyItems'),
    undefined,
    positional([source, copy]),
    span,
  );
}

function convertRecord(frame: Frame, source: Operand): Operand {
  const shape = asShape(source.type[0]);
  const { layout } = shape;
  if (isProjection(shape)) noteMisuse(frame, source);
  const values = layout.slots.map((_, index) => {
    const value = readSlot(frame, source, shape, index);
    return isShallow(frame, value.type)
      ? generalise(frame, value)
      : thunkOf(frame, `${layout.id} ${index}`, pending(frame, `${shape.id} ${index}`, value));
  });
  return makeGenericShape(frame, layout, values, shape.builtAt);
}

function isShallow(frame: Frame, type: Type): boolean {
  const isFlat = (shape: Shape): boolean => shape.slots.every((slot) => !frame.read(slot).some(isTyped));
  return type.every((atom) => !isTyped(atom) || (atom.kind === 'shape' && isFlat(find(atom))));
}

/** Wraps a typed value. Each name has a shape of its own, so that wrapping merges nothing. */
export function pending(frame: Frame, name: string, value: Operand): Operand {
  const { solver } = frame;
  const layout = solver.layouts.ofHolder(solver.token(`pending ${name}`), PENDING, 'sealed', 1);
  return makeGenericShape(frame, layout, [value], undefined);
}

export function thunkOf(frame: Frame, name: string, wrapped: Operand): Operand {
  const { solver } = frame;
  const layout = solver.layouts.ofHolder(solver.token(`thunk ${name}`), THUNK, 'cell', 1);
  return makeGenericShape(frame, layout, [wrapped], undefined);
}

export function isHolder(atom: Atom, name: string): boolean {
  return atom.kind === 'shape' && atom.layout.id < 0 && atom.layout.name === name;
}

/** The value, or what it stands for if it is a thunk. */
export function force(frame: Frame, value: Operand): Operand {
  const isThunk = (atom: Atom): boolean => isHolder(atom, THUNK);
  const thunks = value.type.filter(isThunk);
  if (thunks.length === 0) return value;
  return callOutline(frame, ['force', ...thunks.map(({ id }) => id)], [value], frame.node.method.span, {
    world: 'typed',
    build: (inner, [input]) =>
      inner.dispatch(
        input,
        (atom) => isThunk(atom) && atom,
        (part, atom) => (isThunk(atom) ? forceThunk(inner, part) : part),
      ),
  });
}

function forceThunk(frame: Frame, thunk: Operand): Operand {
  return frame.dispatch(
    readRawSlot(frame, thunk, thunk.type[0], 0),
    (atom) => isHolder(atom, PENDING) && atom,
    (part, atom) => {
      if (!isHolder(atom, PENDING)) return part;
      const value = generalise(frame, readRawSlot(frame, part, atom, 0));
      writeCell(frame, thunk, value);
      return value;
    },
  );
}

/** For generic code, the value of a global that never changes. `read` gives it in typed code, and runs only once. */
export function readConverted(caller: Frame, global: Global, site: object, read: (typed: Frame) => Operand): Operand {
  const { solver } = caller;
  const storage = solver.storage(solver.token(`global ${solver.idOf(global)}`));
  const convert = (frame: Frame): Operand => {
    const value = generalise(frame, read(frame));
    frame.universe.grow(storage.cell, value.type);
    frame.emit({ kind: 'writeGlobal', storage, value }, [NULL]);
    return value;
  };
  const build = (frame: Frame): Operand =>
    frame.dispatch(
      frame.emit({ kind: 'readGlobal', storage }, frame.read(storage.cell)),
      (atom) => atom === UNSET,
      (part, atom) => (atom === UNSET ? convert(frame) : part),
    );
  return callOutline(caller, [global.name, 'converted', solver.idOf(site)], [], caller.node.method.span, {
    world: 'typed',
    build,
  });
}
