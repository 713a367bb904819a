// Lays a file out in the one style. What fits goes on one line; what does not is broken from the outside in.
// Throughout, `tail` is the number of columns to leave for what must follow on the same line.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type {
  Argument,
  Binary,
  Call,
  Expression,
  Item,
  Member,
  MethodField,
  Pattern,
  Template,
  Unary,
} from '../source/ast.ts';
import type { Source, Span } from '../source/source.ts';
import { isJson, parseJson } from './json.ts';
import {
  breaksBetween,
  dotOf,
  keyText,
  methodName,
  OneLine,
  startOf,
  stringPieces,
  takesContextNames,
} from './one-line.ts';
import { Page } from './page.ts';
import { PRECEDENCE, parseLeniently } from './parser.ts';
import { withoutMargin } from './template.ts';

/** There is no text if the file has a syntax error. */
export function format(source: Source): { text: string | undefined; diagnostics: Diagnostic[] } {
  // As Y its escapes would mean something else.
  if (isJson(source) && 'tree' in parseJson(source)) return { text: source.text, diagnostics: [] };
  const { tree, comments, diagnostics } = parseLeniently(source);
  if (diagnostics.length > 0) return { text: undefined, diagnostics };
  const page = new Page(source.text, comments);
  page.startLine(0, tree.span.start);
  new Formatter(source, page).expression(tree, 0);
  return { text: page.finish(), diagnostics };
}

const STEP = 2;
/** The inserts of a template stay on their lines, up to this many characters of code in all. */
const ROOM_FOR_INSERTS = 1000;

interface Range {
  readonly start: number;
  readonly end: number;
}

/** Whether a value reads well with its opening bracket at the end of a line: a list, record, block, let-record or template of lines. */
function opensWithBracket(node: Expression): boolean {
  if (node.kind === 'template') return node.pieces[0].startsWith('\n');
  return (
    node.kind === 'list' || node.kind === 'block' || (node.kind === 'member' ? node.target : node).kind === 'record'
  );
}

function isPlain(node: Expression): boolean {
  return node.kind === 'string' || (node.kind === 'unary' ? node.operand : node).kind === 'number';
}

class Formatter {
  private readonly source: Source;
  private readonly page: Page;

  constructor(source: Source, page: Page) {
    this.source = source;
    this.page = page;
  }

  /** What `write` gives, if that fits in `room` and no comment comes before `end`. */
  private oneLine(room: number, end: number, write: (line: OneLine) => boolean): string | undefined {
    const line = new OneLine(this.source, room);
    return !this.page.hasCommentBefore(end) && write(line) ? line.text : undefined;
  }

  private fits(node: Expression, room: number): boolean {
    return this.oneLine(room, node.span.end, (line) => line.expression(node)) !== undefined;
  }

  /** Writes the source in `range` on this line, if it fits. */
  private tryOneLine(range: Range, tail: number, write: (line: OneLine) => boolean): boolean {
    const text = this.oneLine(this.page.room - tail, range.end, write);
    if (text !== undefined) this.page.write(text, range);
    return text !== undefined;
  }

  expression(node: Expression, tail: number, colons = false): void {
    const { page } = this;
    const { start, end } = node.span;
    if (page.hasCommentBefore(start)) page.startLine(page.indent + STEP, start);
    if (this.tryOneLine(node.span, tail, (line) => line.expression(node, colons))) return;
    if (node.kind === 'number') page.write(this.source.text.slice(start, end), node.span);
    else if (node.kind === 'name') page.write(node.text, node.span);
    else if (node.kind === 'string') this.strings(node.span);
    else if (node.kind === 'template') this.template(node);
    else if (node.kind === 'unary') this.unary(node, tail);
    else if (node.kind === 'binary') this.binary(node, tail);
    else if (node.kind === 'member' || node.kind === 'call') this.postfix(node, tail);
    else if (node.kind === 'list') this.brackets('[', ']', end, (indent) => this.items(node.items, indent));
    else if (node.kind === 'record' || node.kind === 'block') {
      this.brackets(`${node.name}{`, '}', end, (indent) => {
        this.rows(
          node.items,
          indent,
          (item) => item.span.start,
          (item) => this.item(item, colons),
        );
      });
    } else {
      this.brackets('(', ')', end, (indent) => {
        page.startLine(indent, node.inner.span.start);
        this.expression(node.inner, 0);
      });
    }
  }

