// Works out what the writer meant when the parser meets a token that does not fit: often a habit from another language.

import * as habits from '../diagnostics/habit-messages.ts';
import * as messages from '../diagnostics/syntax-messages.ts';
import { isCloser, isOpener, type Token, type TokenKind } from '../source/token.ts';
import type { TokenList } from './token-list.ts';

export type Sequence = 'fields' | 'items' | 'arguments' | 'parameters' | 'names';

/** A sequence stands for the comma or closing bracket after one of its elements; `value` and `body` for their `=`. */
export type Expectation =
  Sequence | 'expression' | 'member' | 'field' | 'value' | 'body' | 'parameter' | 'group' | 'insert' | 'end';

export interface Surprise {
  readonly text: string;
  readonly tokens: TokenList;
  /** The token that does not fit. */
  readonly index: number;
  /** The first token of the enclosing field, item, argument, parameter or parentheses. */
  readonly elementStart: number;
  readonly expected: Expectation;
}

export interface Explanation {
  readonly start: number;
  readonly end: number;
  readonly message: messages.Message;
}

const VALUE_STARTS: readonly TokenKind[] = ['name', 'number', 'string', 'template', '{', '[', '!'];
const LONGEST_EXCERPT = 40;

/** Whether the token at `index` can only, or very probably, start an element of that sequence. */
export function startsElement(tokens: TokenList, index: number, sequence: Sequence): boolean {
  const { kind, partner, startsLine } = tokens.get(index);
  if (sequence === 'parameters' || sequence === 'names') return kind === 'name';
  if (sequence !== 'fields') return VALUE_STARTS.includes(kind);
  const next = tokens.kindAt(index + 1);
  if (kind === '(' || (kind === '{' && startsLine)) return tokens.kindAt(partner + 1) === '=';
  // A string on the same line may be the last part of a key.
  if (kind !== 'name' && !(kind === 'string' && startsLine)) return false;
  return next === '(' ? tokens.kindAt(tokens.get(index + 1).partner + 1) === '=' : next === '=' || next === ':';
}

/** Whether the item at `start` has the `=` or `:` of a field, or is a method as another language writes one. */
export function isMeantAsField(tokens: TokenList, start: number): boolean {
  const opener = tokens.kindAt(start) === 'name' ? start + 1 : start;
  if (tokens.kindAt(opener) === '(' && tokens.get(start).text !== 'if') {
    const after = tokens.get(tokens.get(opener).partner + 1);
    if (after.kind === '=' || (after.kind === '{' && !after.startsLine) || isArrow(after)) return true;
  }
  for (let index = start; ; index++) {
    const kind = tokens.kindAt(index);
    if (kind === '=' || kind === ':') return true;
    if (!kind || kind === ',' || kind === 'foreign' || isCloser(kind)) return false;
    const { startsLine, partner } = tokens.get(index);
    const continuesKey = kind === 'string' && tokens.kindAt(index - 1) === 'string';
    if (index > start && startsLine && !continuesKey && startsElement(tokens, index, 'fields')) return false;
    if (isOpener(kind)) index = partner;
  }
}

/** For a name before a brace, if the word after the braces shows a statement of another language. */
export function statementAt(tokens: TokenList, index: number): messages.Message | undefined {
  const { text } = tokens.get(index);
  const next = tokens.get(tokens.get(index + 1).partner + 1);
  if (next.kind !== 'name') return undefined;
  if (text === 'try' && ['catch', 'finally'].includes(next.text)) return habits.tryStatement;
  return text === 'import' && next.text === 'from' ? habits.importStatement : undefined;
}

export function explainUnexpected(surprise: Surprise): Explanation {
  if (surprise.expected === 'names') return misplacedInPattern(surprise);
  return (
    arrowFunction(surprise) ??
    foreignKeyword(surprise) ??
    foreignSymbol(surprise) ??
    indexing(surprise) ??
    misplacedToken(surprise)
  );
}

function at({ start, end }: Token, message: messages.Message): Explanation {
  return { start, end, message };
}

function justAfter({ end }: Token, message: messages.Message): Explanation {
  return { start: end, end, message };
}

/** The source of the tokens from `first` up to `end`, if it is short enough to quote. */
function excerpt({ text, tokens }: Surprise, first: number, end: number): string | undefined {
  if (first < 0 || end <= first) return undefined;
  const written = text.slice(tokens.get(first).start, tokens.get(end - 1).end);
  return written.length <= LONGEST_EXCERPT && !written.includes('\n') ? written : undefined;
}

/** The index of the comma or closing bracket that ends the element in which `index` lies. */
function elementEnd(tokens: TokenList, index: number): number {
  for (let end = index; ; end++) {
    const { kind, text, partner } = tokens.get(end);
    if (kind === ',' || kind === 'end' || isCloser(kind) || (kind === 'foreign' && text === ';')) return end;
    if (isOpener(kind)) end = partner;
  }
}

