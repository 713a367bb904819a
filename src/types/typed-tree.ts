// What inference makes of a method for one set of argument types. Every member is found and every check spelt out.

import type { Global, Method } from '../core/tree.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Problem } from '../diagnostics/type-errors.ts';
import type { Span } from '../source/source.ts';
import type { Atom, Cell, List, Reader, Shape, Type, Unknown, World } from './atoms.ts';

/** A type that holds for the value at a path, such as a parameter's field. */
export type Fact = readonly [path: string, type: Type];

/** The result of one step. A local whose type has a single value needs no step. */
export interface Local {
  readonly type: Type;
  /** The same for locals that are known to hold the same value. */
  path: string;
  readonly operation?: Operation;
  /** How the value depends on the type of another, so that a test of this one narrows that one. */
  cases?: { readonly subject: Operand; readonly arms: readonly (readonly [subject: Type, result: Type])[] };
  /** The arms of the `if` that gave the value, with what was known in each. */
  branches?: readonly { readonly value: Operand; readonly facts: readonly Fact[] }[];
}

/** A local, where it is known to have one of these atoms. */
export interface Operand {
  readonly local: Local;
  readonly type: Type;
}

export interface Block {
  readonly steps: readonly Local[];
  /** Absent if the end is never reached. */
  readonly result: Operand | undefined;
}

export interface Storage {
  readonly global: Global;
  readonly cell: Cell;
}

export interface IfArm {
  readonly test: Block;
  readonly negated: boolean;
  readonly body: Block;
}

export interface MatchArm {
  readonly type: Type;
  readonly body: Block;
}

export type Operation =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'text'; readonly value: string }
  | { readonly kind: 'if'; readonly arms: readonly IfArm[]; readonly otherwise: Block }
  | { readonly kind: 'match'; readonly subject: Operand; readonly arms: readonly MatchArm[] }
  /** A match whose arms are all known values. */
  | { readonly kind: 'table'; readonly subject: Operand; readonly rows: readonly (readonly [Type, Atom])[] }
  | { readonly kind: 'make'; readonly shape: Shape; readonly values: readonly Operand[] }
  | { readonly kind: 'slot'; readonly target: Operand; readonly shape: Shape; readonly index: number }
  | { readonly kind: 'writeCell'; readonly target: Operand; readonly shape: Shape; readonly value: Operand }
  | {
      readonly kind: 'call';
      readonly callee: Instance;
      readonly arguments: readonly Operand[];
      readonly span: Span;
      readonly isTail: boolean;
    }
  | { readonly kind: 'primitive'; readonly name: string; readonly arguments: readonly Operand[] }
  | { readonly kind: 'list'; readonly name: string; readonly list: List; readonly arguments: readonly Operand[] }
  | { readonly kind: 'host'; readonly name: string; readonly arguments: readonly Operand[] }
  /** A value of the channel's type as an extern, and back. */
  | { readonly kind: 'hold' | 'held'; readonly channel: Cell; readonly value: Operand }
  | { readonly kind: 'readGlobal'; readonly storage: Storage }
  | { readonly kind: 'writeGlobal'; readonly storage: Storage; readonly value: Operand }
  | { readonly kind: 'provide'; readonly storage: Storage; readonly value: Operand; readonly body: Block }
  /** `attempt` is a single call. */
  | { readonly kind: 'rescue'; readonly attempt: Block; readonly message: Local; readonly handler: Block }
  | { readonly kind: 'raise'; readonly message: Operand; readonly span: Span }
  /** The number by which the glue knows this place, or in the library that of the user's call. */
  | { readonly kind: 'site'; readonly span: Span }
  /** Only while checking: what the host may do, such as call a handler. */
  | { readonly kind: 'suppose'; readonly body: Block }
  /** Only while finding uses: a field, written `.key`, or a kind is asked of a value, or it is `read` from its parent. */
  | { readonly kind: 'use'; readonly unknown: Unknown; readonly use: string }
  | { readonly kind: 'warn'; readonly message: string; readonly hint: string; readonly span: Span }
  | Fault;

/** A type error, which is raised if the program gets here. */
export interface Fault {
  readonly kind: 'fault';
  readonly problem: () => Problem;
  /** The values that the message describes, in order. At run time it names the kind that each really has. */
  readonly subjects: readonly Operand[];
  readonly span: Span;
}

/** A method, specialised. */
export interface Instance extends Reader {
  readonly id: number;
  readonly method: Method;
  readonly world: World;
  /** Inference made it to pass values from one world to the other. */
  readonly isBridge: boolean;
  /** The receiver, if there is one, comes first. */
  readonly parameters: readonly Cell[];
  readonly result: Cell;
  /** Empty until it is found that the method can fail or have an effect. A cell, so that readers hear of that. */
  readonly effects: Cell;
  inputs: readonly Local[];
  body: Block;
  warnings: Diagnostic[];
  /** The dicts that it makes, and whether each is hashed. */
  dicts: boolean[];
  /** Only while checking. */
  observations: Observation[];
}

/** The type of a name or key in the source, or of the value that a key is looked up in. */
export interface Observation {
  readonly span: Span;
  readonly value?: Type;
  readonly member?: { readonly target: Type; readonly key: string };
}

export function isLibrary(span: Span): boolean {
  return span.source.origin === 'library';
}

export function blocksOf(operation: Operation): Block[] {
  switch (operation.kind) {
    case 'if':
      return [...operation.arms.flatMap((arm) => [arm.test, arm.body]), operation.otherwise];
    case 'match':
      return operation.arms.map((arm) => arm.body);
    case 'provide':
    case 'suppose':
      return [operation.body];
    case 'rescue':
      return [operation.attempt, operation.handler];
    default:
      return [];
  }
}

/** Every operation in a block, at any depth. */
export function operationsIn(block: Block): Operation[] {
  const found: Operation[] = [];
  const blocks = [block];
  for (const { steps } of blocks) {
    for (const { operation } of steps) {
      if (!operation) continue;
      found.push(operation);
      for (const inner of blocksOf(operation)) blocks.push(inner);
    }
  }
  return found;
}

export function calleesOf(instance: Instance): Instance[] {
  return operationsIn(instance.body).flatMap((operation) => (operation.kind === 'call' ? [operation.callee] : []));
}
