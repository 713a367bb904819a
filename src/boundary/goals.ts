// Specialises a program for what is being built, and lists the functions that the module exports.

import { block, callLibrary, intrinsic, invoke, newVariable, read, text } from '../core/build.ts';
import type { CoreProgram } from '../core/program.ts';
import { type Core, requiredCount } from '../core/tree.ts';
import { crossingOf } from '../infer/demands.ts';
import { Solver } from '../infer/solver.ts';
import type { Crossing, ExportedMember, Goal, LibraryInterface, TypeSummary } from '../model/compiled-module.ts';
import { CALLBACK_PREFIX } from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import type { World } from '../types/atoms.ts';
import { BOOLEAN, EXTERN, isBoolean, isText, NUMBER, STRING, type Type } from '../types/atoms.ts';
import { plainRecord } from '../types/shapes.ts';
import { type Instance, isLibrary } from '../types/typed-tree.ts';
import { entriesFor, exportedMembers } from './exported.ts';
import { type EntryMember, evaluateEntry, membersOf, methodRoot, programRoot, rootOf } from './roots.ts';
import { Signatures } from './signatures.ts';
import { Summaries } from './summary.ts';

export interface TypedExport {
  readonly name: string;
  readonly instance: Instance;
  /** What the result is converted to. Absent if it is dropped. */
  readonly result: Type | undefined;
}

export interface TypedProgram {
  readonly solver: Solver;
  readonly exports: readonly TypedExport[];
  readonly library: LibraryInterface | undefined;
}

/** What the uses of an exported method's parameters ask for. */
export interface Usage {
  readonly parameters: readonly Crossing[];
  readonly result: Type;
}

const CROSSING_TYPES: Readonly<Record<Crossing, Type>> = {
  number: [NUMBER],
  string: [STRING],
  boolean: BOOLEAN,
  any: [EXTERN],
};

/** Each parameter has an unknown of its own, which multiplies the specialisations. */
const USAGE_CROWD = 3000;

export function specialiseFor(program: CoreProgram, goal: Goal, poolsRecords = false): TypedProgram {
  const mountsWidgets = goal.kind === 'library' && goal.entries?.some(({ file }) => file === 'internal/widget.y');
  const solver = new Solver(program, { isChecking: false, mountsWidgets, poolsRecords });
  if (goal.kind === 'library') return new Library(solver, goal).build();
  const main = { name: 'main', instance: programRoot(solver, goal.render), result: undefined };
  return { solver, exports: [main, ...callbackExports(solver, 'typed')], library: undefined };
}

/** Each may hand out functions of another sort, so they are added until there are no more. */
function callbackExports(solver: Solver, world: World): TypedExport[] {
  const exports = new Map<string, TypedExport>();
  const { span } = solver.program.entry;
  for (let before = -1; before < exports.size; ) {
    before = exports.size;
    for (const name of solver.universe.channels.keys()) {
      if (!name.startsWith(CALLBACK_PREFIX) || exports.has(name)) continue;
      const body = ([fn, argument]: Core[]): Core =>
        invoke(intrinsic('held', [text(name, span), fn], span), CALL_KEY, [argument], span);
      exports.set(name, {
        name,
        instance: rootOf(solver, [[EXTERN], [EXTERN]], span, body),
        result: [EXTERN],
      });
    }
    if (!exports.has('apply')) for (const each of applyExport(solver, world)) exports.set(each.name, each);
  }
  return [...exports.values()];
}

/** The way in for calls of the Y functions that have reached JavaScript, if any can. */
function applyExport(solver: Solver, _world: World): TypedExport[] {
  const { pinned } = solver.universe;
  if (pinned.type.length === 0) return [];
  const { span } = solver.program.entry;
  const body = (inputs: Core[]): Core => callLibrary('internal/js.y', 'apply', inputs, span);
  return [{ name: 'apply', instance: rootOf(solver, [[EXTERN], [EXTERN]], span, body, 'generic'), result: [EXTERN] }];
}

export function usageOfMethods(program: CoreProgram): Map<string, Usage> {
  const solver = new Solver(program, { isChecking: true, crowd: USAGE_CROWD });
  const { universe } = solver;
  const [atom] = rootOf(solver, [], program.entry.span, () => evaluateEntry(solver)).result.type;
  const shape = atom && plainRecord(atom);
  const calls = solver.together(() =>
    (shape ? membersOf(shape) : []).flatMap(({ key, method }) => {
      if (!shape || !method) return [];
      const unknowns = method.parameters.map(() => universe.newUnknown());
      return [
        {
          key,
          unknowns,
          root: methodRoot(
            solver,
            shape,
            key,
            method,
            unknowns.map((unknown) => [unknown]),
          ),
        },
      ];
    }),
  );
  return new Map(
    calls.map(({ key, unknowns, root }) => [
      key,
      { parameters: unknowns.map((unknown) => crossingOf(unknown, universe.unknown)), result: root.result.type },
    ]),
  );
}

export function givesRecords(usage: Usage | undefined): boolean {
  return usage?.result.some((atom) => atom.kind === 'shape' || atom.kind === 'list') ?? true;
}

function crossingFor(type: Type): Crossing {
  if (type.every((atom) => atom === NUMBER)) return 'number';
  return type.every(isText) ? 'string' : type.every(isBoolean) ? 'boolean' : 'any';
}

/** Exports that give one Y value, such as the arities of a method, and so must agree on how it crosses. */
interface Family {
  readonly world: World;
  readonly span: Span;
  readonly variants: { readonly name: string; readonly plain: Instance; converted?: Instance }[];
}

