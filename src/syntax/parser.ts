// Turns tokens into the syntax tree. Only brackets recurse. After an error it resumes at the next comma.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import * as messages from '../diagnostics/syntax-messages.ts';
import type {
  Argument,
  Bare,
  BinaryOperator,
  Braces,
  Expression,
  Field,
  Item,
  Label,
  Parameter,
  Pattern,
} from '../source/ast.ts';
import { CALL_KEY } from '../source/ast.ts';
import { newBraces, newPattern } from '../source/braces.ts';
import { MAX_FIELDS, MAX_FILE_BYTES, MAX_PARAMETERS } from '../source/limits.ts';
import type { Source, Span } from '../source/source.ts';
import { type Comment, isOpener, RESERVED_WORDS, type Token, type TokenKind } from '../source/token.ts';
import { pairBrackets } from './brackets.ts';
import { docCommentAbove } from './doc-comments.ts';
import { ErrorList } from './error-list.ts';
import {
  type Expectation,
  explainUnexpected,
  isMeantAsField,
  type Sequence,
  startsElement,
  statementAt,
} from './habits.ts';
import { lex } from './lexer.ts';
import { templateTexts } from './template.ts';
import { TokenList } from './token-list.ts';

export interface LenientParse {
  /** A missing expression is a name whose text is empty, and so is the key of a member cut off after its dot. */
  readonly tree: Expression;
  readonly comments: readonly Comment[];
  readonly diagnostics: Diagnostic[];
}

/** There is a tree exactly when there are no diagnostics. */
export function parse(source: Source): { tree: Expression | undefined; diagnostics: Diagnostic[] } {
  const { tree, diagnostics } = parseLeniently(source);
  return { tree: diagnostics.length === 0 ? tree : undefined, diagnostics };
}

/** Gives a tree whatever the text, for an editor. */
export function parseLeniently(source: Source): LenientParse {
  const errors = new ErrorList(source);
  const tooLarge = source.text.length > MAX_FILE_BYTES;
  if (tooLarge) errors.addDerailing(0, 0, messages.fileTooLarge);
  const { tokens, comments } = lex(tooLarge ? '' : source.text, errors);
  const paired = pairBrackets(source, tokens, errors) ?? onlyEnd(source, tokens);
  const tree = new Parser(source, paired, comments, errors).file();
  return { tree, comments, diagnostics: errors.finish() };
}

function onlyEnd({ text }: Source, tokens: TokenList): TokenList {
  const list = new TokenList(text);
  list.push(tokens.pop());
  return list;
}

const COMPARISON = 4;
const PIPE = 5;

/** A higher number binds more tightly. */
export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  '??': 1,
  '||': 2,
  '&&': 3,
  '==': COMPARISON,
  '!=': COMPARISON,
  '<': COMPARISON,
  '<=': COMPARISON,
  '>': COMPARISON,
  '>=': COMPARISON,
  '|>': PIPE,
  '+': 6,
  '-': 6,
  '*': 7,
  '/': 7,
  '%': 7,
};

function isBinaryOperator(kind: TokenKind): kind is BinaryOperator {
  return kind in PRECEDENCE;
}

class Parser {
  private readonly source: Source;
  private readonly tokens: TokenList;
  private readonly comments: readonly Comment[];
  private readonly errors: ErrorList;
  private index = 0;
  /** Where the field, item, argument or parameter being read starts. */
  private elementStart = 0;
  /** Set from an error until the next element, to keep quiet about what follows from it. */
  private recovering = false;

  constructor(source: Source, tokens: TokenList, comments: readonly Comment[], errors: ErrorList) {
    this.source = source;
    this.tokens = tokens;
    this.comments = comments;
    this.errors = errors;
  }

  file(): Expression {
    const tree = this.expression();
    if (this.token.kind !== 'end') this.unexpected('end');
    return tree;
  }

  private get token(): Token {
    return this.tokens.get(this.index);
  }

