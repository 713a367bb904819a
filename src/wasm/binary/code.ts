// Wasm code as a tree of bytes, in which indexes and the depths of labels are still to be filled in.

import type { Span } from '../../source/source.ts';
import { required } from '../../support/collections.ts';
import { OPCODES, TYPE_CODES } from './opcodes.ts';

/** A type, function or global. Imports are numbered first, so it has no index until the module is complete. */
export interface Entity {
  readonly kind: 'entity';
  readonly name: string;
  index: number;
}

export interface Label {
  readonly kind: 'label';
  /** How many blocks are around its own. */
  depth: number;
}

/** The code after it comes from this place in the source. */
export interface Place {
  readonly kind: 'place';
  readonly span: Span;
}

/** Tells the engine which way the `if` after it nearly always goes. */
export interface Hint {
  readonly kind: 'hint';
  readonly isTaken: boolean;
}

export type Code =
  | number
  | Entity
  | Label
  | Place
  | Hint
  | { readonly kind: 'open'; readonly label: Label | undefined }
  | { readonly kind: 'end' }
  | readonly Code[];

export const NOTHING: Code = [];
export const END: Code = { kind: 'end' };

export const newEntity = (name: string): Entity => ({ kind: 'entity', name, index: -1 });
export const newLabel = (): Label => ({ kind: 'label', depth: -1 });

/** LEB128. */
export function unsigned(value: number): number | number[] {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)].flat();
}

export function signed(value: number | bigint): number[] {
  if (value >= -0x40 && value < 0x40) return [Number(value) & 0x7f];
  return typeof value === 'number'
    ? [(value & 0x7f) | 0x80, ...signed(value >> 7)]
    : [Number(value & 0x7fn) | 0x80, ...signed(value >> 7n)];
}

export function float(value: number): number[] {
  const view = new DataView(new ArrayBuffer(8));
  // JavaScript has NaNs of either sign, and a build must not depend on which.
  if (Number.isNaN(value)) view.setUint16(6, 0x7ff8, true);
  else view.setFloat64(0, value, true);
  return [...new Uint8Array(view.buffer)];
}

export function vector(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

export function opcode(name: string): readonly number[] {
  return required(OPCODES.get(name), name);
}

/** An instruction after its operands. */
export function op(name: string, ...operands: Code[]): Code {
  return [operands, opcode(name)];
}

/** The same for one with immediates, which are in the order of the text format. */
export function opWith(name: string, immediates: Code, ...operands: Code[]): Code {
  return [operands, opcode(name), immediates];
}

export const i32 = (value: number): Code => opWith('i32.const', signed(value | 0));
export const i64 = (value: bigint | number): Code => opWith('i64.const', signed(BigInt.asIntN(64, BigInt(value))));
export const f64 = (value: number): Code => opWith('f64.const', float(value));
export const getLocal = (index: number): Code => opWith('local.get', unsigned(index));
export const setLocal = (index: number, value: Code = NOTHING): Code => opWith('local.set', unsigned(index), value);
export const call = (callee: Entity, ...operands: Code[]): Code => opWith('call', callee, operands);

/** Starts a `block`, `loop`, `if` or `try`, which lasts until `END`. */
export function open(name: string, label?: Label, result: Code = TYPE_CODES.empty): Code {
  return [opcode(name), result, { kind: 'open', label }];
}

export function when(condition: Code, ...body: Code[]): Code {
  return [condition, open('if'), body, END];
}

export const hint = (isTaken: boolean): Hint => ({ kind: 'hint', isTaken });

export function choose(result: Code, condition: Code, yes: Code, no: Code): Code {
  return [condition, open('if', undefined, result), yes, opcode('else'), no, END];
}
