// Pairs up brackets before parsing. Where they do not pair, it reports the likeliest culprit and mends the tokens,
// so the parser only ever sees balanced brackets, nested within the limit.

import * as messages from '../diagnostics/syntax-messages.ts';
import { MAX_NESTING } from '../source/limits.ts';
import { describePlace, type Source } from '../source/source.ts';
import { CLOSER_OF, type Closer, isCloser, isOpener, type Opener, type Token } from '../source/token.ts';
import type { ErrorList } from './error-list.ts';
import { TokenList } from './token-list.ts';

interface OpenBracket {
  readonly token: Token;
  /** Where it is in the output. */
  readonly index: number;
  readonly closer: Closer;
  /** That of the line on which it stands. */
  readonly indent: number;
}

/** Sets each opening bracket's `partner`. Gives nothing if the nesting is past the limit. */
export function pairBrackets(source: Source, tokens: TokenList, errors: ErrorList): TokenList | undefined {
  return new Pairing(source, tokens, errors).run();
}

class Pairing {
  private readonly source: Source;
  private readonly input: TokenList;
  private readonly errors: ErrorList;
  private readonly reports: boolean;
  private readonly output: TokenList;
  private readonly open: OpenBracket[] = [];
  /** How many more of each closer the file needs; negative if it has too many. */
  private readonly missing: Record<Closer, number> = { ')': 0, ']': 0, '}': 0 };
  private indent = 0;

  constructor(source: Source, input: TokenList, errors: ErrorList) {
    this.source = source;
    this.input = input;
    this.output = new TokenList(source.text);
    this.errors = errors;
    this.reports = errors.trustsStructure;
    for (const { kind } of input) {
      if (isOpener(kind)) this.missing[CLOSER_OF[kind]]++;
      else if (isCloser(kind)) this.missing[kind]--;
    }
  }

  run(): TokenList | undefined {
    for (const token of this.input) {
      if (token.startsLine && token.kind !== 'end') this.startLine(token);
      if (isCloser(token.kind)) {
        this.close(token, token.kind);
        continue;
      }
      if (token.kind === 'end') while (this.open.length > 0) this.abandon();
      if (isOpener(token.kind) && !this.enter(token, token.kind)) return undefined;
      this.output.push(token);
    }
    return this.output;
  }

  private enter(token: Token, kind: Opener): boolean {
    this.open.push({ token, index: this.output.length, closer: CLOSER_OF[kind], indent: this.indent });
    if (this.open.length <= MAX_NESTING) return true;
    this.errors.addDerailing(token.start, token.end, messages.nestedTooDeep);
    return false;
  }

  /** When closers are missing, a line indented no further than a bracket's own shows which bracket lacks one. */
  private startLine(token: Token): void {
    this.indent = token.start - (this.source.text.lastIndexOf('\n', token.start) + 1);
    for (let top = this.open.at(-1); top && this.open.length > 1; top = this.open.at(-1)) {
      const outdented = isCloser(token.kind) ? this.indent < top.indent : this.indent <= top.indent;
      if (!outdented || this.missing[top.closer] <= 0) return;
      this.abandon();
    }
  }

  private close(token: Token, kind: Closer): void {
    let top = this.open.at(-1);
    while (top && top.closer !== kind && this.missing[top.closer] > 0 && this.missing[kind] >= 0) {
      this.abandon();
      top = this.open.at(-1);
    }
    if (top?.closer === kind && !this.closesTooEarly(token, top)) {
      this.finish(token);
    } else if (!top || (this.missing[kind] < 0 && this.missing[top.closer] <= 0)) {
      this.report(token, messages.strayCloser(kind));
      this.missing[kind]++;
    } else {
      const { start, end, text } = top.token;
      this.report(
        token,
        messages.wrongCloser(kind, top.closer, text, describePlace({ source: this.source, start, end })),
      );
      this.missing[kind]++;
      this.missing[top.closer]--;
      this.finish({ ...token, kind: top.closer });
    }
  }

  /** With closers to spare, one that would end the outermost bracket from an indented line is the spare one. */
  private closesTooEarly(token: Token, top: OpenBracket): boolean {
    return this.missing[top.closer] < 0 && this.open.length === 1 && this.indent > top.indent && !token.startsLine;
  }

  private finish(closer: Token): void {
    const top = this.open.pop();
    if (top) this.output.setPartner(top.index, this.output.length);
    this.output.push(closer);
  }

  /** Reports the innermost open bracket, and closes it here. */
  private abandon(): void {
    const { token, closer } = this.open[this.open.length - 1];
    this.report(token, messages.unclosedBracket(token.text, closer));
    this.missing[closer]--;
    const comma = this.output.kindAt(this.output.length - 1) === ',' ? this.output.pop() : undefined;
    const end = this.output.endAt(this.output.length - 1);
    this.finish({ kind: closer, start: end, end, text: closer, startsLine: false, partner: -1 });
    if (comma) this.output.push(comma);
  }

  private report(token: Token, message: messages.Message): void {
    if (this.reports) this.errors.addDerailing(token.start, token.end, message);
  }
}
