// Data flattening: list-shaped records, with one field of their own type beside a terminal, become arrays.
//
//   make Cell(x, rest)                         prepend(rest, x)             # fills the next slot of rest's array
//   get Cell.next l                       →    {l.segment, l.length - 1}
//   count(l) = if(l.empty, 0, 1 + …)           count(l) = l.length

import type { Builder } from '../../ir/builder.ts';
import { blocksOf, functionsOf, replaceValues, rewriteBlock } from '../../ir/graph.ts';
import { type Instruction, type IrModule, type IrType, targetOf, type Value } from '../../ir/nodes.ts';
import { substituteTypes } from '../../ir/storage.ts';
import { chooseFlatLists, linkOf } from './choose.ts';
import { FlatList } from './storage.ts';
import { leap } from './walks.ts';

export function flattenLists(module: IrModule): number {
  const functions = functionsOf(module);
  const chosen = chooseFlatLists(functions).filter(({ obstacle }) => !obstacle);
  if (chosen.length === 0) return 0;
  const lists = new Map<unknown, FlatList>(
    chosen.map(({ record, walks }) => [
      record,
      new FlatList(
        record,
        linkOf(record),
        walks.some(({ goal }) => goal),
      ),
    ]),
  );
  const listOf = (type: IrType): FlatList | undefined => lists.get(targetOf(type));

  function rewrite({ op, args, results }: Instruction, builder: Builder): Value | undefined {
    if (op.kind === 'const') return listOf(results[0].type)?.terminal(builder);
    if (op.kind === 'get') return lists.get(op.struct)?.read(builder, args[0], op.index);
    const made = op.kind === 'make' ? lists.get(op.struct) : undefined;
    if (made) return builder.call(made.prepend, args)[0];
    const tested = op.kind === 'isNull' ? listOf(args[0].type) : undefined;
    return tested && builder.primitive('i32.eq', tested.length(builder, args[0]), builder.i32(0));
  }

  for (const func of functions) {
    const replacements = new Map<Value, Value>();
    for (const block of blocksOf(func)) {
      rewriteBlock(block, (instruction, builder) => {
        const value = rewrite(instruction, builder);
        if (value) replacements.set(instruction.results[0], value);
        return value !== undefined;
      });
    }
    replaceValues(blocksOf(func), replacements);
    func.isSimplified = false;
  }
  substituteTypes(functionsOf(module), (type) => listOf(type)?.handle.ref ?? type);
  for (const walk of chosen.flatMap(({ walks }) => walks)) leap(walk, lists.get(walk.record) as FlatList);
  return chosen.length;
}
