// The syntax tree: the program as it was written.

import type { Span } from './source.ts';

export type Expression =
  | NumberLiteral
  | StringLiteral
  | Template
  | Name
  | RecordLiteral
  | Block
  | ListLiteral
  | Group
  | Member
  | Call
  | Unary
  | Binary;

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

export interface Template {
  readonly kind: 'template';
  readonly span: Span;
  /** What stands before, between and after the inserts, as it is written. */
  readonly pieces: readonly string[];
  /** The strings that the pieces stand for. */
  readonly texts: readonly string[];
  readonly inserts: readonly Expression[];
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
  readonly items: readonly Item[];
  /** One for each key, so those of the patterns too. */
  readonly fields: readonly Field[];
}

/** A let-record that ends with its result. */
export interface Block extends Omit<RecordLiteral, 'kind'> {
  readonly kind: 'block';
  /** The last item. */
  readonly result: Bare;
}

export type Braces = RecordLiteral | Block;

/** What is written between the commas of a record or block. */
export type Item = Field | Pattern | Bare;

/** An item that is evaluated when its record or block is. */
export type Step = Exclude<Item, MethodField>;

export type Field = DataField | MethodField;

export interface Bare {
  readonly kind: 'bare';
  readonly span: Span;
  readonly value: Expression;
}

/** `{a, b} = value` */
export interface Pattern {
  readonly kind: 'pattern';
  readonly span: Span;
  /** The names with their braces. */
  readonly namesSpan: Span;
  readonly fields: readonly DataField[];
  readonly value: Expression;
}

export interface DataField {
  readonly kind: 'data';
  readonly span: Span;
  readonly key: Label;
  readonly value: Expression;
  /** The comment lines right above the field, without their slashes. */
  readonly doc: string | undefined;
  /** The pattern that lists it. Its value is then a member of the pattern's, which must be evaluated only once. */
  readonly pattern?: Pattern;
}

/** The key of the nameless method. No program can spell it, since a string holds no line end. */
export const CALL_KEY = '\n';

export interface MethodField {
  readonly kind: 'method';
  readonly span: Span;
  /** For a nameless method the text is `CALL_KEY` and the span is its opening bracket. */
  readonly key: Label;
  readonly parameters: readonly Parameter[];
  /** Just after their closing bracket. */
  readonly parametersEnd: number;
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
  /** Written with `?.`. */
  readonly isOptional: boolean;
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