class Library {
  private readonly solver: Solver;
  private readonly goal: Extract<Goal, { kind: 'library' }>;
  private readonly families: Family[] = [];
  private readonly value = newVariable('value');

  constructor(solver: Solver, goal: Extract<Goal, { kind: 'library' }>) {
    this.solver = solver;
    this.goal = goal;
    this.value.global = { name: 'value', role: 'value' };
  }

  build(): TypedProgram {
    const { solver, goal } = this;
    const { span } = solver.program.entry;
    const value = read(this.value, span);
    const init = rootOf(solver, [], span, () => block([{ variable: this.value, value: evaluateEntry(solver) }], value));
    const shape = init.result.type.length === 1 ? plainRecord(init.result.type[0]) : undefined;
    const entries = entriesFor(goal, init.result.type, solver.universe.pool);
    const wanted = entries.some(({ isSole }) => isSole) ? [] : shape && exportedMembers(shape, goal, entries);
    const usage = wanted?.some(({ method }) => method) ? usageOfMethods(solver.program) : undefined;
    const members = solver.together(() => wanted?.map((member) => this.exportMember(member, usage?.get(member.key))));
    const whole = wanted ? undefined : this.family('generic', span, [['value', [], () => value]]);

    const exports: TypedExport[] = [{ name: 'init', instance: init, result: undefined }];
    const direct = (name: string, arity: number, world: World, body: (inputs: Core[]) => Core): void => {
      exports.push({
        name,
        instance: rootOf(solver, Array(arity).fill([EXTERN]), span, body, world),
        result: [EXTERN],
      });
    };
    for (const { name, file, method, arity } of entries) {
      direct(name, arity, 'typed', (inputs) => callLibrary(file, method, [value, ...inputs], span));
    }
    this.convertResults();
    exports.push(...callbackExports(solver, 'generic'));
    this.convertResults();

    for (const family of this.families) {
      const result = CROSSING_TYPES[crossingFor(this.resultOf(family))];
      for (const { name, plain, converted } of family.variants)
        exports.push({ name, instance: converted ?? plain, result });
    }
    const summaries = new Summaries(new Signatures(solver, exports.find(({ name }) => name === 'apply')?.instance));
    const library: LibraryInterface = {
      type: summaries.of(init.result.type),
      members: members?.map((describe) => describe(summaries)),
      value: whole ? crossingFor(this.resultOf(whole)) : 'any',
    };
    return { solver, exports, library };
  }

  /** Gives a function that describes the member once all types are known. */
  private exportMember(
    { key, member, method }: EntryMember,
    usage: Usage | undefined,
  ): (summaries: Summaries) => ExportedMember {
    const span = member.span && !isLibrary(member.span) ? member.span : this.solver.program.entry.span;
    const target = read(this.value, span);
    const crossings = method?.parameters.map((_, index) => usage?.parameters[index] ?? 'any') ?? [];
    const typedWorld = givesRecords(usage) ? 'typed' : 'typed';
    const world = !method || crossings.includes('any') ? 'generic' : typedWorld;
    const variants: [string, Type[], (inputs: Core[]) => Core][] = [];
    if (!method) variants.push([`get:${key}`, [], () => ({ kind: 'member', span, target, key })]);
    for (let count = method ? requiredCount(method) : 1; count <= crossings.length; count++) {
      const convert = (input: Core, index: number): Core =>
        crossings[index] === 'any' ? callLibrary('internal/js.y', 'fromJs', [input], span) : input;
      const types = crossings.slice(0, count).map((crossing) => CROSSING_TYPES[crossing]);
      variants.push([`call:${key}:${count}`, types, (inputs) => invoke(target, key, inputs.map(convert), span)]);
    }
    const family = this.family(world, span, variants);
    return (summaries) => {
      const result = this.resultOf(family);
      const parameters = method?.parameters.map(({ variable, fallback }, index) => {
        const crossing = crossings[index];
        const type: TypeSummary = { kind: crossing === 'any' ? 'unknown' : crossing };
        return { name: variable.name, optional: fallback !== undefined, type };
      });
      const summary = { key, doc: member.doc, parameters, type: summaries.of(result) };
      return { summary, span, parameters: crossings, result: crossingFor(result) };
    };
  }

  private family(world: World, span: Span, variants: readonly [string, Type[], (inputs: Core[]) => Core][]): Family {
    const family = {
      world,
      span,
      variants: variants.map(([name, types, body]) => ({ name, plain: rootOf(this.solver, types, span, body, world) })),
    };
    this.families.push(family);
    return family;
  }

  private resultOf({ variants }: Family): Type {
    return variants.flatMap(({ plain }) => plain.result.type);
  }

  /** Converting one result can make another grow, since what goes out can come back. */
  private convertResults(): void {
    const needsConverting = (family: Family): boolean =>
      !family.variants[0].converted && crossingFor(this.resultOf(family)) === 'any';
    const convert = ({ world, span, variants }: Family): void => {
      for (const variant of variants) {
        const { method, parameters } = variant.plain;
        const body = callLibrary('internal/js.y', 'toJs', [method.body], span);
        variant.converted = this.solver.root(
          { ...method, body },
          parameters.map((cell) => cell.type),
          world,
        );
      }
    };
    while (this.families.some(needsConverting)) {
      // Those of the uniform world last, when most of what can come back to them is known.
      const waiting = this.families.filter(needsConverting);
      const typed = waiting.filter(({ world }) => world !== 'generic');
      this.solver.together(() => (typed.length > 0 ? typed : waiting).map(convert));
    }
  }
}
