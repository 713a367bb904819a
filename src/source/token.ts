// What the lexer hands to the parser.

import type { BinaryOperator } from './ast.ts';

export type Opener = '(' | '[' | '{' | '${';
export type Closer = ')' | ']' | '}';

export type TokenKind =
  | 'number'
  | 'string'
  /** From the opening backtick to the first insert or the end. */
  | 'template'
  /** From an insert to the next or the end. */
  | 'template rest'
  | 'name'
  | Opener
  | Closer
  | BinaryOperator
  | '!'
  | '.'
  | '?.'
  | ','
  | '='
  | ':'
  /** A symbol that Y lacks, such as `=>`. The parser explains it, since it knows what stands around it. */
  | 'foreign'
  | 'end';

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** A name in NFC, a string or template without its quotes, anything else as written. */
  readonly text: string;
  readonly startsLine: boolean;
  /** For an opening bracket, the index of the token that closes it. */
  readonly partner: number;
}

export interface Comment {
  readonly start: number;
  readonly end: number;
  readonly startsLine: boolean;
}

export const CLOSER_OF: Readonly<Record<Opener, Closer>> = { '(': ')', '[': ']', '{': '}', '${': '}' };

export const RESERVED_WORDS: ReadonlySet<string> = new Set(['if', 'import', 'self', 'true', 'false', 'null']);

export function isOpener(kind: TokenKind): kind is Opener {
  return kind === '(' || kind === '[' || kind === '{' || kind === '${';
}

export function isCloser(kind: TokenKind): kind is Closer {
  return kind === ')' || kind === ']' || kind === '}';
}
