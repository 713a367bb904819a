// The types that each instruction takes and gives, and what it does besides.

import type { HostType } from '../generated/host-signatures.ts';
import { hostFunction } from '../model/host-functions.ts';
import { required } from '../support/collections.ts';
import type { ArrayOperation, ArrayType, Instruction, IrType, ListOperation, ListType, Op, Value } from './nodes.ts';
import { PRIMITIVES } from './primitives.ts';

export interface Signature {
  readonly parameters: readonly IrType[];
  readonly results: readonly IrType[];
}

const HOST_TYPES: Readonly<Record<HostType, IrType[]>> = {
  number: ['f64'],
  index: ['i32'],
  string: ['extern'],
  boolean: ['i32'],
  extern: ['extern'],
  void: [],
};

export function hostSignature(name: string): Signature {
  const { parameters, result } = hostFunction(name);
  return { parameters: parameters.flatMap((type) => HOST_TYPES[type]), results: HOST_TYPES[result] };
}

/** Only `of` can vary the number of its operands, and only `reuse` their type. */
function listSignature(name: ListOperation, list: ListType, args: readonly Value[]): Signature {
  const { ref } = list;
  const item: IrType[] = Array(list.width).fill(list.item);
  const signatures: Record<ListOperation, [IrType[], IrType[]]> = {
    of: [Array(name === 'of' ? args.length : 0).fill(list.item), [ref]],
    withCapacity: [['i32'], [ref]],
    filled: [['i32', ...item], [ref]],
    blank: [['i32'], [ref]],
    put: [[ref, 'i32', ...item], [ref]],
    reuse: [[args[0]?.type], [ref, args[0]?.type]],
    length: [[ref], ['i32']],
    at: [[ref, 'i32'], item],
    set: [[ref, 'i32', ...item], [ref]],
    append: [[ref, ...item], [ref]],
    prepend: [[ref, ...item], [ref]],
    slice: [[ref, 'i32', 'i32'], [ref]],
    share: [[ref], []],
    isOwned: [[ref], ['i32']],
    own: [[ref], [ref]],
    claim: [[ref], [ref]],
    settle: [[ref, 'i32'], [ref]],
    header: [[ref], [list.storage?.ref ?? 'any', 'i32', 'i32']],
  };
  const [parameters, results] = signatures[name];
  return { parameters, results };
}

export function arraySignature(name: ArrayOperation, { ref, item }: ArrayType): Signature {
  if (name === 'new') return { parameters: ['i32'], results: [ref] };
  if (name === 'length') return { parameters: [ref], results: ['i32'] };
  if (name === 'get') return { parameters: [ref, 'i32'], results: [item] };
  if (name === 'load') return { parameters: [ref, 'i32', 'i32'], results: [] };
  if (name === 'copyRange') return { parameters: [ref, 'i32', ref, 'i32', 'i32'], results: [] };
  return { parameters: name === 'set' ? [ref, 'i32', item] : [ref, ref, 'i32'], results: [] };
}

/** Constants, casts, tests and selects work at many types, so theirs are taken from the instruction. */
export function signatureOf({ op, args, results }: Instruction): Signature {
  switch (op.kind) {
    case 'const':
      return { parameters: [], results: [results[0].type] };
    case 'cast':
      return { parameters: [args[0].type], results: [results[0].type] };
    case 'test':
    case 'isNull':
      return { parameters: [args[0].type], results: ['i32'] };
    case 'select':
      return { parameters: ['i32', results[0].type, results[0].type], results: [results[0].type] };
    case 'primitive': {
      const { parameters, result } = required(PRIMITIVES.get(op.name), op.name);
      return { parameters, results: [result] };
    }
    case 'make':
      return { parameters: op.struct.fields.map((field) => field.type), results: [op.struct.ref] };
    case 'get':
      return { parameters: [op.struct.ref], results: [op.struct.fields[op.index].type] };
    case 'set':
      return { parameters: [op.struct.ref, op.struct.fields[op.index].type], results: [] };
    case 'call':
      return { parameters: op.callee.entry.parameters.map((parameter) => parameter.type), results: op.callee.results };
    case 'host':
      return hostSignature(op.name);
    case 'getGlobal':
      return { parameters: [], results: [op.global.type] };
    case 'setGlobal':
      return { parameters: [op.global.type], results: [] };
    case 'list':
      if (op.name === 'share' && args[0].type === op.list.nullable)
        return { parameters: [op.list.nullable], results: [] };
      return listSignature(op.name, op.list, args);
    case 'array':
      return arraySignature(op.name, op.array);
  }
}

/** Whether it must run even if its results are not used. A list that is too long is an error, so making one counts. */
export function hasEffect(op: Op): boolean {
  if (op.kind === 'host') return !hostFunction(op.name).pure;
  if (op.kind === 'list')
    return op.name === 'share' || op.name === 'filled' || op.name === 'withCapacity' || op.name === 'blank';
  if (op.kind === 'array') return op.name !== 'new' && op.name !== 'get' && op.name !== 'length';
  return op.kind === 'call' || op.kind === 'set' || op.kind === 'setGlobal';
}

/** Whether the same operands always give results that nothing can tell apart. */
export function isRepeatable(op: Op): boolean {
  if (op.kind === 'host') return hostFunction(op.name).pure;
  if (op.kind === 'get') return !op.struct.fields[op.index].mutable;
  if (op.kind === 'list') return op.name === 'length' || op.name === 'at';
  return (
    op.kind === 'primitive' || op.kind === 'select' || op.kind === 'cast' || op.kind === 'test' || op.kind === 'isNull'
  );
}

/** A string or list that is passed on may grow until it is too long, which is an error even if nothing reads it. */
export function canOutgrow({ definition }: Value): boolean {
  const op = definition?.op;
  if (op?.kind === 'list') return op.name === 'append' || op.name === 'prepend';
  return op?.kind === 'primitive' && op.name === 'string.concat';
}
