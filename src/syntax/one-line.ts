// How the formatter writes an expression that fits on one line, and which line breaks of the author's it keeps.

import type {
  Argument,
  Call,
  DataField,
  Expression,
  Item,
  Label,
  Member,
  MethodField,
  Parameter,
  Pattern,
  Template,
} from '../source/ast.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Source, Span } from '../source/source.ts';

export function breaksBetween(source: Source, start: number, end: number): boolean {
  return source.text.slice(start, end).includes('\n');
}

/** The adjacent strings of one literal, each in double quotes unless it holds one. */
export function stringPieces({ source, start, end }: Span): { text: string; start: number; end: number }[] {
  const pieces = source.text.slice(start, end).matchAll(/"[^"]*"|'[^']*'|\/\/[^\n]*/g);
  return [...pieces]
    .filter(([written]) => written[0] !== '/')
    .map(({ 0: written, index }) => ({
      text: written.includes('"') ? written : `"${written.slice(1, -1)}"`,
      start: start + index,
      end: start + index + written.length,
    }));
}

function isQuoted({ span }: Label): boolean {
  return `"'`.includes(span.source.text[span.start]);
}

export function startOf({ name, value }: Argument): number {
  return (name ?? value).span.start;
}

export function methodName({ key }: MethodField): string {
  return key.text === CALL_KEY ? '' : keyText(key);
}

/** A quoted key stays on one line, since a line break in it would read as a missing comma. */
export function keyText(key: Label): string {
  if (!isQuoted(key)) return key.text;
  return stringPieces(key.span)
    .map((piece) => piece.text)
    .join(' ');
}

export function dotOf({ isOptional }: Member): string {
  return isOptional ? '?.' : '.';
}

/** The names of a context are written `{name: value}`. */
export function takesContextNames({ callee }: Call): boolean {
  return callee.kind === 'name' && (callee.text === 'context' || callee.text === 'withContext');
}

/** Collects text until it outgrows its room. Each method gives whether there is still hope of one line. */
export class OneLine {
  text = '';
  private readonly source: Source;
  private readonly room: number;
  private depth = 0;

  constructor(source: Source, room: number) {
    this.source = source;
    this.room = room;
  }

  add(text: string): boolean {
    this.text += text;
    return this.text.length <= this.room;
  }

  expression(node: Expression, colons = false): boolean {
    // Each level adds a character at least, so a long chain is given up before it can exhaust the stack.
    const fits = ++this.depth <= this.room && this.parts(node, colons);
    this.depth--;
    return fits;
  }

  argument({ name, value }: Argument, colons = false): boolean {
    return this.add(name ? `${name.text} = ` : '') && this.expression(value, colons);
  }

  /** From the name to the closing bracket. */
  signature(method: MethodField): boolean {
    const { parameters, key } = method;
    const parameter = ({ name, fallback }: Parameter): boolean =>
      this.add(name.text) && (!fallback || (this.add(' = ') && this.expression(fallback)));
    const first = parameters[0]?.name.span.start;
    return (
      this.add(`${methodName(method)}(`) && this.sequence(key.span.end, first, parameters, parameter) && this.add(')')
    );
  }

  private parts(node: Expression, colons: boolean): boolean {
    const { start, end } = node.span;
    switch (node.kind) {
      case 'number':
        return this.add(this.source.text.slice(start, end));
      case 'string':
        return this.strings(node.span);
      case 'name':
        return this.add(node.text);
      case 'template':
        return !node.pieces.some((piece) => piece.includes('\n')) && this.template(node);
      case 'block':
      case 'record': {
        const field = (item: Item): boolean => this.item(item, colons);
        return (
          this.add(`${node.name}{`) &&
          this.sequence(start, node.items[0]?.span.start, node.items, field) &&
          this.add('}')
        );
      }
      case 'list': {
        const item = (value: Expression): boolean => this.expression(value);
        return this.add('[') && this.sequence(start, node.items[0]?.span.start, node.items, item) && this.add(']');
      }
      case 'group':
        return this.add('(') && this.expression(node.inner) && this.add(')');
      case 'member': {
        const joined = !breaksBetween(this.source, node.target.span.end, node.key.span.start);
        return joined && this.expression(node.target) && this.add(dotOf(node)) && this.key(node.key);
      }
      case 'call':
        return this.expression(node.callee) && this.arguments(node);
      case 'unary':
        return this.add(node.operator) && this.expression(node.operand);
      case 'binary': {
        const joined = node.operator !== '|>' || !breaksBetween(this.source, node.left.span.end, node.right.span.start);
        return joined && this.expression(node.left) && this.add(` ${node.operator} `) && this.expression(node.right);
      }
    }
  }

  /** With their brackets. */
  arguments(call: Call): boolean {
    const [first] = call.arguments;
    const argument = (item: Argument): boolean => this.argument(item, item === first && takesContextNames(call));
    return (
      this.add('(') &&
      this.sequence(call.callee.span.end, first && startOf(first), call.arguments, argument) &&
      this.add(')')
    );
  }

  /** With its text as it is written, line ends included. */
  template({ pieces, inserts }: Template): boolean {
    const insert = (value: Expression, index: number): boolean =>
      this.add('${') && this.expression(value) && this.add(`}${pieces[index + 1]}`);
    return this.add(`\`${pieces[0]}`) && inserts.every(insert) && this.add('`');
  }

  names({ namesSpan, fields }: Pattern): boolean {
    const name = ({ key }: DataField): boolean => this.add(key.text);
    return this.add('{') && this.sequence(namesSpan.start, fields[0].span.start, fields, name) && this.add('}');
  }

  private key(key: Label): boolean {
    return isQuoted(key) ? this.strings(key.span) : this.add(key.text);
  }

  private strings(span: Span): boolean {
    if (breaksBetween(this.source, span.start, span.end)) return false;
    return this.add(
      stringPieces(span)
        .map(({ text }) => text)
        .join(' '),
    );
  }

  private item(item: Item, colons: boolean): boolean {
    if (item.kind === 'bare') return this.expression(item.value);
    if (item.kind === 'method') return this.signature(item) && this.add(' = ') && this.expression(item.body);
    const left = item.kind === 'pattern' ? this.names(item) : this.key(item.key);
    return left && this.add(colons ? ': ' : ' = ') && this.expression(item.value);
  }

  /** A line break after the opening bracket keeps the elements on lines of their own. */
  private sequence<Element>(
    opening: number,
    first: number | undefined,
    elements: readonly Element[],
    write: (element: Element) => boolean,
  ): boolean {
    if (first !== undefined && breaksBetween(this.source, opening, first)) return false;
    return elements.every((element, index) => (index === 0 || this.add(', ')) && write(element));
  }
}
