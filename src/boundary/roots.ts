// The calls that come from outside a program.

import { callFunction, callLibrary, invoke, newFunction, newVariable, read } from '../core/build.ts';
import type { Core, Method } from '../core/tree.ts';
import type { Solver } from '../infer/solver.ts';
import type { Span } from '../source/source.ts';
import type { Shape, Type, World } from '../types/atoms.ts';
import { isDataMember, type Member, visibleMembers } from '../types/layouts.ts';
import { methodBehind } from '../types/shapes.ts';
import type { Instance } from '../types/typed-tree.ts';

/** The name of the methods that stand for a caller outside the program. */
export const OUTSIDE = '';

export function rootOf(
  solver: Solver,
  types: readonly Type[],
  span: Span,
  body: (inputs: Core[]) => Core,
  world: World = 'typed',
): Instance {
  const variables = types.map((_, index) => newVariable(`argument${index}`));
  const method = newFunction(OUTSIDE, variables, body(variables.map((variable) => read(variable, span))));
  return solver.root({ ...method, span }, types, world);
}

export function evaluateEntry(solver: Solver): Core {
  const method = solver.program.entry;
  return callFunction(method, [], method.span);
}

/** What `y run` does. */
export function programRoot(solver: Solver, format: string): Instance {
  const { span } = solver.program.entry;
  return rootOf(solver, [], span, () =>
    callLibrary('internal/program.y', 'run', [evaluateEntry(solver), { kind: 'string', span, value: format }], span),
  );
}

export interface EntryMember {
  readonly key: string;
  readonly member: Member;
  /** Absent for a data field. */
  readonly method: Method | undefined;
}

export function membersOf(shape: Shape): EntryMember[] {
  return visibleMembers(shape.layout).map(([key, member]) => ({
    key,
    member,
    method: isDataMember(member) ? undefined : methodBehind([shape], key),
  }));
}

/** Calls a method of the entry file's value with arguments of these types. */
export function methodRoot(
  solver: Solver,
  shape: Shape,
  key: string,
  method: Method,
  types: readonly Type[],
): Instance {
  const span = method.span.source.origin === 'library' ? solver.program.entry.span : method.span;
  return rootOf(solver, [[shape], ...types], span, ([receiver, ...values]) => invoke(receiver, key, values, span));
}
