// The intrinsics that look at a value's shape. Each is unrolled for the shapes that can arrive.

import { requiredCount } from '../../core/tree.ts';
import { notCallable } from '../../diagnostics/type-errors.ts';
import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, BOOLEAN, type Cell, find, NUMBER, POOLED, type Shape, type Type } from '../../types/atoms.ts';
import { ADDITIONS_SLOT, dataSlot, isDataMember, type Member, visibleMembers } from '../../types/layouts.ts';
import type { Selector } from '../../types/pool.ts';
import { atomsWithin, hasMethod, isLibraryModule } from '../../types/shapes.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { mark } from '../uses.ts';
import { additionsOf, bindTo, isExtended, onAdditions } from './additions.ts';
import { type Arguments, callMember, callMethod, callValue, isCallable, passing, positional } from './calls.ts';
import { dictIntrinsic } from './derived-hash.ts';
import { branch, type Choice } from './expressions.ts';
import { listIntrinsic } from './lists.ts';
import { bindMethod, hook, readOwnMember, readSlot, spanForProgramKey } from './members.ts';
import { type Arm, perform, testRecord } from './outlines.ts';
import { pinFunction } from './pins.ts';
import { noteMisuse } from './projections.ts';
import { makeShape } from './records.ts';

export function reflect(frame: Frame, name: string, operands: readonly Operand[], span: Span): Operand {
  const [first, second] = operands;
  const onEach = (selector: Selector, arm: Arm, groupOf: (atom: Atom) => unknown = (atom) => atom): Operand => {
    const operation = { name: [name, frame.solver.idOf(span)], selector, arm };
    return frame.dispatch(
      first,
      (atom) => (atom === POOLED ? atom : groupOf(atom)),
      (part, atom) => perform(frame, operation, part, atom, operands.slice(1), span),
    );
  };
  if (first && name !== 'isRecursive') {
    mark(first, name.startsWith('fold') || name === 'mapFields' ? 'seen whole' : 'inspected');
    noteMisuse(frame, first);
  }
  switch (name) {
    case 'recordName':
      return onEach(isNamed, nameOf, (atom) => (isExtended(atom) ? atom : recordName(atom)));
    case 'bindTo':
      return bindTo(frame, first, second, span);
    case 'isCallable':
      return testRecord(frame, first, isCallable, span);
    case 'isLibraryModule':
      return testRecord(frame, first, isLibraryModule, span);
    case 'isChecking':
      return frame.boolean(frame.solver.options.isChecking);
    case 'isSecondPart':
      return frame.boolean(frame.solver.options.isSecondPart === true);
    case 'mountsWidgets':
      return frame.boolean(frame.solver.options.mountsWidgets === true);
    case 'hasCustomRender':
      return testRecord(frame, first, hasCustomRender, span);
    case 'hasMain':
      return testRecord(frame, first, hasMain, span);
    case 'isRecursive':
      return frame.test(first, (atom) => isRecursive(frame, atom));
    case 'foldFields':
      return onEach(hasFields, foldFields);
    case 'mapFields':
      return onEach(hasFields, mapFields);
    case 'foldMethods':
      return onEach(hasMethods, foldMethods);
    case 'foldPinnedMethods':
      return onEach(hasMethods, foldPinnedMethods);
    case 'apply':
      return callMember(frame, first, CALL_KEY, spread(second), span);
    case 'offer':
      return callMember(frame, first, CALL_KEY, offering(second), span);
    case 'fewestArguments':
    case 'mostArguments':
      return onEach(CALL_KEY, (inner, fn, atom, _, place) =>
        countParameters(inner, fn, atom, name === 'mostArguments', place),
      );
    default:
      return dictIntrinsic(frame, name, operands, onEach);
  }
}

function recordName(atom: Atom): string {
  return atom.kind === 'shape' ? atom.layout.name : '';
}

function isNamed(shape: Shape): boolean {
  return shape.layout.name !== '' || isExtended(shape);
}

const nameOf: Arm = (frame, record, atom, _, span) => {
  const name = frame.text(recordName(atom));
  return isExtended(atom) ? onAdditions(frame, 'nameOr', [additionsOf(frame, record, atom), name], span) : name;
};

const hasCustomRender = (atom: Atom): boolean => hasMethod(atom, 'Render');
const hasMain = (atom: Atom): boolean => hasMethod(atom, 'main');

/** Whether a value can hold one of its own type, at any depth. What a custom `Render` gives is not known here. */
function isRecursive(frame: Frame, start: Atom): boolean {
  const shape = find(start);
  const cells = shape.kind === 'shape' ? shape.slots : shape.kind === 'list' ? [shape.item] : [];
  const read = (cell: Cell): Type => frame.read(cell);
  return (
    start === POOLED ||
    frame.isGeneric ||
    hasCustomRender(start) ||
    atomsWithin(cells.flatMap(read), read).includes(shape)
  );
}

/** `html.none` and `json.any` are markers, not data: a record that holds one of those modules renders without them. */
const isMarker = (atom: Atom, key: string): boolean => (key === 'none' || key === 'any') && isLibraryModule(atom);

export function namedMembers(atom: Atom, wantsData: boolean): [string, Member][] {
  const members = atom.kind === 'shape' ? visibleMembers(atom.layout) : [];
  return members.filter(([key, member]) =>
    isDataMember(member) ? wantsData && !isMarker(atom, key) : !wantsData && key !== CALL_KEY,
  );
}

