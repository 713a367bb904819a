// Infers the handing of Y values to JavaScript as externs, and the getting of them back.

import { CALLBACK_PREFIX } from '../../model/compiled-module.ts';
import type { Span } from '../../source/source.ts';
import { BOOLEAN, type Cell, EXTERN, find, isTyped, withoutTags } from '../../types/atoms.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { callValue } from './calls.ts';
import { branch } from './expressions.ts';
import { admit, force, pending, thunkOf } from './generalise.ts';
import { checked } from './intrinsics.ts';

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
      hold(
        frame,
        frame.universe.pinned,
        isTyped(atom) ? thunkOf(frame, 'pinned', pending(frame, `${find(atom).id}`, part)) : part,
      ),
  );
}

export function unpin(frame: Frame, extern: Operand, span: Span): Operand {
  return force(frame, held(frame, frame.universe.pinned, extern, span));
}
