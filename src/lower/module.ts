// Lowers a typed program to the IR.

import { Builder, newFunc } from '../ir/builder.ts';
import { type Func, type IrGlobal, type IrModule, newStruct, targetOf } from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';
import { CALL_KEY } from '../syntax/ast.ts';
import { type Cell, UNSET } from '../types/atoms.ts';
import type { TypedExport, TypedProgram } from '../types/goals.ts';
import { OUTSIDE } from '../types/roots.ts';
import { type Instance, isLibrary, type Storage } from '../types/typed-tree.ts';
import { UNIFORM_WORLD } from '../types/universe.ts';
import { Conversions, present } from './conversions.ts';
import { lowerBody } from './function.ts';
import { Representations } from './representations.ts';

export function lower(program: TypedProgram): IrModule {
  const lowering = new ModuleLowering(program);
  const exports = new Map(program.exports.map((each) => [each.name, lowering.exported(each)]));
  lowering.finish();
  if ((program.library || exports.has('apply')) && lowering.provided.length > 0) {
    for (const func of lowering.contextSwitches()) exports.set(func.name, func);
  }
  return { exports, tracksSharing: false };
}

export class ModuleLowering {
  readonly representations: Representations;
  readonly conversions: Conversions;
  readonly pinned: Cell;
  /** The context variables and modules, which `try` and calls from JavaScript put back as they were. */
  readonly provided: readonly Storage[];

  private readonly functions = new Map<Instance, Func>();
  private readonly globals = new Map<Storage, IrGlobal>();

  constructor({ solver }: TypedProgram) {
    this.representations = new Representations(solver.universe);
    this.conversions = new Conversions(this.representations);
    this.pinned = solver.universe.pinned;
    this.provided = solver.providedStorages();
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
      return Object.assign(func, { isBulk: instance.method.isBulk, prefersSize: instance.world === UNIFORM_WORLD });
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

  exported({ name, instance, result }: TypedExport): Func {
    const inner = this.func(instance);
    const to = result && this.representations.of(result);
    const func = newFunc(
      name,
      inner.entry.parameters.map((parameter) => parameter.type),
      to?.type ? [to.type] : [],
    );
    const builder = new Builder(func.entry);
    const [value] = builder.call(inner, [...func.entry.parameters]);
    const from = this.representations.of(instance.result.type);
    if (from.atoms.length > 0) builder.return(to ? present(this.conversions.widen(builder, value, from, to)) : []);
    return func;
  }

  finish(): void {
    for (const [instance, func] of this.functions) lowerBody(this, instance, func);
  }

  /** `enter` hides what is provided and gives it to JavaScript, which hands it back to `leave`. */
  contextSwitches(): Func[] {
    const globals = this.provided.flatMap((storage) => this.global(storage) ?? []);
    const saved = newStruct(
      'Provided',
      globals.map(({ name, type }) => ({ name, type })),
    );
    const enter = newFunc('enter', [], ['extern']);
    let builder = new Builder(enter.entry);
    const state = builder.make(
      saved,
      globals.map((global) => builder.value({ kind: 'getGlobal', global }, [], global.type)),
    );
    this.provided.forEach((storage, index) => {
      const unset = this.conversions.widen(
        builder,
        undefined,
        this.representations.of([UNSET]),
        this.representations.of(storage.cell.type),
      );
      builder.emit({ kind: 'setGlobal', global: globals[index] }, present(unset), []);
    });
    builder.return([builder.primitive('extern.convert_any', builder.cast(state, 'any'))]);

    const leave = newFunc('leave', ['extern'], []);
    builder = new Builder(leave.entry);
    const restored = builder.cast(builder.primitive('any.convert_extern', leave.entry.parameters[0]), saved.ref);
    globals.forEach((global, index) => {
      builder.emit({ kind: 'setGlobal', global }, [builder.get(saved, index, restored)], []);
    });
    builder.return([]);
    return [enter, leave];
  }
}
