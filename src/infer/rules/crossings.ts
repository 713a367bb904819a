// The intrinsics with which values cross to and from JavaScript.

import type { HostType } from '../../generated/host-signatures.ts';
import type { Crossing } from '../../model/compiled-module.ts';
import { constructorName } from '../../model/host-functions.ts';
import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import {
  type Atom,
  type Cell,
  find,
  isBoolean,
  isGeneric,
  isPlain,
  isText,
  isTyped,
  NUMBER,
  type Shape,
  type Type,
  UNSET,
} from '../../types/atoms.ts';
import { dataSlot } from '../../types/layouts.ts';
import { atomsWithin } from '../../types/shapes.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { isExtended } from './additions.ts';
import { callValue, emitCall, libraryMethod } from './calls.ts';
import { generalise } from './generalise.ts';
import { hostCall } from './intrinsics.ts';
import { asShape, readOwnMember, readSlot } from './members.ts';
import { applyPinned, pin, pinFunction, unpin } from './pins.ts';
import { isOpaque, isProjection, noteMisuse, SOURCE_KEY } from './projections.ts';
import { namedMembers, pinMethod } from './reflection.ts';

/** A record with more is filled in one property at a time. */
const MOST_CONSTRUCTOR_FIELDS = 64;

export function crossingOf(type: Type): Crossing {
  if (type.every((atom) => atom === NUMBER)) return 'number';
  return type.every(isText) ? 'string' : type.every(isBoolean) ? 'boolean' : 'any';
}

export function crossingIntrinsic(
  frame: Frame,
  name: string,
  operands: readonly Operand[],
  span: Span,
): Operand | undefined {
  const [first, second] = operands;
  switch (name) {
    case 'pin':
      return pin(frame, first);
    case 'pinFunction':
      return pinFunction(frame, first);
    case 'unpin':
      return unpin(frame, first, span);
    case 'applyPinned':
      return applyPinned(frame, first, second, span);
    case 'generalise':
      return generalise(frame, first);
    case 'needsGenericCode':
      return frame.test(first, (atom) => !frame.isGeneric && isGeneric(atom));
    case 'absent':
      return frame.known(UNSET);
    case 'result':
      return crossingOf(first.type) === 'any'
        ? emitCall(frame, libraryMethod(frame, 'internal/to-js.y', 'convert'), [first], span)
        : first;
    case 'isProjection':
      return frame.test(first, isProjection);
    case 'isOpaque':
      return frame.test(first, isOpaque);
    case 'holdsNumbers':
      return frame.test(first, (atom) => atom.kind === 'list' && crossingOf(frame.read(find(atom).item)) === 'number');
    case 'hasConstructor':
      return frame.test(first, hasConstructor);
    case 'construct':
      return frame.split(first, (record) => construct(frame, record, second, span));
    case 'copyProjection':
      return frame.split(first, (record) => copyProjection(frame, record, second, operands[2], span));
    default:
      return undefined;
  }
}

function hasConstructor(atom: Atom): boolean {
  if (!isPlain(atom) || !isTyped(atom)) return false;
  return !isExtended(atom) && !atom.layout.members.has(CALL_KEY) && atom.layout.members.size <= MOST_CONSTRUCTOR_FIELDS;
}

/**
 * A copy of an unnamed record of scalars is as good as the record. A projection is not kept, since its object can
 * change, so neither is an unnamed record of data that holds one.
 */
function needsPin(frame: Frame, shape: Shape): boolean {
  if (shape.layout.name !== '' || namedMembers(shape, false).length > 0) return true;
  const read = (cell: Cell): Type => frame.read(cell);
  const parts = atomsWithin(shape.slots.flatMap(read), read);
  const isData = (atom: Atom): boolean => isOpaque(atom) || (!isTyped(atom) && !isGeneric(atom));
  return !parts.every(isData) && !parts.some(isProjection);
}

/** `convert` is for the fields that are not scalars. */
function construct(frame: Frame, record: Operand, convert: Operand, span: Span): Operand {
  const shape = asShape(record.type[0]);
  const fields = namedMembers(shape, true).map(([key, member]): [string, HostType, Operand] => {
    const value = readOwnMember(frame, record, shape, key, member, span);
    const crossing = crossingOf(value.type);
    return crossing === 'any' ? [key, 'extern', callValue(frame, convert, [value], span)] : [key, crossing, value];
  });
  for (const [key, member] of namedMembers(shape, false))
    fields.push([
      key,
      'extern',
      hostCall(frame, 'newFunction', pinMethod(frame, record, shape, key, member, span), span),
    ]);
  const isPinned = needsPin(frame, shape);
  const name = constructorName({ isPinned, fields: fields.map(([key, type]) => [key, type]) });
  return hostCall(
    frame,
    name,
    [...(isPinned ? [pin(frame, record)] : []), ...fields.map(([, , value]) => value)],
    span,
  );
}

/** Gives `copy(object)`, folded with `put(total, key, value)` over the fields that `update` has changed. */
function copyProjection(frame: Frame, record: Operand, copy: Operand, put: Operand, span: Span): Operand {
  const shape = asShape(record.type[0]);
  if (!shape.layout.members.has(SOURCE_KEY)) {
    noteMisuse(frame, record);
    frame.unreachable();
  }
  const read = (key: string): Operand => readSlot(frame, record, shape, dataSlot(key));
  return namedMembers(shape, true)
    .filter(([, member]) => member.kind === 'data' && !member.isCopied)
    .reduce(
      (object, [key]) => callValue(frame, put, [object, frame.text(key), read(key)], span),
      callValue(frame, copy, [read(SOURCE_KEY)], span),
    );
}
