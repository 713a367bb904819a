// Lowers a typed program to the IR.

import type { Part, TypedExport } from '../boundary/part.ts';
import { CROSSING_TYPES } from '../boundary/readers.ts';
import { OUTSIDE } from '../boundary/roots.ts';
import { crossingOf } from '../infer/rules/crossings.ts';
import { Builder, newFunc } from '../ir/builder.ts';
import { type Func, type IrGlobal, type IrModule, targetOf } from '../ir/nodes.ts';
import { CALL_KEY } from '../source/ast.ts';
import { remember } from '../support/collections.ts';
import { type Cell, overlap, UNSET } from '../types/atoms.ts';
import { type Instance, isLibrary, type Storage } from '../types/typed-tree.ts';
import { Conversions, present, type Slot } from './conversions.ts';
import { lowerBody } from './function.ts';
import { Provided } from './provided.ts';
import { Representations } from './representations.ts';

/** It uses up the part's typed trees. */
export function lower(part: Part): IrModule {
  const lowering = new ModuleLowering(part);
  const nameOf = (name: string): string => (name === 'init' ? part.prefix + name : name);
  const exports = new Map(part.exports.map((each) => [nameOf(each.name), lowering.exported(each)]));
  lowering.finish();
  if (exports.size > 1 || !exports.has('main')) {
    for (const func of lowering.contextSwitches()) exports.set(part.prefix + func.name, func);
  }
  return { exports, tracksSharing: false };
}

export class ModuleLowering {
  readonly representations: Representations;
  readonly conversions: Conversions;
  readonly provided: Provided;

  private readonly providedStorages: readonly Storage[];
  private readonly functions = new Map<Instance, Func>();
  private readonly globals = new Map<Storage, IrGlobal>();

  constructor({ solver }: Part) {
    this.representations = new Representations(solver.universe);
    this.conversions = new Conversions(this.representations);
    this.providedStorages = solver.providedStorages();
    this.provided = new Provided(this.providedStorages.flatMap((storage) => this.global(storage) ?? []));
  }

  /** A function of the library also takes the place of the user's call, for its errors. */
  func(instance: Instance): Func {
    return remember(this.functions, instance, () => {
      const { name, span } = instance.method;
      const stored = (cells: readonly Cell[]) => cells.flatMap((cell) => this.representations.of(cell.type).type ?? []);
      const parameters = [...stored(instance.parameters), ...(isLibrary(span) ? (['i32'] as const) : [])];
      const method = name === OUTSIDE ? undefined : { name: name === CALL_KEY ? '{(…) = …}' : name, span };
      const func = newFunc(
        name === CALL_KEY ? 'function' : name || 'export',
        parameters,
        stored([instance.result]),
        method,
      );
      return Object.assign(func, {
        isBulk: instance.method.isBulk,
        prefersSize: instance.world === 'generic' || instance.isBridge,
      });
    });
  }

  /** Absent if the value takes no space. */
  global(storage: Storage): IrGlobal | undefined {
    const { type } = this.representations.of(storage.cell.type);
    if (!type) return undefined;
    const { name, role } = storage.global;
    return remember(this.globals, storage, () => ({
      name,
      type,
      initial: role === 'value' ? undefined : targetOf(type) ? null : UNSET.id,
    }));
  }

  exported({ name, instance, dropsResult }: TypedExport): Func {
    const { representations, conversions } = this;
    const inner = this.func(instance);
    const { type } = instance.result;
    const to = dropsResult || type.length === 0 ? undefined : representations.of(CROSSING_TYPES[crossingOf(type)]);
    const parameters = inner.entry.parameters.map((parameter) => parameter.type);
    const func = newFunc(name, parameters, to?.type ? [to.type] : []);
    const builder = new Builder(func.entry);
    const [value] = builder.call(inner, [...func.entry.parameters]);
    if (type.length === 0) return func;
    const [stored, known] = [type, overlap(type, to?.atoms ?? type)].map((each) => representations.of(each));
    builder.return(
      to ? present(conversions.widen(builder, conversions.narrow(builder, value, stored, known), known, to)) : [],
    );
    return func;
  }

  finish(): void {
    for (const [instance, func] of this.functions) {
      lowerBody(this, instance, func);
      // Otherwise a large program would be in memory twice.
      Object.assign(instance, { inputs: [], body: { steps: [], result: undefined } });
    }
  }

  /** The exports with which JavaScript puts contexts aside, if there are any. */
  contextSwitches(): Func[] {
    const { representations, conversions, providedStorages } = this;
    const unset = (builder: Builder, { cell }: Storage): Slot =>
      conversions.widen(builder, undefined, representations.of([UNSET]), representations.of(cell.type));
    if (providedStorages.length === 0) return [];
    return this.provided.switches((builder) => present(...providedStorages.map((storage) => unset(builder, storage))));
  }
}
