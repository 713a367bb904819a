// Saves and restores the context variables and modules, which `try` and calls from JavaScript put back as they were.

import { Builder, newFunc } from '../ir/builder.ts';
import { type Func, type IrGlobal, newStruct, type Struct, type Value } from '../ir/nodes.ts';

/** Up to this many are kept in locals. More go in a struct, so that the code of a `try` does not grow with them. */
const MOST_IN_LOCALS = 8;

export class Provided {
  private readonly globals: readonly IrGlobal[];
  private readonly struct: Struct;
  private readonly pack: Func;
  private readonly unpack: Func;

  constructor(globals: readonly IrGlobal[]) {
    this.globals = globals;
    this.struct = newStruct(
      'Provided',
      globals.map(({ name, type }) => ({ name, type })),
    );
    this.pack = newFunc('saveProvided', [], [this.struct.ref]);
    let builder = new Builder(this.pack.entry);
    builder.return([builder.make(this.struct, this.read(builder))]);

    this.unpack = newFunc('restoreProvided', [this.struct.ref], []);
    builder = new Builder(this.unpack.entry);
    const [packed] = this.unpack.entry.parameters;
    this.write(
      builder,
      globals.map((_, index) => builder.get(this.struct, index, packed)),
    );
    builder.return([]);
  }

  save(builder: Builder): Value[] {
    return this.globals.length > MOST_IN_LOCALS ? [...builder.call(this.pack, [])] : this.read(builder);
  }

  restore(builder: Builder, saved: Value[]): void {
    if (this.globals.length > MOST_IN_LOCALS) builder.call(this.unpack, saved);
    else this.write(builder, saved);
  }

  /** `enter` hides what is provided and gives it to JavaScript, which hands it back to `leave`. */
  switches(unsetValues: (builder: Builder) => Value[]): Func[] {
    const enter = newFunc('enter', [], ['extern']);
    let builder = new Builder(enter.entry);
    const [state] = builder.call(this.pack, []);
    this.write(builder, unsetValues(builder));
    builder.return([builder.primitive('extern.convert_any', builder.cast(state, 'any'))]);

    const leave = newFunc('leave', ['extern'], []);
    builder = new Builder(leave.entry);
    const given = builder.primitive('any.convert_extern', leave.entry.parameters[0]);
    builder.call(this.unpack, [builder.cast(given, this.struct.ref)]);
    builder.return([]);
    return [enter, leave];
  }

  private read(builder: Builder): Value[] {
    return this.globals.map((global) => builder.value({ kind: 'getGlobal', global }, [], global.type));
  }

  private write(builder: Builder, values: readonly Value[]): void {
    for (const [index, global] of this.globals.entries())
      builder.emit({ kind: 'setGlobal', global }, [values[index]], []);
  }
}