function openerOf(tokens: TokenList, closer: number): number {
  let index = closer - 1;
  while (index >= 0 && tokens.get(index).partner !== closer) index--;
  return index;
}

function isArrow(token: Token | undefined): boolean {
  return token?.kind === 'foreign' && (token.text === '=>' || token.text === '->');
}

function arrowFunction(surprise: Surprise): Explanation | undefined {
  const { tokens, index, elementStart } = surprise;
  // In `(a, b) => …` and `() => …` the parser stumbles inside the parentheses.
  const enclosing = tokens.peek(elementStart - 1);
  const arrow = enclosing?.kind === '(' && isArrow(tokens.get(enclosing.partner + 1)) ? enclosing.partner + 1 : index;
  if (!isArrow(tokens.get(arrow))) return undefined;
  const before = tokens.peek(arrow - 1);
  const inParentheses = before?.kind === ')' ? excerpt(surprise, openerOf(tokens, arrow - 1), arrow) : undefined;
  const parameters = before?.kind === 'name' ? `(${before.text})` : inParentheses;
  const body = excerpt(surprise, arrow + 1, elementEnd(tokens, arrow));
  if (surprise.expected === 'body') return at(tokens.get(arrow), habits.arrowInMethod(tokens.get(arrow).text));
  return at(tokens.get(arrow), habits.arrowFunction(tokens.get(arrow).text, parameters, body));
}

/** `let x`, `if c then`, `a and b`, `while (c) {`: words that are plain names in Y. */
function foreignKeyword({ tokens, index, expected }: Surprise): Explanation | undefined {
  const token = tokens.get(index);
  const previous = tokens.peek(index - 1);
  if (!previous || !VALUE_STARTS.includes(token.kind) || expected === 'expression') return undefined;
  if (token.startsLine && expected === 'fields' && startsElement(tokens, index, expected)) return undefined;
  const word = previous.kind === ')' ? openerOf(tokens, index - 1) - 1 : index - 1;
  const leads = tokens.kindAt(word) === 'name' && tokens.kindAt(word - 1) !== '.' && token.kind !== '[';
  const leading = leads
    ? habits.leadingKeyword(tokens.get(word).text, token.kind === 'name' ? token.text : 'x')
    : undefined;
  if (leading && (!token.startsLine || tokens.get(word).text === 'if')) return at(tokens.get(word), leading);
  const infix = token.kind === 'name' ? habits.infixKeyword(token.text) : undefined;
  return infix && at(token, infix);
}

function foreignSymbol({ tokens, index, expected }: Surprise): Explanation | undefined {
  const token = tokens.get(index);
  if (token.kind !== 'foreign') return undefined;
  if (token.text === ';') return at(token, habits.semicolon(expected === 'end'));
  const startsFunction = expected === 'expression' && (token.text === '\\' || token.text === '|');
  if (startsFunction) return at(token, habits.lambda);
  if (tokens.kindAt(index - 1) === 'string' && token.text === '\\') return at(token, messages.escapedQuote);
  return at(token, habits.foreignSymbol(token.text) ?? messages.strayCharacter(token.text));
}

function indexing(surprise: Surprise): Explanation | undefined {
  const { tokens, index, expected } = surprise;
  const token = tokens.get(index);
  const previous = tokens.peek(index - 1);
  if (expected === 'member' && token.kind === 'number') return at(token, habits.indexing('', token.text));
  const afterValue = ['fields', 'items', 'arguments', 'group', 'insert', 'end'].includes(expected);
  if (token.kind !== '[' || !afterValue || previous?.end !== token.start) return undefined;
  const target = previous.kind === 'name' ? previous.text : '';
  const message = habits.indexing(target, excerpt(surprise, index + 1, token.partner));
  return { start: token.start, end: tokens.get(token.partner).end, message };
}

function misplacedInPattern({ tokens, index }: Surprise): Explanation {
  const token = tokens.get(index);
  if (token.kind === 'name') return justAfter(tokens.get(index - 1), messages.missingComma('names'));
  return at(token, token.kind === ',' ? messages.extraComma : messages.badPattern);
}

function misplacedToken(surprise: Surprise): Explanation {
  const { tokens, index, expected } = surprise;
  const token = tokens.get(index);
  if (expected === 'expression') return missingExpression(token, tokens.peek(index - 1));
  const previous = tokens.get(index - 1);
  const found = messages.describeToken(token);
  switch (expected) {
    case 'member':
      if (previous.kind === '?.') return at(previous, messages.missingOptionalMember);
      return at(
        previous,
        previous.start === tokens.get(index - 2).end && tokens.get(index - 2).kind === 'number'
          ? messages.bareDecimalPoint
          : messages.missingMember,
      );
    case 'field':
      if (token.kind === ',') return at(token, messages.extraComma);
      if (token.kind === 'template') return at(token, messages.templateAsKey);
      if (token.kind === '[') return at(token, habits.listPattern);
      if ('+-*/%'.includes(token.kind) && tokens.kindAt(index + 1) === '(')
        return at(token, habits.unquotedOperator(token.kind));
      return at(
        token,
        token.kind === 'number' && startsValue(tokens.get(index + 1))
          ? messages.numberAsKey(token.text)
          : messages.expectedField(found),
      );
    case 'value':
      return missingValue(surprise);
    case 'body':
      if (token.kind === '{') return at(token, habits.bracedBody);
      return token.kind === ':' ? at(token, habits.colonAfterParameters) : justAfter(previous, messages.missingBody);
    case 'parameter':
      return at(token, token.kind === ',' ? messages.extraComma : messages.expectedParameter(found));
    default:
      return afterElement(surprise, expected);
  }
}