  /** `end` is just after the closing bracket in the source. */
  private brackets(opener: string, closer: string, end: number, writeInside: (indent: number) => void): void {
    const { page } = this;
    const { indent } = page;
    page.add(opener);
    const linesBefore = page.lineCount;
    writeInside(indent + STEP);
    const isEmpty = page.lineCount === linesBefore;
    if (!isEmpty || page.hasCommentBefore(end)) {
      page.writeComments(indent + STEP, end, !isEmpty);
      page.breakLine(indent);
    }
    page.write(closer, { start: end - 1, end });
  }

  private rows<Row>(
    rows: readonly Row[],
    indent: number,
    start: (row: Row) => number,
    write: (row: Row) => void,
  ): void {
    rows.forEach((row, index) => {
      this.page.startLine(indent, start(row), index > 0);
      write(row);
      this.page.add(',');
    });
  }

  /** Numbers and strings share lines, and keep the rows that their author gave them. */
  private items(items: readonly Expression[], indent: number): void {
    const { page } = this;
    const shareLines = items.every(isPlain);
    items.forEach((item, index) => {
      const { start } = item.span;
      const follows = shareLines && index > 0 && !breaksBetween(this.source, items[index - 1].span.end, start);
      if (follows && this.fits(item, page.room - 2)) page.add(' ');
      else page.startLine(indent, start, index > 0);
      this.expression(item, 1);
      page.add(',');
    });
  }

  private strings(span: Span): void {
    const indent = this.page.continuation;
    stringPieces(span).forEach((piece, index) => {
      if (index > 0) this.page.startLine(indent, piece.start);
      this.page.write(piece.text, piece);
    });
  }

  /** Only the margin and the code in the inserts can change, and those only if each insert is one line. */
  private template(node: Template): void {
    const { page } = this;
    const { span } = node;
    const room = node.pieces.join('').length + ROOM_FOR_INSERTS;
    const text = this.oneLine(room, span.end, (line) => line.template(node));
    if (!text?.startsWith('`\n')) {
      page.writeVerbatim(text ?? this.source.text.slice(span.start, span.end), span);
      return;
    }
    const margin = ' '.repeat(page.indent);
    const lines = withoutMargin(text.slice(1, -1)).map((line) => line && `${margin}${' '.repeat(STEP)}${line}`);
    page.writeVerbatim(['`', ...lines, `${margin}\``].join('\n'), span);
  }

  private item(item: Item, colons: boolean): void {
    if (item.kind === 'bare') {
      this.expression(item.value, 1);
      return;
    }
    if (item.kind === 'method') this.signature(item);
    else if (item.kind === 'pattern') this.names(item);
    else this.page.write(keyText(item.key), item.key.span);
    this.page.add(colons && item.kind !== 'method' ? ': ' : ' = ');
    this.definition(item.kind === 'method' ? item.body : item.value);
  }

  private names(pattern: Pattern): void {
    const { namesSpan, fields } = pattern;
    if (this.tryOneLine(namesSpan, 2, (line) => line.names(pattern))) return;
    this.brackets('{', '}', namesSpan.end, (indent) => {
      this.rows(
        fields,
        indent,
        ({ span }) => span.start,
        ({ key }) => this.page.write(key.text, key.span),
      );
    });
  }

