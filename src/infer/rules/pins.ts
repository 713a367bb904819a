// Infers the handing of Y values to JavaScript as externs, and the getting of them back.

import type { Method } from '../../core/tree.ts';
import { CALLBACK_PREFIX } from '../../model/compiled-module.ts';
import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, BOOLEAN, type Cell, EXTERN, FALSE, find, isTyped, TRUE, withoutTags } from '../../types/atoms.ts';
import { methodBehind } from '../../types/shapes.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import type { Outline } from '../solver.ts';
import { callValue, emitCall, libraryMethod } from './calls.ts';
import { branch } from './expressions.ts';
import { admit, force, isHolder, pending, thunkOf } from './generalise.ts';
import { checked } from './intrinsics.ts';
import { readRawSlot } from './members.ts';
import { callOutline } from './outlines.ts';
import { makeGenericShape } from './records.ts';

const TYPED_FUNCTION = 'TypedFunction';
const MOST_TYPED_SHAPES = 4;

export function hold(frame: Frame, channel: Cell, value: Operand): Operand {
  frame.universe.grow(channel, withoutTags(value.type));
  return frame.emit({ kind: 'hold', channel, value }, [EXTERN]);
}

export function held(frame: Frame, channel: Cell, extern: Operand, span: Span): Operand {
  if (frame.solver.options.isChecking) return frame.unknown;
  const [value] = checked(frame, [extern], ['extern'], span);
  return admit(frame, frame.emit({ kind: 'held', channel, value }, frame.read(channel)));
}

/** The checker takes the function to be called here, under a condition. */
export function callback(frame: Frame, name: string, fn: Operand, span: Span): Operand {
  if (!frame.solver.options.isChecking) return hold(frame, frame.universe.channel(CALLBACK_PREFIX + name), fn);
  const call = { test: () => frame.input(BOOLEAN), body: () => callValue(frame, fn, [frame.input([EXTERN])], span) };
  branch(frame, [call], () => frame.input([EXTERN]));
  return frame.input([EXTERN]);
}

/** A typed record is converted only if it comes back. */
export function pin(frame: Frame, value: Operand): Operand {
  return frame.dispatch(
    value,
    (atom) => isTyped(atom) && atom,
    (part, atom) =>
      hold(frame, frame.universe.pinned, isTyped(atom) ? thunkOf(frame, 'pinned', wrap(frame, part)) : part),
  );
}

function wrap(frame: Frame, value: Operand): Operand {
  return pending(frame, String(find(value.type[0]).id), value);
}

/** As `pin`, but a typed function stays at hand as it is, so that JavaScript's calls of it run in typed code. */
export function pinFunction(frame: Frame, fn: Operand): Operand {
  const { solver, universe } = frame;
  return frame.dispatch(
    fn,
    (atom) => isTyped(atom) && atom,
    (part, atom) => {
      const isDirect = typedCallOf(frame, atom) !== undefined;
      universe.grow(solver.pinnedFunctions, [isDirect ? FALSE : TRUE]);
      if (!isDirect) return pin(frame, part);
      const wrapped = wrap(frame, part);
      const layout = solver.layouts.ofHolder(solver.token(TYPED_FUNCTION), TYPED_FUNCTION, 'sealed', 2);
      const both = makeGenericShape(frame, layout, [wrapped, thunkOf(frame, 'pinned', wrapped)], undefined);
      return hold(frame, universe.pinned, both);
    },
  );
}

/** Each call can give records of new shapes, whose methods go out in turn, so only the first few get one. */
function typedCallOf(frame: Frame, atom: Atom): Method | undefined {
  const { options, typedFunctions } = frame.solver;
  const method = isTyped(atom) ? methodBehind([atom], CALL_KEY, (cell) => frame.read(cell)) : undefined;
  if (!method) return undefined;
  const shapes = new Set([...(typedFunctions.get(method) ?? [])].map(find));
  if (shapes.size < MOST_TYPED_SHAPES) typedFunctions.set(method, shapes.add(find(atom)));
  return shapes.has(find(atom)) ? options.typedCallOf?.(method) : undefined;
}

function isTypedFunction(atom: Atom): boolean {
  return isHolder(atom, TYPED_FUNCTION);
}

export function unpin(frame: Frame, extern: Operand, span: Span): Operand {
  return frame.dispatch(held(frame, frame.universe.pinned, extern, span), isTypedFunction, (part, atom) =>
    force(frame, isTypedFunction(atom) ? readRawSlot(frame, part, atom, 1) : part),
  );
}

/** Calls a pinned function with an array of JavaScript's, and gives a value of JavaScript's. */
export function applyPinned(caller: Frame, pinned: Operand, given: Operand, span: Span): Operand {
  const callGeneric = (frame: Frame, operands: readonly Operand[], place: Span): Operand =>
    emitCall(frame, libraryMethod(frame, 'internal/js.y', 'applyGeneric'), operands, place, 'generic');
  const build: Outline['build'] = (frame, [wrapped, ...operands], place) => {
    const callee = readRawSlot(frame, wrapped, wrapped.type[0], 0);
    const method = callee.type.length === 1 ? typedCallOf(frame, callee.type[0]) : undefined;
    return method ? emitCall(frame, method, [callee, ...operands], place) : callGeneric(frame, operands, place);
  };
  return caller.dispatch(held(caller, caller.universe.pinned, pinned, span), isTypedFunction, (part, atom) => {
    if (!isTypedFunction(atom)) {
      const isPossible = caller.read(caller.solver.pinnedFunctions).includes(TRUE);
      return isPossible ? callGeneric(caller, [pinned, given], span) : caller.unreachable();
    }
    return caller.split(readRawSlot(caller, part, atom, 0), (wrapped, { id }) =>
      callOutline(caller, ['apply', id], [wrapped, pinned, given], span, { build }),
    );
  });
}
