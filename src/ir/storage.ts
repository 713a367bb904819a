// Finds the heap types and globals that a module uses, for passes that change how they store their values.

import { postorder } from '../support/graphs.ts';
import { blocksOf, valuesDefinedIn } from './graph.ts';
import { type Func, type HeapType, type IrGlobal, type IrType, targetOf } from './nodes.ts';

function storedTypesOf(type: HeapType): IrType[] {
  return type.kind === 'struct' ? type.fields.map((field) => field.type) : [type.item];
}

export function heapTypesOf(functions: readonly Func[]): HeapType[] {
  const targets = (types: readonly IrType[]): HeapType[] => types.flatMap((type) => targetOf(type) ?? []);
  const used = new Set<HeapType>(functions.flatMap(({ results }) => targets(results)));
  for (const block of functions.flatMap(blocksOf)) {
    for (const target of targets(valuesDefinedIn(block).map(({ type }) => type))) used.add(target);
    for (const { op } of block.instructions) if (op.kind === 'test') used.add(op.target);
  }
  return postorder(used, (type) => targets(storedTypesOf(type)));
}

export function globalsOf(functions: readonly Func[]): Set<IrGlobal> {
  const instructions = functions.flatMap(blocksOf).flatMap((block) => block.instructions);
  return new Set(instructions.flatMap(({ op }) => ('global' in op ? [op.global] : [])));
}

/** Changes a type wherever it is written. */
export function substituteTypes(functions: readonly Func[], substitute: (type: IrType) => IrType): void {
  for (const type of heapTypesOf(functions)) {
    if (type.kind !== 'struct') type.item = substitute(type.item);
    else for (const field of type.fields) field.type = substitute(field.type);
  }
  for (const global of globalsOf(functions)) global.type = substitute(global.type);
  for (const func of functions) {
    func.results = func.results.map(substitute);
    for (const value of blocksOf(func).flatMap(valuesDefinedIn)) value.type = substitute(value.type);
  }
}
