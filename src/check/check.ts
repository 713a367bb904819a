// Checks a program: runs inference as if every method of the entry file were called, and reports what it finds.

import type { LibraryGoal } from '../boundary/exported.ts';
import { evaluateEntry, membersOf, methodRoot, rootOf } from '../boundary/roots.ts';
import { callLibrary } from '../core/build.ts';
import type { CoreProgram } from '../core/program.ts';
import { type Core, requiredCount } from '../core/tree.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { unknownExport } from '../diagnostics/scope-errors.ts';
import { Solver } from '../infer/solver.ts';
import type { Span } from '../source/source.ts';
import { type Atom, find, isWithin, NEVER, type Shape } from '../types/atoms.ts';
import { plainRecord } from '../types/shapes.ts';
import type { Instance } from '../types/typed-tree.ts';
import { type Certainty, type Findings, findFaults, type Root } from './faults.ts';
import { checkRegexLiterals } from './regex-literals.ts';
import { checkViews } from './views.ts';

/** Each round goes past the errors of the one before. */
const MOST_ROUNDS = 10;

export interface Checked extends Findings {
  readonly solver: Solver;
  readonly entry: Instance;
  readonly roots: readonly Instance[];
}

/** An error at one of the places in `forgiven` gives a value of any kind. */
export function checkTypes(program: CoreProgram, forgiven = new Set<Span>()): Checked {
  for (let round = 1; ; round++) {
    const checked = checkOnce(program, forgiven);
    const before = forgiven.size;
    for (const span of checked.blocked) forgiven.add(span);
    if (forgiven.size === before || round === MOST_ROUNDS)
      return {
        ...checked,
        diagnostics: [...checked.diagnostics, ...checkRegexLiterals(program), ...checkViews(program)],
      };
  }
}

function checkOnce(program: CoreProgram, forgiven: ReadonlySet<Span>): Checked {
  const solver = new Solver(program, { isChecking: true, forgiven });
  const entry = rootOf(solver, [], program.entry.span, () => evaluateEntry(solver));
  const { type } = entry.result;
  const certainty = type.length === 1 ? 'sure' : 'conditional';
  const roots: Root[] = [[entry, 'sure'], ...type.flatMap((atom) => callsOnEveryState(solver, atom, certainty))];
  const isKnownKey = (key: string): boolean =>
    program.survey.knownKeys.has(key) || program.librarySurvey.publicKeys.has(key);
  return { ...findFaults(roots, isKnownKey), solver, entry, roots: roots.map(([instance]) => instance) };
}

/** The methods count as called on a record whose fields hold all that `update` puts in them. */
function callsOnEveryState(solver: Solver, initial: Atom, certainty: Certainty): Root[] {
  let state = initial;
  for (let round = 1; ; round++) {
    const roots = callsOn(solver, state, initial, certainty);
    const wider = round < MOST_ROUNDS ? widenedByUpdates(solver, state) : undefined;
    if (!wider) return roots;
    state = wider;
  }
}

function widenedByUpdates({ universe, updated }: Solver, state: Atom): Shape | undefined {
  const shape = plainRecord(state);
  const others = [...((shape?.builtAt && updated.get(shape.builtAt)) ?? [])].map(find);
  if (!shape || others.length === 0) return undefined;
  const types = shape.layout.slots.map(({ name }, index) => {
    const held = others.map(({ layout, slots }) => slots[layout.slotIndex.get(name) ?? -1]?.type ?? NEVER);
    return universe.join([shape.slots[index].type, ...held]);
  });
  const isWider = types.some((type, index) => !isWithin(type, find(shape).slots[index].type));
  return isWider ? universe.shape(shape.layout, types, shape.builtAt) : undefined;
}

function callsOn(solver: Solver, state: Atom, initial: Atom, certainty: Certainty): Root[] {
  const { program, universe } = solver;
  const { span } = program.entry;
  const shape = plainRecord(state);
  const members = shape ? membersOf(shape) : [];
  const supposed = (file: string, key: string): Root => {
    return [rootOf(solver, [[state]], span, (inputs) => callLibrary(file, key, inputs, span)), 'supposed'];
  };
  const roots: Root[] = [];
  for (const { key, method } of members) {
    if (!shape || !method) continue;
    const receiver = (key === 'main' && plainRecord(initial)) || shape;
    const call = (count: number): Instance =>
      methodRoot(solver, receiver, key, method, Array(count).fill([universe.unknown]));
    roots.push([call(method.parameters.length), certainty]);
    if (requiredCount(method) < method.parameters.length) roots.push([call(requiredCount(method)), 'conditional']);
    if (key === 'fetch' && method.parameters.length > 0 && requiredCount(method) <= 1)
      roots.push(supposed('internal/service.y', 'check'));
  }
  // Printing the value calls any custom `Render` in it.
  const hasRender = program.survey.knownKeys.has('Render') || program.survey.updatedKeys.has('Render');
  if (hasRender && !members.some(({ key, method }) => key === 'main' && method)) {
    const print = (inputs: Core[]): Core => callLibrary('internal/render.y', 'text', inputs, span);
    roots.push([rootOf(solver, [[state]], span, print), 'conditional']);
  }
  return roots;
}

/** In source order, with one diagnostic for each thing that is wrong at a place. */
export function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ span }) => span.source))];
  const placeOf = ({ span }: Diagnostic): string => `${span.start} ${span.source.id}`;
  const errorPlaces = new Set(diagnostics.filter(({ severity }) => severity === 'error').map(placeOf));
  const seen = new Set<string>();
  return diagnostics
    .filter((diagnostic) => {
      const key = `${placeOf(diagnostic)} ${diagnostic.severity === 'error' ? diagnostic.message : ''}`;
      if (seen.has(key) || (diagnostic.severity === 'warning' && errorPlaces.has(placeOf(diagnostic)))) return false;
      return seen.add(key);
    })
    .sort((a, b) => files.indexOf(a.span.source) - files.indexOf(b.span.source) || a.span.start - b.span.start);
}

/** Errors for the names that were asked for as exports, and that the file's value lacks. */
export function checkExports({ entry }: Checked, { only = [], entries = [] }: LibraryGoal): Diagnostic[] {
  const { type } = entry.result;
  const shape = type.length === 1 ? plainRecord(type[0]) : undefined;
  const keys = shape && membersOf(shape).map(({ key }) => key);
  const { span } = entry.method;
  return only
    .filter((key) => !keys?.includes(key) && !entries.some(({ exportedAs }) => exportedAs === key))
    .map((key) => unknownExport(key, keys, { ...span, end: span.start + 1 }));
}
