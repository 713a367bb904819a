// The core language: Y with names resolved, fields in evaluation order and special forms spelt out.

import type { ArithmeticOperator, ComparisonOperator } from '../source/ast.ts';
import type { Span } from '../source/source.ts';

export interface Global {
  readonly name: string;
  /** A `value` is written before any read. The others start unset; a `dynamic` one changes with `provide`. */
  readonly role: 'value' | 'lazy' | 'dynamic';
}

export interface Variable {
  readonly id: number;
  readonly name: string;
  /** Where the program names it. */
  readonly span?: Span;
  /** Set when a method reads a variable that is defined only once, which then needs no capturing. */
  global: Global | undefined;
}

export interface Parameter {
  readonly variable: Variable;
  /** Takes the method's receiver and the parameters before this one. */
  fallback: Method | undefined;
}

export interface Method {
  readonly id: number;
  readonly name: string;
  readonly span: Span;
  readonly doc: string | undefined;
  /** Absent for a method that reads nothing from the record it is called on. */
  readonly receiver: Variable | undefined;
  readonly parameters: readonly Parameter[];
  /** Holds the variables that the body reads from outside. */
  readonly literal: Literal | undefined;
  body: Core;
  /** The body of a file that is evaluated at most once. */
  readonly runsOnce?: boolean;
  /** A part of a long list literal, which is not worth optimising. */
  readonly isBulk?: boolean;
  /** It works out a parameter's default. */
  readonly isDefault?: boolean;
}

export type LiteralMember = { readonly key: string; readonly span: Span; readonly doc: string | undefined } & (
  | { readonly kind: 'data' }
  | { readonly kind: 'method'; readonly method: Method }
  /** A data field of a library file, evaluated wherever it is read. */
  | { readonly kind: 'constant'; readonly value: () => Core }
);

export interface Literal {
  readonly id: number;
  readonly name: string;
  readonly span: Span;
  readonly members: LiteralMember[];
  readonly captures: Set<Variable>;
  /** It is the value of a file of the library. */
  isModule?: boolean;
  /** The export for which it copies some fields of a JavaScript object. */
  readonly projects?: string;
}

export interface FieldValue {
  readonly key: string;
  readonly value: Core;
  /** The value is a cell that will hold the field. */
  readonly late?: boolean;
}

export interface Argument {
  readonly name: string | undefined;
  readonly value: Core;
}

export interface Binding {
  /** Absent when only the effect matters. */
  readonly variable: Variable | undefined;
  readonly value: Core;
}

export interface Arm {
  readonly condition: Core;
  /** The arm is taken when the condition is false. */
  readonly negated: boolean;
  readonly body: Core;
}

/** For an expression that can call a method, `start` is where it starts, if that is not where its span does. */
export type Core = { readonly span: Span; readonly start?: number } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'constant'; readonly value: boolean | null }
  | { readonly kind: 'variable'; readonly variable: Variable; readonly isWritten?: boolean }
  | { readonly kind: 'block'; readonly bindings: readonly Binding[]; readonly result: Core }
  | { readonly kind: 'if'; readonly written: string; readonly arms: readonly Arm[]; readonly otherwise: Core }
  | { readonly kind: 'unary'; readonly operator: '-' | '!'; readonly operand: Core }
  | {
      readonly kind: 'binary';
      readonly operator: ArithmeticOperator | ComparisonOperator;
      readonly left: Core;
      readonly right: Core;
    }
  | { readonly kind: 'coalesce'; readonly left: Core; readonly right: Core }
  | { readonly kind: 'list'; readonly items: readonly Core[] }
  /** A record under construction leaves out the data fields that the method being called cannot reach. */
  | { readonly kind: 'record'; readonly literal: Literal; readonly fields: readonly FieldValue[] }
  | { readonly kind: 'library'; readonly file: string }
  | { readonly kind: 'member'; readonly target: Core; readonly key: string }
  | {
      readonly kind: 'invoke';
      readonly target: Core;
      readonly key: string;
      readonly arguments: readonly Argument[];
      /** The variable that is called, for errors. */
      readonly calleeName?: string;
      readonly keySpan?: Span;
    }
  | { readonly kind: 'call'; readonly method: Method; readonly arguments: readonly Argument[] }
  /** A method with no receiver, as a callable record. */
  | { readonly kind: 'function'; readonly method: Method }
  /** With `forwardTo`, the patch's methods are called on that record. */
  | {
      readonly kind: 'update';
      readonly base: Core;
      readonly patch: Literal;
      readonly fields: readonly FieldValue[];
      readonly forwardTo: Core | undefined;
      /** The patch may add keys, and its name, if it has one, becomes the result's. */
      readonly derives?: boolean;
    }
  /** A binder for the method `key` as `base` has it. See binders.ts. */
  | { readonly kind: 'inherited'; readonly base: Core; readonly key: string }
  /** Its own position, or as the whole default of a parameter that of the call. */
  | { readonly kind: 'here' }
  | { readonly kind: 'intrinsic'; readonly name: string; readonly arguments: readonly Core[] }
  | { readonly kind: 'host'; readonly name: string; readonly arguments: readonly Core[] }
  | {
      readonly kind: 'expect';
      readonly wanted: string;
      readonly value: Core;
      readonly callee: string;
      readonly parameter: string;
    }
  /** Reads the cell of a late field, which fails if it has not been filled. */
  | { readonly kind: 'late'; readonly cell: Core; readonly key: string }
  | { readonly kind: 'store'; readonly global: Global; readonly value: Core }
  /** The global's value if it is set. For a context, that must be of the same kind as `otherwise`. */
  | { readonly kind: 'provided'; readonly global: Global; readonly otherwise: Core; readonly isContext: boolean }
  | { readonly kind: 'provide'; readonly global: Global; readonly value: Core; readonly body: Core }
  /** Bookkeeping that would hide from the checker that `plain` is reached with no condition. */
  | { readonly kind: 'tracked'; readonly plain: Core; readonly tracked: Core }
);

export type CoreOf<Kind extends Core['kind']> = Extract<Core, { kind: Kind }>;

export function requiredCount(method: Method): number {
  return method.parameters.filter(({ fallback }) => !fallback).length;
}
