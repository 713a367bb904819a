// The IR: functions of basic blocks in SSA form, with block parameters and one machine type for each value.

import type { Span } from '../source/source.ts';

/** A string is an `extern`. An `any` is a struct, a list, a string or the number of a value that has no data. */
export type IrType = 'f64' | 'i32' | 'i64' | 'extern' | 'any' | Reference;

/** Each heap type has one of each, so types can be compared with `===`. */
export interface Reference {
  readonly target: HeapType;
  readonly nullable: boolean;
}

interface Referable {
  readonly name: string;
  readonly ref: Reference;
  readonly nullable: Reference;
}

export interface StructField {
  readonly name: string;
  type: IrType;
  mutable?: boolean;
}

export interface Struct extends Referable {
  readonly kind: 'struct';
  fields: StructField[];
  /** The shape as a program would write it. */
  description?: string;
  /** The keys of the fields that can hold a record of this same shape. */
  links?: readonly string[];
  /** A mere pair of a reference and a position, which is best kept in registers. */
  isHandle?: boolean;
}

export interface ArrayType extends Referable {
  readonly kind: 'array';
  item: IrType;
  /** Each item is a byte, and starts as 0. */
  readonly isPacked?: boolean;
  /** The list whose items it holds. */
  readonly list?: ListType;
}

/** One of the library's lists. Each has its own, so passes can see all that is done to it. */
export interface ListType extends Referable {
  readonly kind: 'list';
  item: IrType;
  /** How many values make up one item. */
  width: number;
  /** The items fit in a byte. */
  isPacked: boolean;
  /** Its items are lists that are not marked as shared merely for being in it. */
  lendsItems?: boolean;
  /** It can meet another list in an `any`, so it needs a Wasm type of its own. */
  readonly isDistinct: boolean;
  /** The type of its array, once a `header` needs it. */
  storage?: ArrayType;
}

export type HeapType = Struct | ArrayType | ListType;

export function heapType<Made extends HeapType>(parts: Omit<Made, 'ref' | 'nullable'>): Made {
  const target = parts as Made;
  return Object.assign(target, { ref: { target, nullable: false }, nullable: { target, nullable: true } });
}

export function newStruct(name: string, fields: StructField[]): Struct {
  return heapType<Struct>({ kind: 'struct', name, fields });
}

export function targetOf(type: IrType): HeapType | undefined {
  return typeof type === 'string' ? undefined : type.target;
}

export interface Value {
  type: IrType;
  /** Absent for a block's parameter. */
  definition?: Instruction;
  /** The last walk that marked it. */
  walk: number;
}

/** A null reference, a number, a string, or the place of a run-time error. */
export type Constant = null | number | string | Span;

export interface IrGlobal {
  readonly name: string;
  type: IrType;
  /** For a global that is read before it is written: its number, or for a reference `null`. */
  readonly initial: number | null | undefined;
}

export type ListOperation =
  | 'of'
  | 'withCapacity'
  | 'filled'
  /** A list of this length whose items are not there yet. Nothing but `put` may see it until they all are. */
  | 'blank'
  /** `(list, index, item)`, for each index of a `blank` list in turn. */
  | 'put'
  /** A `blank` list as long as the operand, and the operand. They share their memory if that had one reference. */
  | 'reuse'
  | 'length'
  | 'at'
  | 'set'
  | 'append'
  | 'prepend'
  | 'slice'
  /** The list, or a copy if it has other references. */
  | 'own'
  | 'share'
  | 'isOwned'
  /** The same list, which has just been found to have one reference. */
  | 'claim'
  /** `(list, count)`: a list that is not slow, and starts with the same `count` items. It is only good for a `header`. */
  | 'settle'
  /** `(array, start, isSlow)`. Unless it is slow, the list's items stand in the array from `start` on. */
  | 'header';

/**
 * `copy` takes `(to, from, count)`, and `copyRange` `(to, at, from, start, count)`. `load` takes `(to, at, count)`, and
 * copies bytes from the start of linear memory.
 */
export type ArrayOperation = 'new' | 'get' | 'set' | 'length' | 'copy' | 'copyRange' | 'load';

