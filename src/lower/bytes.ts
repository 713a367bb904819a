// Lowers the intrinsics on arrays of bytes.

import type { Builder } from '../ir/builder.ts';
import type { ArrayOperation, ArrayType, Value } from '../ir/nodes.ts';
import { arraySignature } from '../ir/signatures.ts';
import { fromIndex, toIndex } from './primitives.ts';

const OPERATIONS = {
  newBytes: 'new',
  bytesLength: 'length',
  byteAt: 'get',
  setByte: 'set',
  copyBytes: 'copyRange',
  loadBytes: 'load',
} satisfies Record<string, ArrayOperation>;

export function isByteOperation(name: string): name is keyof typeof OPERATIONS {
  return Object.hasOwn(OPERATIONS, name);
}

export function lowerByteOperation(
  builder: Builder,
  intrinsic: keyof typeof OPERATIONS,
  array: ArrayType,
  operands: readonly Value[],
): Value | undefined {
  const name = OPERATIONS[intrinsic];
  const args = operands.map((value) => (value.type === 'f64' ? toIndex(builder, value) : value));
  const [result] = builder.emit({ kind: 'array', name, array }, args, arraySignature(name, array).results);
  return result?.type === 'i32' ? fromIndex(builder, result) : result;
}