  private signature(method: MethodField): void {
    const { parameters, key } = method;
    const end = method.parametersEnd;
    if (this.tryOneLine({ start: key.span.start, end }, 2, (line) => line.signature(method))) return;
    this.brackets(`${methodName(method)}(`, ')', end, (indent) => {
      this.rows(
        parameters,
        indent,
        ({ name }) => name.span.start,
        ({ name, fallback }) => {
          if (fallback) this.argument({ name, value: fallback }, 1);
          else this.page.write(name.text, name.span);
        },
      );
    });
  }

  /** What follows a field's `=`. It moves to the next line if it fits there, or has no bracket to open here. */
  private definition(value: Expression): void {
    const { page } = this;
    const indent = page.indent + STEP;
    const opensHere = opensWithBracket(value) && (value.kind !== 'record' || value.name === '');
    const hasNoBracket = value.kind === 'string' && stringPieces(value.span).length > 1;
    const movesDown = hasNoBracket || (!opensHere && this.fits(value, page.roomAt(indent) - 1));
    if (movesDown && !this.fits(value, page.room - 1)) page.startLine(indent, value.span.start);
    this.expression(value, 1);
  }

  private argument({ name, value }: Argument, tail: number, colons = false): void {
    if (name) this.page.write(`${name.text} = `, name.span);
    this.expression(value, tail, colons);
  }

  private arguments(call: Call, tail: number): void {
    const { end } = call.span;
    if (this.tryOneLine({ start: call.callee.span.end, end }, tail, (line) => line.arguments(call))) return;
    if (this.hugLastArgument(call, tail)) return;
    const list = call.arguments;
    this.brackets('(', ')', end, (indent) => {
      if (list.some(({ name }) => name) || takesContextNames(call)) {
        this.rows(list, indent, startOf, (item) => this.argument(item, 1, item === list[0] && takesContextNames(call)));
      } else if (call.callee.kind === 'name' && call.callee.text === 'if')
        this.arms(
          list.map(({ value }) => value),
          indent,
        );
      else
        this.items(
          list.map(({ value }) => value),
          indent,
        );
    });
  }

  /** `f(a, b, {` on this line, and the block below it. */
  private hugLastArgument(call: Call, tail: number): boolean {
    const { page } = this;
    const [first] = call.arguments;
    const last = call.arguments.at(-1);
    const hasSeveralArms = call.callee.kind === 'name' && call.callee.text === 'if' && call.arguments.length > 3;
    if (!last || !opensWithBracket(last.value) || hasSeveralArms) return false;
    if (breaksBetween(this.source, call.callee.span.end, startOf(first))) return false;
    if (page.hasCommentBetween(last.value.span.end, call.span.end)) return false;
    const colons = (item: Argument): boolean => item === first && takesContextNames(call);
    const head = (line: OneLine): boolean =>
      line.add('(') && call.arguments.slice(0, -1).every((item) => line.argument(item, colons(item)) && line.add(', '));
    if (!this.tryOneLine({ start: call.callee.span.end, end: last.value.span.start }, openingWidth(last), head))
      return false;
    this.argument(last, tail + 1, colons(last));
    page.write(')', { start: call.span.end - 1, end: call.span.end });
    return true;
  }

  /** Each condition of an `if` with its value beside it, or else indented below it. */
  private arms(operands: readonly Expression[], indent: number): void {
    const { page } = this;
    let lineOfCondition = 0;
    operands.forEach((operand, index) => {
      const { start } = operand.span;
      if (index % 2 === 0) {
        page.startLine(indent, start, index > 0);
        lineOfCondition = page.lineCount;
      } else {
        const opensHere =
          opensWithBracket(operand) && !this.fits(operand, page.roomAt(indent + STEP) - 1) && page.room > 20;
        const canFollow = page.lineCount === lineOfCondition && !page.hasCommentBefore(start);
        if (canFollow && (opensHere || this.fits(operand, page.room - 2))) page.add(' ');
        else page.startLine(indent + STEP, start);
      }
      this.expression(operand, 1);
      page.add(',');
    });
  }