function startsValue({ kind }: Token): boolean {
  return kind === '=' || kind === ':';
}

function missingExpression(token: Token, previous: Token | undefined): Explanation {
  if (!previous && token.kind === 'end') return { start: 0, end: 0, message: messages.emptyFile };
  if (token.kind === '+') return at(token, habits.unaryPlus);
  if (token.kind === '/') return at(token, habits.regularExpression);
  if (token.kind === '<') return at(token, habits.markup);
  if (previous?.kind === '|>' && (token.kind === '-' || token.kind === '!'))
    return at(token, messages.operatorAfterPipe);
  if (token.kind === ',' && previous && [',', '(', '['].includes(previous.kind)) return at(token, messages.extraComma);
  const message = messages.expectedExpression(messages.describeToken(token), previous?.text);
  return previous && (token.kind === 'end' || token.startsLine) ? justAfter(previous, message) : at(token, message);
}

function missingValue(surprise: Surprise): Explanation {
  const { tokens, index, elementStart } = surprise;
  const token = tokens.get(index);
  const end = elementEnd(tokens, index);
  let equals = index;
  while (equals < end && !startsValue(tokens.get(equals))) equals++;
  const written = equals > index && equals < end ? excerpt(surprise, elementStart, equals) : undefined;
  if (written && token.kind === '.') return at(token, habits.assignmentToMember);
  if (written && token.kind === '-') return at(token, messages.keyNeedsQuotes(written));
  if (written && token.kind === 'name' && !token.startsLine) return at(token, habits.wordsBeforeEquals(written));
  return at(token, messages.expectedEquals(messages.describeToken(token)));
}

function afterElement(surprise: Surprise, expected: Sequence | 'group' | 'insert' | 'end'): Explanation {
  const { tokens, index, elementStart } = surprise;
  const token = tokens.get(index);
  const previous = tokens.get(index - 1);
  const afterLoneName = index === elementStart + 1 && previous.kind === 'name';
  if (previous.kind === 'string' && previous.text.endsWith('\\') && previous.end === token.start) {
    return { start: previous.end - 2, end: previous.end, message: messages.escapedQuote };
  }
  const isText = ({ kind }: Token): boolean => kind === 'string' || kind.startsWith('template');
  if (isText(token) && isText(previous) && !token.startsLine) return at(token, messages.templateWithNeighbour);
  if (token.kind === ':' && afterLoneName && expected === 'parameters') return at(token, habits.typeAnnotation);
  if (token.kind === ':' && afterLoneName && expected === 'arguments')
    return at(token, habits.colonInArgument(previous.text));
  if (expected === 'end' && startsElement(tokens, 0, 'fields')) return at(token, habits.definitionOutsideRecord);
  if (token.kind === '=') {
    const isFunction = previous.kind === ')' && tokens.kindAt(openerOf(tokens, index - 1) - 1) !== 'name';
    return at(token, isFunction ? habits.functionWithoutBraces : messages.misplacedEquals);
  }
  if (expected === 'group' && token.kind === ',') {
    const isFunction = tokens.get(tokens.get(elementStart - 1).partner + 1).kind === '=';
    return at(token, isFunction ? habits.functionWithoutBraces : habits.tuple);
  }
  const isSequence = expected !== 'group' && expected !== 'insert' && expected !== 'end';
  if (isSequence && startsElement(tokens, index, expected)) return justAfter(previous, messages.missingComma(expected));
  if (expected === 'fields' && token.startsLine && VALUE_STARTS.includes(token.kind))
    return justAfter(previous, messages.missingComma('items'));
  if (previous.text === 'f' && previous.end === token.start && token.kind === 'string' && token.text.includes('{'))
    return at(previous, habits.prefixedString);
  if (previous.kind === 'name' && !token.startsLine && ['name', 'number', 'string', 'template'].includes(token.kind)) {
    return at(token, habits.callWithoutParentheses(previous.text, excerpt(surprise, index, index + 1)));
  }
  const found = messages.describeToken(token);
  return at(
    token,
    expected === 'end' ? messages.textAfterExpression(found) : messages.expectedSeparator(expected, found),
  );
}
