// Checks a program: runs inference as if every method of the entry file were called, and reports what it finds.

import { evaluateEntry, membersOf, methodRoot, rootOf } from '../boundary/roots.ts';
import { callLibrary } from '../core/build.ts';
import type { CoreProgram } from '../core/program.ts';
import { requiredCount } from '../core/tree.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { unknownExport } from '../diagnostics/scope-errors.ts';
import { Solver } from '../infer/solver.ts';
import type { Span } from '../source/source.ts';
import { plainRecord } from '../types/shapes.ts';
import type { Instance } from '../types/typed-tree.ts';
import { type Certainty, type Findings, findFaults } from './faults.ts';
import { checkRegexLiterals } from './regex-literals.ts';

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
      return { ...checked, diagnostics: [...checked.diagnostics, ...checkRegexLiterals(program)] };
  }
}

function checkOnce(program: CoreProgram, forgiven: ReadonlySet<Span>): Checked {
  const solver = new Solver(program, { isChecking: true, forgiven });
  const { span } = program.entry;
  const entry = rootOf(solver, [], 0, span, () => evaluateEntry(solver));
  const roots: [Instance, Certainty][] = [[entry, 'sure']];
  const { type } = entry.result;
  for (const atom of type) {
    const shape = plainRecord(atom);
    const members = shape ? membersOf(shape) : [];
    for (const { key, method } of members) {
      if (!shape || !method) continue;
      const call = (count: number): Instance =>
        methodRoot(solver, shape, key, method, Array(count).fill([solver.universe.unknown]));
      roots.push([call(method.parameters.length), type.length === 1 ? 'sure' : 'conditional']);
      if (requiredCount(method) < method.parameters.length) roots.push([call(requiredCount(method)), 'conditional']);
    }
    // Printing the value calls any custom `Render` in it.
    if (program.survey.knownKeys.has('Render') || program.survey.updatedKeys.has('Render')) {
      if (members.some(({ key, method }) => key === 'main' && method)) continue;
      roots.push([
        rootOf(solver, [[atom]], 0, span, (inputs) => callLibrary('internal/render.y', 'text', inputs, span)),
        'conditional',
      ]);
    }
  }
  const isKnownKey = (key: string): boolean =>
    program.survey.knownKeys.has(key) || program.librarySurvey.publicKeys.has(key);
  return { ...findFaults(roots, isKnownKey), solver, entry, roots: roots.map(([instance]) => instance) };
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
export function checkExports({ entry }: Checked, wanted: readonly string[]): Diagnostic[] {
  const { type } = entry.result;
  const shape = type.length === 1 ? plainRecord(type[0]) : undefined;
  const keys = shape && membersOf(shape).map(({ key }) => key);
  const { span } = entry.method;
  return wanted
    .filter((key) => !keys?.includes(key))
    .map((key) => unknownExport(key, keys, { ...span, end: span.start + 1 }));
}