  private unary(node: Unary, tail: number): void {
    let operand: Expression = node;
    for (; operand.kind === 'unary'; operand = operand.operand) {
      this.page.write(operand.operator, { start: operand.span.start, end: operand.span.start + 1 });
    }
    this.expression(operand, tail);
  }

  /** Lines break before operators: before each in logic and pipes, and where the line is full in arithmetic. */
  private binary(node: Binary, tail: number): void {
    const { page } = this;
    const precedence = PRECEDENCE[node.operator];
    const steps: Binary[] = [];
    let first: Expression = node;
    for (; first.kind === 'binary' && PRECEDENCE[first.operator] === precedence; first = first.left) steps.push(first);
    const indent = page.indent + STEP;
    const firstLine = page.lineCount;
    const fills = precedence >= PRECEDENCE['=='] && node.operator !== '|>';
    this.expression(first, 0);
    for (const step of steps.reverse()) {
      const { operator, right } = step;
      const after = step === node ? tail : 0;
      const width = operator.length + 2 + after;
      const opensHere =
        steps.length === 1 &&
        operator !== '|>' &&
        right.kind !== 'binary' &&
        right.kind !== 'string' &&
        page.lineCount === firstLine &&
        page.room > 40 &&
        !this.fits(right, page.roomAt(indent) - width + 1);
      const follows = opensHere || (fills && this.fits(right, page.room - width));
      if (follows && !page.hasCommentBefore(right.span.start)) page.add(' ');
      else page.startLine(indent, right.span.start);
      page.add(`${operator} `);
      this.expression(right, after);
    }
  }

  /** A chain of members and calls. */
  private postfix(node: Member | Call, tail: number): void {
    const { page } = this;
    const steps: (Member | Call)[] = [];
    let first: Expression = node;
    for (
      ;
      first.kind === 'member' || first.kind === 'call';
      first = first.kind === 'member' ? first.target : first.callee
    )
      steps.push(first);
    steps.reverse();
    const breaks = this.chainBreaks(steps, first);
    const indent = page.indent + STEP;
    const tails = tailsOf(steps, breaks, tail);
    this.expression(first, tails[0]);
    steps.forEach((step, index) => {
      if (step.kind === 'call') this.arguments(step, tails[index + 1]);
      else {
        if (breaks.has(step)) page.startLine(indent, step.key.span.start);
        page.write(dotOf(step) + keyText(step.key), step.key.span);
      }
    });
  }

  /** The members that start a line: those that the author put so, or else each method call of a long chain. */
  private chainBreaks(steps: readonly (Member | Call)[], first: Expression): Set<Member> {
    const members = steps.filter((step) => step.kind === 'member');
    const written = members.filter(({ target, key }) => breaksBetween(this.source, target.span.end, key.span.start));
    if (written.length > 0) return new Set(written);
    const called = steps.filter(
      (step, index): step is Member => step.kind === 'member' && steps[index + 1]?.kind === 'call',
    );
    const last = called.at(-1);
    if (!last || called.length < 2 || (called.length === 2 && this.fits(last, this.page.room - 1))) return new Set();
    const isShortName = first.kind === 'name' && first.text.length <= 4;
    return new Set(isShortName ? called.slice(1) : called);
  }
}

/** The columns that a block takes up to and including its opening bracket. */
function openingWidth({ name, value }: Argument): number {
  const block = value.kind === 'member' ? value.target : value;
  return (name ? name.text.length + 3 : 0) + (block.kind === 'record' ? block.name.length : 0) + 1;
}

/** The tail of the chain's first expression, then that of each step: all up to the next place where a line can break. */
function tailsOf(steps: readonly (Member | Call)[], breaks: ReadonlySet<Member>, tail: number): number[] {
  const tails = [tail];
  for (const step of steps.toReversed()) {
    const after = tails[tails.length - 1];
    if (step.kind === 'call') tails.push(step.arguments.length > 0 ? 1 : after + 2);
    else tails.push(breaks.has(step) ? 0 : after + dotOf(step).length + step.key.text.length);
  }
  return tails.reverse();
}
