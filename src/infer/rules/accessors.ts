// Chooses which uses of a member go through a shared function: those on values from JavaScript, and on wide unions.

import { deprecation } from '../../resolve/lints.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, find, isPlain, POOLED, type Shape } from '../../types/atoms.ts';
import type { Member } from '../../types/layouts.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import type { Outline } from '../solver.ts';
import { type Arguments, callMember } from './calls.ts';
import { isLibraryKey, isOpen } from './members.ts';
import { type Arm, callOutline, perform, type RecordOperation } from './outlines.ts';

const FEW_ATOMS = 3;
const MOST_SHAPES_IN_PLACE = 64;

/** Whether the target can be so many things that a dispatch is too long to repeat at each use. */
export function needsAccessor(frame: Frame, { type }: Operand, keys: readonly string[], span: Span): boolean {
  if (frame.solver.options.isChecking || frame.node.outline || keys.some((key) => key.startsWith('_'))) return false;
  if (frame.isGeneric)
    return type.length > 2 || (type.length > 1 && type.some((atom) => atom === POOLED || isOpen(atom)));
  return !isLibrary(span) && type.length > FEW_ATOMS && type.some(isOpen);
}

/** Runs an operation on the member `key`. Pooled records have none of the keys that the library keeps to itself. */
export function performOnMember(
  frame: Frame,
  { name, selector: key, arm }: RecordOperation & { readonly selector: string },
  part: Operand,
  atom: Atom,
  operands: readonly Operand[],
  span: Span,
): Operand {
  if (atom !== POOLED || isLibraryKey(key, span)) return arm(frame, part, atom, operands, span);
  const inPage: Arm = (inner, record, shape, given, place) =>
    arm(inner, record, shape, given, key.startsWith('_') ? span : place);
  return perform(frame, { name: [key, ...name], selector: key, arm: inPage }, part, atom, operands, span);
}

export interface WideOperation {
  readonly name: RecordOperation['name'];
  readonly key: string;
  /** Only where it cannot be a type error, since the checker must find those at the use. */
  isShared(shape: Shape, member: Member): boolean;
  run(frame: Frame, target: Operand, operands: readonly Operand[], span: Span): Operand;
}

/** Runs an operation on a member. Where the target has very many shapes, all its uses share one dispatch on them. */
export function shareIfWide(
  frame: Frame,
  { name, key, isShared, run }: WideOperation,
  target: Operand,
  operands: readonly Operand[],
  span: Span,
): Operand {
  const shapes = new Set<Atom>();
  const mayBeWide = target.type.length > MOST_SHAPES_IN_PLACE && !frame.node.outline && !key.startsWith('_');
  for (const shape of mayBeWide ? target.type.map(find).filter(isPlain) : []) {
    const member = shape.layout.members.get(key);
    if (member && deprecation(member.doc) === undefined && isShared(shape, member)) shapes.add(shape);
  }
  if (shapes.size <= MOST_SHAPES_IN_PLACE) return run(frame, target, operands, span);
  const build: Outline['build'] = (inner, [subject, ...given], place) => run(inner, subject, given, place);
  return frame.dispatch(
    target,
    (atom) => shapes.has(atom),
    (part, atom) =>
      shapes.has(atom)
        ? callOutline(frame, [key, ...name], [part, ...operands], span, { build })
        : run(frame, part, operands, span),
  );
}

export function callThroughAccessor(
  frame: Frame,
  target: Operand,
  key: string,
  args: Arguments,
  span: Span,
  name?: string,
): Operand {
  return callOutline(frame, [key, 'caller', args.form, name ?? ''], [target, ...args.values], span, {
    build: (inner, [callee, ...values], place) => callMember(inner, callee, key, { ...args, values }, place, name),
  });
}