  private at(kind: TokenKind, ahead = 0): boolean {
    return this.tokens.kindAt(this.index + ahead) === kind;
  }

  private take(): Token {
    return this.tokens.get(this.index++);
  }

  private accept(kind: TokenKind): boolean {
    const found = this.at(kind);
    if (found) this.index++;
    return found;
  }

  /** From `start` to the end of the last token taken. */
  private spanFrom(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.tokens.endAt(this.index - 1)) };
  }

  private report(place: { start: number; end: number }, message: messages.Message): void {
    if (!this.recovering && this.errors.trustsStructure) this.errors.add(place.start, place.end, message);
  }

  private unexpected(expected: Expectation): void {
    if (!this.recovering && this.errors.trustsStructure) {
      const { source, tokens, index, elementStart } = this;
      const { start, end, message } = explainUnexpected({ text: source.text, tokens, index, elementStart, expected });
      this.errors.add(start, end, message);
    }
    this.recovering = true;
  }

  private missing(expected: Expectation): Label {
    this.unexpected(expected);
    return { span: this.spanFrom(this.tokens.endAt(this.index - 1)), text: '' };
  }

  private expression(weakest = 1): Expression {
    let left = this.unary();
    let previous = Number.POSITIVE_INFINITY;
    for (let operator = this.token.kind; isBinaryOperator(operator); operator = this.token.kind) {
      const precedence = PRECEDENCE[operator];
      if (precedence < weakest) break;
      const operatorSpan = this.spanFrom(this.take().start);
      if (previous === COMPARISON && precedence === COMPARISON) this.report(operatorSpan, messages.chainedComparison);
      if (previous === PIPE && precedence > PIPE) this.report(operatorSpan, messages.arithmeticAfterPipe(operator));
      const right = operator === '|>' ? this.postfix() : this.expression(precedence + 1);
      left = { kind: 'binary', span: this.spanFrom(left.span.start), operator, operatorSpan, left, right };
      previous = precedence;
    }
    return left;
  }

  private unary(): Expression {
    const first = this.index;
    while (this.at('-') || this.at('!')) this.index++;
    const last = this.index - 1;
    let operand = this.postfix();
    for (let index = last; index >= first; index--) {
      const { kind, start } = this.tokens.get(index);
      operand = { kind: 'unary', span: this.spanFrom(start), operator: kind === '-' ? '-' : '!', operand };
    }
    return operand;
  }

  private postfix(): Expression {
    let target = this.primary();
    const { start } = target.span;
    for (;;) {
      if (this.at('.') || this.at('?.')) {
        const isOptional = this.take().kind === '?.';
        const key = this.memberKey();
        target = { kind: 'member', span: this.spanFrom(start), target, key, isOptional };
      } else if (this.at('(') && !(this.token.startsLine && startsElement(this.tokens, this.index, 'fields'))) {
        const list = this.arguments(target);
        target = { kind: 'call', span: this.spanFrom(start), callee: target, arguments: list };
      } else return target;
    }
  }

  private memberKey(): Label {
    // In `a = b.⏎ c = 1`, as it stands while someone types, `c` starts the next field.
    const cutOff = this.token.startsLine && startsElement(this.tokens, this.index, 'fields');
    return !cutOff && (this.at('name') || this.at('string')) ? this.label() : this.missing('member');
  }

  private primary(): Expression {
    const { kind, start, text } = this.token;
    switch (kind) {
      case 'number':
        this.index++;
        return { kind, span: this.spanFrom(start), value: Number(text) };
      case 'string': {
        const { span, text: value } = this.label();
        return { kind, span, value };
      }
      case 'template':
        return this.template();
      case 'name':
        if (this.at('{', 1)) {
          this.refuseStatement();
          return this.record(start, this.binder('record').text);
        }
        this.index++;
        return { kind, span: this.spanFrom(start), text };
      case '{':
        return this.record(start, '');
      case '[': {
        const items = this.sequence('items', () => this.expression());
        return { kind: 'list', span: this.spanFrom(start), items };
      }
      case '(': {
        const inner = this.enclosed('group');
        return { kind: 'group', span: this.spanFrom(start), inner };
      }
      default:
        return { kind: 'name', ...this.missing('expression') };
    }
  }

  /** `try {…} catch` and `import {…} from` start as named records do. */
  private refuseStatement(): void {
    const message = statementAt(this.tokens, this.index);
    if (!message) return;
    this.report(this.token, message);
    this.recovering = true;
  }

  private template(): Expression {
    const { start, text } = this.take();
    const pieces = [text];
    const inserts: Expression[] = [];
    while (this.at('${')) {
      inserts.push(this.enclosed('insert'));
      pieces.push(this.at('template rest') ? this.take().text : '');
    }
    return { kind: 'template', span: this.spanFrom(start), pieces, texts: templateTexts(pieces), inserts };
  }

  /** The one expression between an opening bracket and its partner. */
  private enclosed(within: 'group' | 'insert'): Expression {
    const { partner } = this.take();
    const outerStart = this.elementStart;
    this.elementStart = this.index;
    const inner = this.expression();
    if (this.index !== partner) this.unexpected(within);
    this.index = partner + 1;
    this.elementStart = outerStart;
    return inner;
  }

  /** A name, or a run of adjacent strings. */
  private label(): Label {
    const { kind, start, text: first } = this.take();
    let text = first;
    while (kind === 'string' && this.at('string') && !startsElement(this.tokens, this.index, 'fields')) {
      text += this.take().text;
    }
    return { span: this.spanFrom(start), text };
  }

  /** A name that the program gives to something. */
  private binder(role: messages.NameRole): Label {
    const label = this.label();
    if (RESERVED_WORDS.has(label.text)) this.report(label.span, messages.reservedWord(label.text, role));
    return label;
  }

  /** Reads from an opening bracket to its partner. */
  private sequence<Element>(what: Sequence, readElement: () => Element | undefined): Element[] {
    const { partner } = this.take();
    const { elementStart, recovering } = this;
    const elements: Element[] = [];
    while (this.index < partner) {
      this.elementStart = this.index;
      this.recovering = recovering;
      const element = readElement();
      if (element !== undefined) elements.push(element);
      if (this.index === partner || this.accept(',')) continue;
      this.unexpected(what);
      this.skipToNextElement(what, partner);
    }
    this.index = partner + 1;
    this.elementStart = elementStart;
    this.recovering = recovering;
    // An array that has grown keeps room for more.
    return elements.slice();
  }

  private skipToNextElement(what: Sequence, end: number): void {
    while (this.index < end) {
      const { kind, text, partner, startsLine } = this.token;
      if (startsLine && this.index > this.elementStart && startsElement(this.tokens, this.index, what)) return;
      this.index = (isOpener(kind) ? partner : this.index) + 1;
      if (kind === ',' || (kind === 'foreign' && text === ';')) return;
    }
  }

  private record(start: number, name: string): Expression {
    const items = this.sequence('fields', () => this.item());
    const braces = newBraces(this.spanFrom(start), name, items);
    const isPlain = braces.fields === items;
    const counted = isPlain
      ? items
      : items.flatMap((item): readonly Item[] => (item.kind === 'pattern' ? item.fields : [item]));
    const extra = counted.at(MAX_FIELDS);
    if (extra) this.report('key' in extra ? extra.key.span : extra.span, messages.tooManyFields(counted.length));
    if (!isPlain) this.checkBareItems(braces);
    return braces;
  }

  /** In `{x, y, z}` one error says it all. */
  private checkBareItems({ kind, name, items }: Braces): void {
    const isBlock = kind === 'block';
    const bare = items.filter((item): item is Bare => item.kind === 'bare' && item.span.end > item.span.start);
    const idle = (isBlock ? bare.slice(0, -1) : bare).find(({ value }) =>
      ['name', 'number', 'string'].includes(value.kind),
    );
    const nameless = items.find((item) => item.kind === 'method' && item.key.text === CALL_KEY);
    if (this.errors.hasErrorWithin(items[0].span.start, items[items.length - 1].span.end + 1)) return;
    if (idle) this.report(idle.span, messages.idleItem(idle.value, items));
    else if (isBlock && nameless) this.report(nameless.span, messages.namelessMethodInBlock);
    else if (!isBlock && bare.length > 0) this.report(bare[0].span, messages.bareInRecord(name));
  }

  private item(): Item | undefined {
    const { kind, start, end } = this.token;
    if (kind !== ',' && !isMeantAsField(this.tokens, this.index)) {
      const value = this.expression();
      return { kind: 'bare', span: value.span, value };
    }
    const doc = docCommentAbove(this.token, this.comments, this.source.text);
    if (kind === '(') return this.method({ span: { source: this.source, start, end }, text: CALL_KEY }, doc);
    if (kind === '{') return this.pattern(doc);
    if (kind === 'name' && this.at('(', 1)) return this.method(this.binder('method'), doc);
    if (kind !== 'name' && kind !== 'string') {
      this.unexpected('field');
      return undefined;
    }
    const defined = this.at('=', 1) || this.at(':', 1);
    const key = kind === 'name' && defined ? this.binder('field') : this.label();
    if (this.at('(')) return this.method(key, doc);
    const value = this.definition();
    return { kind: 'data', span: this.spanFrom(start), key, value, doc };
  }

  private definition(): Expression {
    return this.accept('=') || this.accept(':') ? this.expression() : this.missingValue('value');
  }

  private pattern(doc: string | undefined): Pattern {
    const { start, partner } = this.token;
    const isEmpty = partner === this.index + 1;
    const keys = this.sequence('names', () => {
      if (this.at('name')) return this.binder('field');
      this.unexpected('names');
      return undefined;
    });
    const namesSpan = this.spanFrom(start);
    if (isEmpty) this.report(namesSpan, messages.badPattern);
    const value = this.definition();
    return newPattern({ span: this.spanFrom(start), namesSpan, value }, keys, doc);
  }

  private missingValue(expected: Expectation): Expression {
    return { kind: 'name', ...this.missing(expected) };
  }

  private method(key: Label, doc: string | undefined): Field | undefined {
    const { partner } = this.token;
    if (this.tokens.get(partner + 1).kind !== '=') {
      this.index = partner + 1;
      this.unexpected('body');
      return undefined;
    }
    const parameters = this.parameters();
    this.index++;
    const body = this.expression();
    return {
      kind: 'method',
      span: this.spanFrom(key.span.start),
      key,
      parameters,
      parametersEnd: this.tokens.endAt(partner),
      body,
      doc,
    };
  }

  private parameters(): Parameter[] {
    let optional: Label | undefined;
    const parameters = this.sequence('parameters', () => {
      if (!this.at('name')) {
        this.unexpected('parameter');
        return undefined;
      }
      const name = this.binder('parameter');
      const fallback = this.accept('=') ? this.expression() : undefined;
      if (fallback) optional ??= name;
      else if (optional) this.report(name.span, messages.requiredAfterDefault(name.text, optional.text));
      return { name, fallback };
    });
    if (parameters.length > MAX_PARAMETERS) {
      this.report(parameters[MAX_PARAMETERS].name.span, messages.tooManyParameters(parameters.length));
    }
    return parameters;
  }

  private arguments(callee: Expression): Argument[] {
    const isIf = callee.kind === 'name' && callee.text === 'if';
    let named: Label | undefined;
    return this.sequence('arguments', () => {
      if (this.at('name') && this.at('=', 1)) {
        named = this.binder('argument');
        this.index++;
        return { name: named, value: this.expression() };
      }
      const value = this.expression();
      if (named && isIf) this.report(named.span, messages.assignmentAsCondition(named.text));
      else if (named) this.report(value.span, messages.positionalAfterNamed(named.text));
      named = undefined;
      return { name: undefined, value };
    });
  }
}
