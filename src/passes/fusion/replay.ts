// Guards a merged loop in which several steps may fail, so that the error is the one that the steps would give apart.
//
// After an error the loop runs again with the last consumer left out, then the one before it too, and so on. Each run
// raises an earlier step's error if there is one, and otherwise the error that it was given.

import { Builder, newFunc } from '../../ir/builder.ts';
import { type Func, listTypeOf, newBlock, type Value } from '../../ir/nodes.ts';

/** Indexes among a merged function's parameters. */
export interface Replay {
  /** For each consumer that can be left out, the last first. */
  readonly flags: readonly number[];
  /** The state of the last consumer, which no replay reads. */
  readonly state: readonly number[];
}

export function guarded(merged: Func, { flags, state }: Replay): Func {
  const types = merged.entry.parameters.map(({ type }) => type);
  const guard = newFunc(merged.name, types, [...merged.results]);
  const builder = new Builder(guard.entry);
  // To keep a list for the replay would stop it from being changed in place.
  const again = (value: Value, index: number): Value => {
    const list = state.includes(index) ? listTypeOf(value) : undefined;
    return list ? builder.cast(builder.value({ kind: 'list', name: 'of', list }, [], list.ref), value.type) : value;
  };
  let args = [...guard.entry.parameters];
  for (const flag of flags) {
    const [done, caught] = [newBlock(merged.results), newBlock(['extern', 'i32'])];
    builder.end({ kind: 'try', callee: merged, args, done, caught });
    new Builder(done).return([...done.parameters]);
    builder.block = caught;
    args = guard.entry.parameters.map(again).toSpliced(flag, 3, builder.i32(1), ...caught.parameters);
  }
  builder.end({ kind: 'tailCall', callee: merged, args });
  return guard;
}
