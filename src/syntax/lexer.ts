// Splits source text into tokens and comments. A faulty token is reported and read as what was probably meant.

import * as messages from '../diagnostics/syntax-messages.ts';
import type { Comment, TokenKind } from '../source/token.ts';
import type { ErrorList } from './error-list.ts';
import { TEMPLATE_MARK, unescaped } from './template.ts';
import { TokenList } from './token-list.ts';

export interface Lexed {
  /** The last is of the kind `end`. */
  readonly tokens: TokenList;
  readonly comments: Comment[];
  /** The text ends among the characters of a template. */
  readonly endsInTemplate: boolean;
}

const SPACE = /[\p{White_Space}\u180e\u200b\u2060\ufeff]/u;
const NAME = /[_\p{ID_Start}]\p{ID_Continue}*/uy;
const NUMBER = /\d+(?:\.\d+)?/y;
const NUMBER_LIKE = /(?:[eE][+-]\d|\.\d|\p{ID_Continue})+/uy;
const FOREIGN_SYMBOL = /===|!==|=>|=<|->|\*\*|\+\+|<<|>>>?|<>|\.\.\.?|:=|::|[-+*/%]=/y;
const SYMBOL = /[=!<>]=|&&|\|\||\?[?.]|\|>|[-+*/%<>!.,=:()[\]]/y;
const FOREIGN_QUOTED = /[“”„«][^\n“”»"]*[“”»"]?|[‘’‚´][^\n‘’´']*[‘’´']?/y;
const NOT_ASCII = /[^\0-\x7f]/;

/** Whether `text` can be written as a key without quotes, reserved words aside. */
export function isName(text: string): boolean {
  return matchAt(NAME, text, 0) === text && text === text.normalize('NFC');
}

