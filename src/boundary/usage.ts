// Calls each method that JavaScript can reach with tracked unknowns, to find what it does with its arguments.

import type { CoreProgram } from '../core/program.ts';
import type { Method } from '../core/tree.ts';
import { hasOperator } from '../infer/rules/overloads.ts';
import { Solver } from '../infer/solver.ts';
import type { Tracked } from '../infer/uses.ts';
import { remember } from '../support/collections.ts';
import { type Atom, find, kindName, type Shape, type Type } from '../types/atoms.ts';
import { fieldType, isLibraryModule, plainRecord } from '../types/shapes.ts';
import { type Instance, isLibrary } from '../types/typed-tree.ts';
import { Demands, unknownsOf } from './demands.ts';
import { evaluateEntry, membersOf, methodRoot, rootOf } from './roots.ts';

/** Each parameter has an unknown of its own, which multiplies the specialisations. */
const USAGE_CROWD = 3000;
/** Calling the methods of results can give new shapes without end. */
const MOST_INNER_CALLS = 300;
/** Nor is it worth more analyses than this, as when each result is a parser that is built on the others. */
const MOST_INNER_ANALYSES = 2500;

const DICT_KEYS = 'size empty set update get getOr has remove keys values entries merge'.split(' ');

export interface Call {
  readonly receiver: Shape;
  readonly key: string;
  readonly method: Method;
  readonly parameters: readonly Tracked[];
  readonly root: Instance;
}

export class Usage {
  readonly solver: Solver;
  readonly demands: Demands = new Demands();
  /** The type of the file's value. */
  readonly type: Type;
  /** The calls of its methods. */
  readonly calls: ReadonlyMap<string, Call>;
  private readonly methodKeys = new Set<string>();
  /** Whether a result may hold a record with an operator, which JavaScript could then pass for a number. */
  private mayGiveOperators = false;
  private readonly byMethod = new Map<Method, Call[]>();

  /** `keys` are the members that JavaScript can reach, by default all. */
  constructor(program: CoreProgram, keys?: readonly string[]) {
    const solver = new Solver(program, { isChecking: true, findsUses: true, crowd: USAGE_CROWD });
    this.solver = solver;
    this.type = rootOf(solver, [], program.entry.span, () => evaluateEntry(solver)).result.type;
    const shape = this.type.length === 1 ? plainRecord(this.type[0]) : undefined;
    const wanted = keys && new Set(keys);
    const isWanted = (key: string): boolean => wanted?.has(key) ?? true;
    const calls = shape ? this.callMethods(shape, isWanted) : [];
    this.calls = new Map(calls.map((call) => [call.key, call]));
    this.demands.learnFrom(calls);
    const fields = shape
      ? membersOf(shape).flatMap(({ key }) => (isWanted(key) ? fieldType(shape, key) : []))
      : this.type;
    const inner = this.callResults([...fields, ...calls.flatMap(({ root }) => root.result.type)], shape);
    this.demands.learnFrom(inner);
    const unknowns = [...calls, ...inner].flatMap(unknownsOf);
    const hasOtherWaysOut = program.javaScriptImports.length > 0 || unknowns.some(({ uses }) => uses.call);
    if (!this.mayGiveOperators && !hasOtherWaysOut) for (const { uses } of unknowns) uses.traits.delete('overloaded');
  }

  /** Whether a record that goes out to JavaScript, and so can come back, has a method of this name. */
  isKeyOfResult(key: string): boolean {
    return this.methodKeys.has(key);
  }

  isKeyOfDict(key: string): boolean {
    return DICT_KEYS.includes(key);
  }

  /** On records of this shape if there are such calls, else on any. */
  callsOf(method: Method, receiver?: Shape): readonly Call[] {
    const all = this.byMethod.get(method) ?? [];
    const own = all.filter((call) => receiver && find(call.receiver) === find(receiver));
    return own.length > 0 ? own : all;
  }

  private callMethods(receiver: Shape, isWanted: (key: string) => boolean = () => true): Call[] {
    const { solver } = this;
    return solver.together(() =>
      membersOf(receiver).flatMap(({ key, method }) => {
        if (!method || !isWanted(key)) return [];
        const parameters = method.parameters.map(() => solver.universe.newUnknown());
        const types = parameters.map((unknown) => [unknown]);
        const call = { receiver, key, method, parameters, root: methodRoot(solver, receiver, key, method, types) };
        remember(this.byMethod, method, () => []).push(call);
        return [call];
      }),
    );
  }

  /** A record that a method makes from one of its own sort is merged with that, so that their types close. */
  private callResults(first: Type, value: Shape | undefined): Call[] {
    const calls: Call[] = [];
    const lastAnalysis = this.solver.analysisCount + MOST_INNER_ANALYSES;
    const makers = new Map<Atom, readonly Shape[]>(first.map((atom) => [find(atom), value ? [value] : []]));
    for (const [atom, before] of makers) {
      const reach = (type: Type, from: readonly Shape[]): void => {
        for (const part of type) remember(makers, find(part), () => from);
      };
      if (atom.kind === 'list') reach(find(atom).item.type, before);
      if (atom.kind !== 'shape') continue;
      const isSpent = calls.length >= MOST_INNER_CALLS || this.solver.analysisCount > lastAnalysis;
      const hidesResults = isLibraryModule(atom) || isSpent;
      if (hidesResults || hasOperator(atom)) this.mayGiveOperators = true;
      if (isLibraryModule(atom)) continue;
      const alike = before.find(({ group }) => group === atom.group);
      if (alike) this.solver.together(() => this.solver.universe.join([[alike], [atom]]));
      for (const slot of find(atom).slots) reach(slot.type, before);
      if (kindName(atom) === 'record')
        for (const { key, method } of membersOf(atom)) if (method) this.methodKeys.add(key);
      const isOwn = membersOf(atom).some(({ method }) => method && !isLibrary(method.span));
      if (alike || !isOwn || !plainRecord(atom) || isSpent) continue;
      for (const call of this.callMethods(find(atom))) {
        calls.push(call);
        reach(call.root.result.type, [...before, atom]);
      }
    }
    return calls;
  }
}
