// Puts an operation with a long dispatch in a function of its own, so that a program needs one copy and not one per use.

import { newFunction, newVariable } from '../../core/build.ts';
import type { Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import { type Atom, find, isPoolable, POOLED } from '../../types/atoms.ts';
import type { Selector } from '../../types/pool.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import type { Outline } from '../solver.ts';
import { emitCall } from './calls.ts';
import { generalise } from './generalise.ts';

/** What an operation does to the values of one atom. It must use nothing of a frame but what it is given. */
export type Arm = (frame: Frame, part: Operand, atom: Atom, operands: readonly Operand[], span: Span) => Operand;

export interface RecordOperation {
  /** Operations of one name must be the same. The first is what profiles call the function. */
  readonly name: readonly (string | number | boolean)[];
  readonly selector: Selector;
  /** It gets `POOLED` only for the pooled records that the selector leaves out. */
  readonly arm: Arm;
}

export function callOutline(
  frame: Frame,
  name: RecordOperation['name'],
  operands: readonly Operand[],
  span: Span,
  outline: Outline,
): Operand {
  const { outlined, outlines, program } = frame.solver;
  const method = remember(outlined, JSON.stringify(name), () => {
    // A place in the library, so that errors are reported at the caller.
    const place = { ...program.library('internal/built-ins.y').span };
    const parameters = operands.map(() => newVariable(''));
    const made = newFunction(String(name[0]), parameters, { kind: 'constant', span: place, value: null });
    outlines.set(made, outline);
    return made;
  });
  return emitCall(frame, method, operands, span, outline.world);
}

/** Runs the operation's arm for one atom, which may be `POOLED`. */
export function perform(
  frame: Frame,
  operation: RecordOperation,
  part: Operand,
  atom: Atom,
  operands: readonly Operand[],
  span: Span,
): Operand {
  return atom === POOLED
    ? searchFrom(frame, 0, operation, part, operands, span)
    : operation.arm(frame, part, atom, operands, span);
}

/** Each page's function tests for its own records, and leaves the rest to the next. */
function searchFrom(
  caller: Frame,
  index: number,
  operation: RecordOperation,
  record: Operand,
  given: readonly Operand[],
  span: Span,
): Operand {
  const page = caller.universe.pool.page(operation.selector, index);
  if (caller.read(page).length === 0) return operation.arm(caller, record, POOLED, given, span);
  return callOutline(caller, [...operation.name, 'page', index], [record, ...given], span, {
    page,
    world: 'generic',
    build: (frame, [target, ...operands], place) =>
      frame.split(target, (part, atom) =>
        atom === POOLED
          ? searchFrom(frame, index + 1, operation, part, operands, place)
          : operation.arm(frame, part, find(atom), operands, place),
      ),
  });
}

/** The same value, with its records taken into the pool. */
export function pooled(frame: Frame, given: Operand): Operand {
  const value = generalise(frame, given);
  return value.type.some(isPoolable) ? frame.primitive('widen', [value], frame.universe.pooled(value.type)) : value;
}

/** As `frame.test`, for a test that only records can pass. `holds` must be the same function at each use. */
export function testRecord(frame: Frame, subject: Operand, holds: (atom: Atom) => boolean, span: Span): Operand {
  if (!subject.type.includes(POOLED)) return frame.test(subject, holds);
  const operation: RecordOperation = {
    name: ['test', frame.solver.idOf(holds)],
    selector: holds,
    arm: (inner, _, atom) => inner.boolean(holds(atom)),
  };
  return frame.dispatch(
    subject,
    (atom) => (atom === POOLED ? atom : holds(atom)),
    (part, atom) => perform(frame, operation, part, atom, [], span),
  );
}