export function lex(text: string, errors: ErrorList): Lexed {
  return new Lexer(text, errors).run();
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

class Lexer {
  private readonly text: string;
  private readonly errors: ErrorList;
  private readonly tokens: TokenList;
  private readonly comments: Comment[] = [];
  /** For each open brace, where its template starts if it opens an insert. */
  private readonly braces: (number | undefined)[] = [];
  private endsInTemplate = false;
  private at = 0;
  private startsLine = true;
  private knownLineEnd = -1;

  constructor(text: string, errors: ErrorList) {
    this.text = text;
    this.errors = errors;
    this.tokens = new TokenList(text);
  }

  run(): Lexed {
    if (this.text.startsWith('#!')) this.comment();
    while (this.at < this.text.length) this.step();
    this.push('end', 0, '');
    return { tokens: this.tokens, comments: this.comments, endsInTemplate: this.endsInTemplate };
  }

  private step(): void {
    const character = this.text[this.at];
    const next = this.text[this.at + 1];
    if (character === '\n') {
      this.startsLine = true;
      this.at++;
    } else if (character === ' ' || SPACE.test(character)) this.at++;
    else if (character === '/' && next === '/') this.comment();
    else if (character === '/' && next === '*') this.blockComment();
    else if (character === '#') this.hashComment();
    else if (character === '"' || character === "'") this.string(character);
    else if (character === '`') this.templatePiece('template', this.at);
    else if (character === '{' || character === '}') this.brace(character);
    else if (isDigit(character) || (character === '.' && isDigit(next) && !this.followsValue())) this.number();
    else this.nameOrSymbol();
  }

  private push(kind: TokenKind, length: number, text: string): void {
    this.tokens.push({ kind, start: this.at, end: this.at + length, text, startsLine: this.startsLine, partner: -1 });
    this.at += length;
    this.startsLine = false;
  }

  private lineEnd(): number {
    if (this.knownLineEnd < this.at) {
      const found = this.text.indexOf('\n', this.at);
      this.knownLineEnd = found < 0 ? this.text.length : found;
    }
    return this.knownLineEnd;
  }

  private followsValue(): boolean {
    const last = this.tokens.peek(this.tokens.length - 1);
    return last?.end === this.at && ['name', 'string', ')', ']', '}'].includes(last.kind);
  }

  private comment(): void {
    const end = this.lineEnd();
    this.comments.push({ start: this.at, end, startsLine: this.startsLine });
    this.at = end;
  }

  private hashComment(): void {
    this.errors.add(this.at, this.at + 1, messages.hashComment);
    this.at = this.lineEnd();
  }

  private blockComment(): void {
    this.errors.add(this.at, this.at + 2, messages.blockComment);
    const close = this.text.indexOf('*/', this.at + 2);
    this.at = close < 0 ? this.lineEnd() : close + 2;
  }

  private string(quote: string): void {
    const rest = this.text.slice(this.at + 1, this.lineEnd());
    const length = rest.indexOf(quote);
    if (length >= 0) {
      this.push('string', length + 2, rest.slice(0, length));
      return;
    }
    // What ends the line probably belongs to the code around the string.
    let end = rest.search(/(?<=["'“”‘’])[,)\]}]/);
    if (end < 0) end = rest.length;
    while (end > 0 && ' ,)]}'.includes(rest[end - 1])) end--;
    const content = rest.slice(0, end);
    const before = this.text.slice(this.text.lastIndexOf('\n', this.at) + 1, this.at + 1);
    this.errors.addDerailing(this.at, this.at + 1 + end, messages.unclosedString(quote, content, before));
    this.push('string', end + 1, content);
  }

  private brace(character: '{' | '}'): void {
    this.push(character, 1, character);
    if (character === '{') this.braces.push(undefined);
    else {
      const template = this.braces.pop();
      if (template !== undefined) this.templatePiece('template rest', template);
    }
  }

  private templatePiece(kind: 'template' | 'template rest', opening: number): void {
    const { text } = this;
    const start = kind === 'template' ? this.at + 1 : this.at;
    const badEscapes: RegExpExecArray[] = [];
    TEMPLATE_MARK.lastIndex = start;
    let mark = TEMPLATE_MARK.exec(text);
    for (; mark?.[0].startsWith('\\'); mark = TEMPLATE_MARK.exec(text)) {
      if (unescaped(mark[0]) === undefined) badEscapes.push(mark);
    }
    if (!mark) {
      this.endsInTemplate = true;
      this.errors.addDerailing(opening, opening + 1, messages.unclosedTemplate);
      this.push(kind, text.length - this.at, text.slice(start));
      return;
    }
    for (const { 0: written, index } of badEscapes) {
      this.errors.add(index, index + written.trimEnd().length, messages.unknownEscape(written));
    }
    const isLast = mark[0] === '`';
    this.push(kind, mark.index + Number(isLast) - this.at, text.slice(start, mark.index));
    if (isLast) return;
    this.braces.push(opening);
    this.push('${', 2, '${');
  }

  private number(): void {
    const written = matchAt(NUMBER_LIKE, this.text, this.at) ?? '';
    const valid = written === matchAt(NUMBER, this.text, this.at);
    if (!valid) this.errors.add(this.at, this.at + written.length, messages.badNumber(written));
    this.push('number', written.length, valid ? written : '0');
  }

  private nameOrSymbol(): void {
    const { text, at } = this;
    const name = matchAt(NAME, text, at);
    if (name) {
      this.push('name', name.length, NOT_ASCII.test(name) ? name.normalize('NFC') : name);
      return;
    }
    const foreign = matchAt(FOREIGN_SYMBOL, text, at);
    const symbol = foreign ?? matchAt(SYMBOL, text, at);
    if (symbol) {
      this.push(foreign ? 'foreign' : (symbol as TokenKind), symbol.length, symbol);
      return;
    }
    const quoted = matchAt(FOREIGN_QUOTED, text, at);
    if (quoted) {
      this.errors.add(at, at + quoted.length, messages.foreignQuotes(quoted));
      this.push('string', quoted.length, quoted.slice(1, -1));
      return;
    }
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    this.push('foreign', character.length, character);
  }
}
