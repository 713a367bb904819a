// The types by which the generator keeps most programs from failing. Two types are the same only if they are one object.

export type Type =
  Scalar | ListType | DictType | RecordType | FunctionType | UnionType | MaybeType | ChainType | TreeType;

export interface Scalar {
  /** An index is a small whole number, not negative. */
  readonly kind: 'number' | 'index' | 'string' | 'boolean' | 'any';
}

export interface ListType {
  readonly kind: 'list';
  readonly item: Type;
}

export interface DictType {
  readonly kind: 'dict';
  readonly key: Type;
  readonly value: Type;
  /** The expression for an empty one. */
  readonly empty: string;
}

export interface Binding<Of extends Type = Type> {
  readonly name: string;
  readonly type: Of;
}

export interface RecordType {
  readonly kind: 'record';
  readonly name: string;
  readonly data: readonly Binding[];
  readonly methods: readonly Binding<FunctionType>[];
  /** Whether it has `step()`, which gives an update of `self`. */
  readonly steps: boolean;
}

export interface FunctionType {
  readonly kind: 'function';
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** Each variant has a field that marks it, and a test for that field. */
export interface UnionType {
  readonly kind: 'union';
  readonly variants: readonly { readonly type: RecordType; readonly tag: string; test(value: string): string }[];
}

export interface MaybeType {
  readonly kind: 'maybe';
  readonly inner: Type;
}

/** A hand-made list. The names of its helpers end with `id`. */
export interface ChainType {
  readonly kind: 'chain';
  readonly id: string;
  readonly item: Type;
  readonly itemKey: string;
  readonly nextKey: string;
  readonly endTag: string;
  readonly cellTag: string;
  /** More fields for each cell, each with a comma in front. */
  readonly extras: string;
  isEnd(value: string): string;
}

/** A search tree of numbers. */
export interface TreeType {
  readonly kind: 'tree';
  readonly id: string;
}

export const NUMBER: Type = { kind: 'number' };
export const INDEX: Type = { kind: 'index' };
export const STRING: Type = { kind: 'string' };
export const BOOLEAN: Type = { kind: 'boolean' };
export const ANY: Type = { kind: 'any' };

const lists = new WeakMap<Type, ListType>();

export function listOf(item: Type): ListType {
  const type = lists.get(item) ?? { kind: 'list', item };
  lists.set(item, type);
  return type;
}

export function fits(type: Type, wanted: Type): boolean {
  if (type === wanted || wanted === ANY || (type === INDEX && wanted === NUMBER)) return true;
  return wanted.kind === 'maybe' && fits(type, wanted.inner);
}

export const isNumeric = (type: Type): boolean => type === NUMBER || type === INDEX;
