// Redundant-store elimination: where an inlined item is read, updated and set again, only the fields that differ are stored.
//
//   x, y = list.at ps, i                       x, y = list.at ps, i
//   list.set ps, i, x + 1, y              →    list.set ps, i, x + 1, _

import { functionsOf, instructionsOf } from '../ir/graph.ts';
import type { IrModule, Value } from '../ir/nodes.ts';

export function skipUnchangedFields(module: IrModule): number {
  // The oldest list in which this field of every item is as it is here.
  const oldest = (list: Value, field: number): Value => {
    const source = list.definition;
    return source?.op.kind === 'list' && source.op.unchanged?.[field] ? oldest(source.args[0], field) : list;
  };
  let rewrites = 0;
  for (const instruction of functionsOf(module).flatMap((func) => instructionsOf(func))) {
    const { op, args } = instruction;
    if (op.kind !== 'list' || op.name !== 'set' || op.list.width === 1) continue;
    const [list, index, ...values] = args;
    const unchanged = values.map((value, field) => {
      const read = value.definition;
      const isSameField =
        read?.op.kind === 'list' && read.op.name === 'at' && read.results[field] === value && read.args[1] === index;
      return isSameField && oldest(read.args[0], field) === oldest(list, field);
    });
    instruction.op = { ...op, unchanged };
    rewrites += unchanged.filter((isSame) => isSame).length;
  }
  return rewrites;
}