const hasFields = (shape: Shape): boolean => isExtended(shape) || namedMembers(shape, true).length > 0;
const hasMethods = (shape: Shape): boolean => isExtended(shape) || namedMembers(shape, false).length > 0;

/** A fold that calls its function with the total, a member's key, and what `describe` gives for that member. */
function folding(
  name: 'foldFields' | 'foldMethods' | 'foldPinnedMethods',
  describe: (frame: Frame, record: Operand, atom: Atom, key: string, member: Member, span: Span) => Operand[],
): Arm {
  const wantsData = name === 'foldFields';
  return (frame, record, atom, [initial, fn], span) => {
    if (atom.kind === 'unknown') return frame.unknown;
    const own = wantsData ? hook(frame, record, atom, '_foldFields', span) : undefined;
    if (own) return own(initial, fn);
    const listed = namedMembers(atom, wantsData).reduce(
      (total, [key, member]) =>
        callValue(frame, fn, [total, frame.text(key), ...describe(frame, record, atom, key, member, span)], span),
      initial,
    );
    return isExtended(atom)
      ? onAdditions(frame, name, [additionsOf(frame, record, atom), record, listed, fn], span)
      : listed;
  };
}

const foldFields = folding('foldFields', (frame, ...member) => [readOwnMember(frame, ...member)]);
const foldMethods = folding('foldMethods', (...member) => [readOwnMember(...member)]);
const foldPinnedMethods = folding('foldPinnedMethods', pinMethod);

/** The pinned method, with the fewest and the most arguments that it takes. */
export function pinMethod(frame: Frame, record: Operand, _: Atom, key: string, member: Member, span: Span): Operand[] {
  const bound = bindMethod(frame, record, key, span, member);
  const count = (withOptional: boolean): Operand =>
    member.kind === 'method'
      ? countParameters(frame, bound, bound.type[0], withOptional, span)
      : callMember(frame, record, key, counting(withOptional), spanForProgramKey(frame, key, span));
  return [pinFunction(frame, bound), count(false), count(true)];
}

const mapFields: Arm = (frame, record, atom, [fn], span) => {
  const own = hook(frame, record, atom, '_mapFields', span);
  if (own) return own(fn);
  if (atom.kind !== 'shape') return record;
  const mapped = new Map(
    namedMembers(atom, true).map(([key, member]) => {
      const value = readOwnMember(frame, record, atom, key, member, span);
      return [dataSlot(key), callValue(frame, fn, [frame.text(key), value], span)];
    }),
  );
  if (isExtended(atom))
    mapped.set(ADDITIONS_SLOT, onAdditions(frame, 'mapFields', [additionsOf(frame, record, atom), fn], span));
  const values = atom.layout.slots.map(({ name }) => mapped.get(name) ?? readSlot(frame, record, atom, name));
  return makeShape(frame, atom.layout, values, atom.builtAt);
};

function number(frame: Frame, value: number): Operand {
  return frame.emit({ kind: 'number', value }, [NUMBER]);
}

/** Passes as many of a list's items as the callee takes. */
function spread(items: Operand): Arguments {
  return {
    form: 'spread',
    values: [items],
    passTo({ frame, values: [list], span }, method, receiver, leading) {
      const onList = (name: string, ...rest: Operand[]): Operand =>
        listIntrinsic(frame, name, [list, ...rest], span) ?? frame.unknown;
      const call = (count: number): Operand => {
        const given = Array.from({ length: count }, (_, index) => onList('listAt', number(frame, index)));
        return callMethod(frame, method, receiver, positional([...leading, ...given]), span);
      };
      const length = onList('listLength');
      const choices: Choice[] = [];
      for (let count = method.parameters.length - leading.length; count > 0; count--) {
        choices.push({
          test: () => frame.primitive('number >=', [length, number(frame, count)], BOOLEAN),
          body: () => call(count),
        });
      }
      return branch(frame, choices, () => call(0));
    },
    asList: ({ values: [list] }) => list,
  };
}

/** Passes the value if the callee has a parameter for it. */
function offering(value: Operand): Arguments {
  return {
    ...passing(positional([value])),
    form: 'offer',
    passTo({ frame, values, span }, method, receiver, leading) {
      const given = [...leading, ...(method.parameters.length > leading.length ? values : [])];
      return callMethod(frame, method, receiver, positional(given), span);
    },
  };
}

/** Gives the number of the callee's parameters, and does not call it. */
function counting(withOptional: boolean): Arguments {
  return {
    form: withOptional ? 'most' : 'fewest',
    values: [],
    passTo: ({ frame }, method, _, leading) =>
      number(frame, (withOptional ? method.parameters.length : requiredCount(method)) - leading.length),
    asList: ({ frame, span }) => frame.fault(() => notCallable('a JavaScript function', undefined, false), span),
  };
}

function countParameters(frame: Frame, fn: Operand, atom: Atom, withOptional: boolean, span: Span): Operand {
  const member = atom.kind === 'shape' ? atom.layout.members.get(CALL_KEY) : undefined;
  if (member?.kind === 'forward' && member.arity) return number(frame, member.arity[withOptional ? 1 : 0]);
  // The library asks only about callables.
  if (atom === POOLED) frame.unreachable();
  return callMember(frame, fn, CALL_KEY, counting(withOptional), span);
}
