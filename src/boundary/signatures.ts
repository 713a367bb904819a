// The signatures of the methods that JavaScript calls on the records and functions that it was given.

import type { Method } from '../core/tree.ts';
import { crossingOf } from '../infer/demands.ts';
import { type Node, Solver } from '../infer/solver.ts';
import type { Crossing } from '../model/compiled-module.ts';
import { remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';
import { type Atom, find, type Shape, type Type } from '../types/atoms.ts';
import { isLibraryModule, plainRecord } from '../types/shapes.ts';
import type { Instance } from '../types/typed-tree.ts';
import { evaluateEntry, membersOf, methodRoot, rootOf } from './roots.ts';

/** Calling a method can give new shapes without end. */
const MOST_CALLS = 300;

export class Signatures {
  private readonly solver: Solver;
  private readonly instances = new Map<Method, Instance[]>();
  private crossings: Map<Method, Crossing[]> | undefined;

  /** `apply` is the export through which all such calls come. */
  constructor(solver: Solver, apply: Instance | undefined) {
    this.solver = solver;
    for (const node of postorder(apply ? [apply as Node] : [], ({ callees }) => callees.values()))
      remember(this.instances, node.method, () => []).push(node);
  }

  /** Absent if no such call was compiled. */
  resultOf(shape: Shape, method: Method): Type | undefined {
    const all = this.instances.get(method);
    const own = all?.filter(({ parameters }) => method.receiver && parameters[0].type.map(find).includes(shape));
    return (own?.length ? own : all)?.flatMap(({ result }) => result.type);
  }

  /** What the uses of a parameter ask for, on every record that was found to have the method. */
  crossingOf(method: Method, index: number): Crossing {
    this.crossings ??= findCrossings(new Solver(this.solver.program, { isChecking: true }));
    return this.crossings.get(method)?.[index] ?? 'any';
  }
}

/** Calls every method that can be reached from the file's value, with arguments of any kind. */
function findCrossings(solver: Solver): Map<Method, Crossing[]> {
  const { universe, program } = solver;
  const crossings = new Map<Method, Crossing[]>();
  const reached = new Set<Atom>(rootOf(solver, [], program.entry.span, () => evaluateEntry(solver)).result.type);
  const reach = (type: Type): void => {
    for (const atom of type) reached.add(find(atom));
  };
  let calls = 0;
  for (const atom of reached) {
    if (atom.kind === 'list') reach(atom.item.type);
    if (atom.kind === 'shape') for (const slot of atom.slots) reach(slot.type);
    const shape = isLibraryModule(atom) ? undefined : plainRecord(atom);
    for (const { key, method } of shape ? membersOf(shape) : []) {
      if (!shape || !method || ++calls > MOST_CALLS) continue;
      const unknowns = method.parameters.map(() => universe.newUnknown());
      const types = unknowns.map((unknown) => [unknown]);
      reach(methodRoot(solver, shape, key, method, types).result.type);
      const before = crossings.get(method);
      const found = unknowns.map((unknown) => crossingOf(unknown, universe.unknown));
      crossings.set(
        method,
        found.map((crossing, index) => (!before || before[index] === crossing ? crossing : 'any')),
      );
    }
  }
  return crossings;
}
