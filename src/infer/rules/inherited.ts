// Infers what `super` stands for: a binder for one method of the base of an `update` or `derive`.

import { isBound } from '../../core/binders.ts';
import type { Literal } from '../../core/tree.ts';
import type { Span } from '../../source/source.ts';
import { required } from '../../support/collections.ts';
import { type Atom, NULL } from '../../types/atoms.ts';
import { captureSlot, isDataMember, type Member } from '../../types/layouts.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { performOnMember } from './accessors.ts';
import { additionsOf, asBinder, mayBeAdded, onAdditions } from './additions.ts';
import { branch } from './expressions.ts';
import { memberOf, readSlot } from './members.ts';
import type { Arm } from './outlines.ts';
import { noteMisuse } from './projections.ts';
import { makeShape } from './records.ts';

export function inherited(caller: Frame, base: Operand, key: string, written: Span): Operand {
  noteMisuse(caller, base);
  const arm: Arm = (frame, part, atom, _, span) => {
    if (atom.kind === 'unknown') return frame.unknown;
    const listed = (): Operand => binderFor(frame, part, atom, key, memberOf(frame, atom, key, span), written);
    if (!mayBeAdded(atom, key, span)) return listed();
    const ask = (method: string) => (): Operand =>
      onAdditions(frame, method, [additionsOf(frame, part, atom), frame.text(key)], span);
    return branch(frame, [{ test: ask('holdsMethod'), body: () => asBinder(frame, ask('binderOf')()) }], listed);
  };
  return caller.split(base, (part, atom) =>
    performOnMember(caller, { name: ['inherited'], selector: key, arm }, part, atom, [], written),
  );
}

function binderFor(
  frame: Frame,
  base: Operand,
  atom: Atom,
  key: string,
  member: Member | undefined,
  span: Span,
): Operand {
  const { binders } = frame.solver;
  if (member?.kind === 'method') {
    const { method } = member;
    // The pool offers these as bases too, and a binder for each would make another without end.
    if (isBound(method)) frame.unreachable();
    const binder = binders.ofMethod(key, method);
    const slots = [...binder.captures].map((variable) => captureSlot(required(method.literal, 'literal'), variable));
    return makeBinder(
      frame,
      binder,
      slots.map((slot) => readSlot(frame, base, atom, slot)),
    );
  }
  if (member?.kind === 'replaceable') {
    return frame.split(readSlot(frame, base, atom, member.slot), (binder, held) =>
      held === NULL ? binderFor(frame, base, atom, key, member.original, span) : binder,
    );
  }
  if (key === 'Render' && (!member || isDataMember(member)))
    return makeBinder(frame, binders.ofBuiltInRender(span), []);
  // A base that lacks the method is asked for it, and so fails, only when it is called.
  const target = member?.kind === 'forward' ? readSlot(frame, base, atom, member.slot) : base;
  return makeBinder(frame, binders.forwarding(key, span), [target]);
}

export function makeBinder(frame: Frame, binder: Literal, captured: readonly Operand[]): Operand {
  return makeShape(frame, frame.solver.layouts.ofRecord(binder, []), captured, undefined);
}
