// The syntax tree: the program as it was written.

import type { Span } from './source.ts';

export type Expression =
  NumberLiteral | StringLiteral | Name | RecordLiteral | ListLiteral | Group | Member | Call | Unary | Binary;

export interface NumberLiteral {
  readonly kind: 'number';
  readonly span: Span;
  readonly value: number;
}

/** Adjacent strings are one literal. */
export interface StringLiteral {
  readonly kind: 'string';
  readonly span: Span;
  readonly value: string;
}

/** Reserved words (`if`, `import`, `self`, `true`, `false`, `null`) are names too. */
export interface Name {
  readonly kind: 'name';
  readonly span: Span;
  /** In NFC. */
  readonly text: string;
}

/** A key, parameter or argument name where it is written. */
export interface Label {
  readonly span: Span;
  readonly text: string;
}

export interface RecordLiteral {
  readonly kind: 'record';
  readonly span: Span;
  /** Empty if the record has none. */
  readonly name: string;
  readonly fields: readonly Field[];
}

export type Field = DataField | MethodField;

export interface DataField {
  readonly kind: 'data';
  readonly span: Span;
  readonly key: Label;
  readonly value: Expression;
  /** The comment lines right above the field, without their slashes. */
  readonly doc: string | undefined;
}

/** The key of the nameless method. No program can spell it, since a string holds no line end. */
export const CALL_KEY = '\n';

export interface MethodField {
  readonly kind: 'method';
  readonly span: Span;
  /** For a nameless method the text is `CALL_KEY` and the span is its opening bracket. */
  readonly key: Label;
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
  readonly doc: string | undefined;
}

export interface Parameter {
  readonly name: Label;
  readonly fallback: Expression | undefined;
}

export interface ListLiteral {
  readonly kind: 'list';
  readonly span: Span;
  readonly items: readonly Expression[];
}

/** Parentheses, kept because they matter on the right of `|>`. */
export interface Group {
  readonly kind: 'group';
  readonly span: Span;
  readonly inner: Expression;
}

export interface Member {
  readonly kind: 'member';
  readonly span: Span;
  readonly target: Expression;
  readonly key: Label;
}

export interface Call {
  readonly kind: 'call';
  readonly span: Span;
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

export interface Argument {
  readonly name: Label | undefined;
  readonly value: Expression;
}

export interface Unary {
  readonly kind: 'unary';
  readonly span: Span;
  readonly operator: '-' | '!';
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | '&&' | '||' | '??' | '|>';

/** Chains nest to the left and can be very long, so walk the left side with a loop. */
export interface Binary {
  readonly kind: 'binary';
  readonly span: Span;
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}
