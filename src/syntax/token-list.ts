// The tokens of a file, as rows of numbers. An object for each would take the most memory of any phase.

import type { Token, TokenKind } from '../source/token.ts';
import { remember } from '../support/collections.ts';

/** A row has the kind with `startsLine` in its low bit, then the start, the end and the partner. */
const ROW = 4;
const PARTNER = 3;

const kinds: TokenKind[] = [];
const kindNumbers = new Map<TokenKind, number>();

export class TokenList {
  length = 0;
  private readonly source: string;
  private rows = new Int32Array(64 * ROW);
  /** The texts that are not as the source has them. */
  private readonly texts = new Map<number, string>();

  constructor(source: string) {
    this.source = source;
  }

  push({ kind, start, end, text, startsLine, partner }: Token): void {
    const at = this.length * ROW;
    if (at === this.rows.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.rows);
      this.rows = larger;
    }
    const { rows } = this;
    rows[at] = 2 * numberFor(kind) + Number(startsLine);
    rows[at + 1] = start;
    rows[at + 2] = end;
    rows[at + PARTNER] = partner;
    if (text !== this.written(kind, start, end)) this.texts.set(this.length, text);
    this.length++;
  }

  pop(): Token {
    const token = this.get(this.length - 1);
    this.texts.delete(--this.length);
    return token;
  }

  setPartner(index: number, partner: number): void {
    this.rows[index * ROW + PARTNER] = partner;
  }

  /** Gives nothing outside the list. */
  kindAt(index: number): TokenKind | undefined {
    return index >= 0 && index < this.length ? kinds[this.rows[index * ROW] >> 1] : undefined;
  }

  /** 0 before the first token. */
  endAt(index: number): number {
    return index < 0 ? 0 : this.rows[index * ROW + 2];
  }

  get(index: number): Token {
    const kind = this.kindAt(index);
    if (!kind) throw new Error(`there is no token ${index}`);
    const { rows } = this;
    const at = index * ROW;
    const start = rows[at + 1];
    const end = rows[at + 2];
    const text = this.texts.get(index) ?? this.written(kind, start, end);
    return { kind, start, end, text, startsLine: (rows[at] & 1) === 1, partner: rows[at + PARTNER] };
  }

  /** Gives nothing outside the list. */
  peek(index: number): Token | undefined {
    return this.kindAt(index) && this.get(index);
  }

  *[Symbol.iterator](): Generator<Token> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  private written(kind: TokenKind, start: number, end: number): string {
    return kind === 'string' ? this.source.slice(start + 1, end - 1) : this.source.slice(start, end);
  }
}

function numberFor(kind: TokenKind): number {
  return remember(kindNumbers, kind, () => kinds.push(kind) - 1);
}
