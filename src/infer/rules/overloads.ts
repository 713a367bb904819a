// Infers operators on records, which call a method named for the operator.

import type { CoreProgram } from '../../core/program.ts';
import { libraryFile } from '../../resolve/library.ts';
import { OPERATOR_KEYS, survey } from '../../resolve/survey.ts';
import type { Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import { type Atom, POOLED } from '../../types/atoms.ts';
import { hasMethod } from '../../types/shapes.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { isTracked, mark } from '../uses.ts';
import { callMember, passing, positional } from './calls.ts';
import { branch } from './expressions.ts';
import { testRecord } from './outlines.ts';
import { isPartial, noteMisuse } from './projections.ts';

const TESTS = new Map(OPERATOR_KEYS.map((key) => [key, (atom: Atom) => hasMethod(atom, key)]));

export function hasOperator(atom: Atom): boolean {
  return [...TESTS.values()].some((hasIt) => hasIt(atom));
}

const definedKeys = new WeakMap<CoreProgram, ReadonlySet<string>>();

/** Whether the program, or a module that it imports, has a literal with this key. */
export function definesOperator(program: CoreProgram, key: string): boolean {
  const keys = remember(definedKeys, program, () => {
    const modules = [...program.graph.targets.values()].filter(({ kind }) => kind === 'library');
    const { knownKeys } = survey([...new Set(modules.map(({ id }) => id))].map((id) => libraryFile(`${id}.y`)));
    const all = [knownKeys, program.survey.knownKeys, program.survey.updatedKeys];
    return new Set([...TESTS.keys()].filter((each) => all.some((known) => known.has(each))));
  });
  return keys.has(key);
}

/** Calls the method `key` where the operand has it, and leaves the other values to `otherwise`. */
export function overloaded(
  frame: Frame,
  key: string,
  operand: Operand,
  argumentsWith: (operand: Operand) => Operand[],
  span: Span,
  otherwise: (operand: Operand) => Operand,
): Operand {
  const hasIt = TESTS.get(key);
  if (!hasIt) return otherwise(operand);
  const { program, options } = frame.solver;
  const { findsUses } = options;
  const isForeign = (atom: Atom): boolean => isTracked(atom) || isPartial(atom);
  const call = (part: Operand): Operand => callMember(frame, part, key, passing(positional(argumentsWith(part))), span);
  const sortOf = (atom: Atom): 'has' | 'may have' | 'unknown' | 'lacks' => {
    if (atom === POOLED) return frame.read(frame.universe.pool.page(key, 0)).length > 0 ? 'may have' : 'lacks';
    if (atom.kind !== 'unknown') return hasIt(atom) ? 'has' : 'lacks';
    return !findsUses && !isLibrary(span) && definesOperator(program, key) ? 'unknown' : 'lacks';
  };
  // An operand from JavaScript is taken for a number or string, but a record may come all the same.
  if (operand.type.some(isForeign) && definesOperator(program, key)) {
    mark(operand, 'overloaded');
    noteMisuse(frame, operand);
  }
  return frame.dispatch(operand, sortOf, (part, atom) => {
    const sort = sortOf(atom);
    if (sort === 'has') return call(part);
    if (sort === 'lacks') return otherwise(part);
    if (sort === 'unknown') return frame.unknown;
    const test = (): Operand => testRecord(frame, part, hasIt, span);
    return branch(frame, [{ test, body: () => call(part) }], () => otherwise(part));
  });
}