export type Op =
  | { readonly kind: 'const'; readonly value: Constant }
  | { readonly kind: 'primitive'; readonly name: string }
  /** `(condition, ifTrue, ifFalse)` */
  | { readonly kind: 'select' }
  | { readonly kind: 'make'; readonly struct: Struct }
  | { readonly kind: 'get' | 'set'; readonly struct: Struct; readonly index: number }
  /** The same reference at another type, which it is known to have. */
  | { readonly kind: 'cast' }
  | { readonly kind: 'test'; readonly target: HeapType }
  | { readonly kind: 'isNull' }
  | { readonly kind: 'call'; readonly callee: Func }
  | { readonly kind: 'host'; readonly name: string }
  | { readonly kind: 'getGlobal' | 'setGlobal'; readonly global: IrGlobal }
  | {
      readonly kind: 'list';
      readonly name: ListOperation;
      readonly list: ListType;
      /** The list is sure to have one reference. */
      readonly isOwned?: boolean;
      /** For `at`: the index has not been checked yet, and the results mean nothing if it is out of range. */
      readonly isGuarded?: boolean;
      /** For `at`: nothing reads this item of the list again, unless the list has another reference. */
      readonly isLast?: boolean;
      /** For `set`: the parts of the item that are the same as before. */
      readonly unchanged?: readonly boolean[];
    }
  | { readonly kind: 'array'; readonly name: ArrayOperation; readonly array: ArrayType };

export interface Instruction {
  op: Op;
  args: Value[];
  results: Value[];
  span?: Span;
}

/** Only `jump` and `try` pass values to a block. */
export type Terminator = { args: Value[]; span?: Span } & (
  | { readonly kind: 'jump'; target: Block }
  | { readonly kind: 'branch'; yes: Block; no: Block }
  | { readonly kind: 'return' }
  | { readonly kind: 'tailCall'; callee: Func }
  /** `done` gets the callee's results, and `caught` the message and site of an error. Nothing else leads to either. */
  | { readonly kind: 'try'; callee: Func; done: Block; caught: Block }
  /** `(message, site)` */
  | { readonly kind: 'throw' }
  | { readonly kind: 'unreachable' }
);

export interface Block {
  parameters: Value[];
  instructions: Instruction[];
  terminator: Terminator;
  /** The last walk that reached it. */
  walk: number;
  /** Its place in the order of that walk. */
  number: number;
}

export interface Func {
  readonly name: string;
  /** The method that it comes from. */
  readonly method: { readonly name: string; readonly span: Span } | undefined;
  results: IrType[];
  /** Takes the function's parameters. Nothing jumps to it. */
  entry: Block;
  /** A slow path, which is best kept out of line. */
  isCold?: boolean;
  /** A part of a long list literal, which is left as it is. */
  isBulk?: boolean;
  /** It works on the uniform representation, where copying code gains little. */
  prefersSize?: boolean;
  /** It goes on with a loop whose guard has failed. */
  isFallback?: boolean;
  /** `simplify` would find nothing to do. A pass that may give it something clears this. */
  isSimplified?: boolean;
}

export interface IrModule {
  readonly exports: ReadonlyMap<string, Func>;
  /** Whether `share` marks every list that has a second reference, so that the others can be changed in place. */
  tracksSharing: boolean;
}

export function newValue(type: IrType): Value {
  return { type, definition: undefined, walk: 0 };
}

export function newResult(type: IrType, definition: Instruction): Value {
  return { type, definition, walk: 0 };
}

export function newBlock(types: readonly IrType[] = []): Block {
  return {
    parameters: types.map(newValue),
    instructions: [],
    terminator: { kind: 'unreachable', args: [] },
    walk: 0,
    number: -1,
  };
}

export function newInstruction(op: Op, args: Value[], types: readonly IrType[], span?: Span): Instruction {
  const instruction: Instruction = { op, args, results: types.map(newValue), span };
  for (const result of instruction.results) result.definition = instruction;
  return instruction;
}

export function constantOf(value: Value): Constant | undefined {
  const op = value.definition?.op;
  return op?.kind === 'const' ? op.value : undefined;
}

export function numberOf(value: Value): number | undefined {
  const constant = constantOf(value);
  return typeof constant === 'number' ? constant : undefined;
}

/** The operands of the primitive that gave this value, if it is the one named. */
export function operandsOf(value: Value, name: string): Value[] | undefined {
  const op = value.definition?.op;
  return op?.kind === 'primitive' && op.name === name ? value.definition?.args : undefined;
}

export function isListOperation(user: Instruction | Terminator | undefined, name: ListOperation): user is Instruction {
  return user !== undefined && 'op' in user && user.op.kind === 'list' && user.op.name === name;
}

/** The operands of the list operation that gave this value, if it is the one named. */
export function listOperandsOf({ definition }: Value, name: ListOperation): Value[] | undefined {
  return isListOperation(definition, name) ? definition.args : undefined;
}

export function listTypeOf({ type }: { readonly type: IrType }): ListType | undefined {
  const target = targetOf(type);
  return target?.kind === 'list' ? target : undefined;
}
