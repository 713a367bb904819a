// Object inlining: the records of a list stand side by side in its array, where all their fields are numbers.
//
//   list of Point                              list of 2 x f64
//   p = list.at ps, i                     →    x, y = list.at ps, i

import type { Builder } from '../ir/builder.ts';
import { Frequencies, TURNS } from '../ir/frequency.ts';
import { blocksOf, functionsOf, instructionsOf, replaceValues, rewriteBlock } from '../ir/graph.ts';
import {
  type Func,
  type Instruction,
  type IrModule,
  type ListType,
  type Struct,
  targetOf,
  type Value,
} from '../ir/nodes.ts';
import { heapTypesOf } from '../ir/storage.ts';
import { toDouble, toInteger } from './ranges/arithmetic.ts';

const WIDEST_ITEM = 8;

export function inlineItems(module: IrModule): number {
  const functions = functionsOf(module);
  const keptElsewhere = oftenStored(module, functions);
  const records = new Map<ListType, Struct>();
  for (const list of heapTypesOf(functions)) {
    const record = list.kind === 'list' ? targetOf(list.item) : undefined;
    if (list.kind !== 'list' || record?.kind !== 'struct' || list.item !== record.ref || keptElsewhere.has(record))
      continue;
    const { fields } = record;
    if (
      fields.length > WIDEST_ITEM ||
      fields.some(({ type, mutable }) => mutable || (type !== 'f64' && type !== 'i32' && type !== 'i64'))
    )
      continue;
    records.set(list, record);
    list.width = fields.length;
    list.item = fields.every(({ type }) => type === fields[0].type) ? fields[0].type : 'f64';
  }
  if (records.size === 0) return 0;

  for (const func of functions) {
    const replacements = new Map<Value, Value>();
    for (const block of blocksOf(func))
      rewriteBlock(block, (instruction, builder) => rewrite(instruction, builder, records, replacements));
    replaceValues(blocksOf(func), replacements);
    if (instructionsOf(func).some(({ op }) => op.kind === 'list' && records.has(op.list))) func.isSimplified = false;
  }
  return records.size;
}

/** A record that is also kept elsewhere would have to be made anew each time that it is read from the list. */
function oftenStored(module: IrModule, functions: readonly Func[]): Set<unknown> {
  const frequencies = new Frequencies(module);
  const blocks = functions.filter((func) => !func.prefersSize).flatMap(blocksOf);
  const stores = blocks
    .filter((block) => frequencies.of(block) > TURNS / 4)
    .flatMap(({ instructions }) => instructions.filter(({ op }) => !['get', 'call', 'list'].includes(op.kind)));
  return new Set(stores.flatMap(({ args }) => args.map(({ type }) => targetOf(type))));
}

function rewrite(
  instruction: Instruction,
  builder: Builder,
  records: ReadonlyMap<ListType, Struct>,
  replacements: Map<Value, Value>,
): boolean {
  const { op, args, results } = instruction;
  const record = op.kind === 'list' ? records.get(op.list) : undefined;
  if (op.kind !== 'list' || !record) return false;
  const { item, width } = op.list;
  if (op.name === 'at') {
    const stored = builder.emit(op, args, Array(width).fill(item));
    const values = record.fields.map(({ type }, index) =>
      type === item ? stored[index] : toInteger(builder, stored[index], type as 'i32' | 'i64'),
    );
    replacements.set(results[0], builder.make(record, values));
    return true;
  }
  instruction.args = args.flatMap((arg) => {
    if (arg.type !== record.ref) return [arg];
    return record.fields.map(({ type }, index) =>
      type === item ? builder.get(record, index, arg) : toDouble(builder, builder.get(record, index, arg)),
    );
  });
  return false;
}
