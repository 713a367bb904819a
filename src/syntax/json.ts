// Reads JSON as the literal that has the same value.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import * as messages from '../diagnostics/syntax-messages.ts';
import { CALL_KEY, type DataField, type Expression, type Label } from '../source/ast.ts';
import { newBraces, newMember } from '../source/braces.ts';
import { MAX_FIELDS, MAX_FILE_BYTES, MAX_NESTING } from '../source/limits.ts';
import type { Source, Span } from '../source/source.ts';

const SPACE = /[ \t\n]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const PLAIN_TEXT = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Of a path or URL. */
export function isJsonName(name: string): boolean {
  return /\.json$/i.test(/^https?:/i.test(name) ? name.replace(/[?#].*/s, '') : name);
}

export function isJson({ name }: Source): boolean {
  return isJsonName(name);
}

export function parseJson(source: Source): { tree: Expression } | { error: Diagnostic } {
  try {
    return { tree: new JsonParser(source).file() };
  } catch (error) {
    if (error instanceof JsonError) return { error: error.diagnostic };
    throw error;
  }
}

class JsonError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

class JsonParser {
  private readonly source: Source;
  private at = 0;

  constructor(source: Source) {
    this.source = source;
  }

  file(): Expression {
    const { length } = this.source.text;
    if (length > MAX_FILE_BYTES) this.fail(messages.fileTooLarge);
    const tree = this.value(0);
    this.skip(SPACE);
    return this.at === length ? tree : this.expected('the end of the file');
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.source.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private accept(symbol: string): boolean {
    this.skip(SPACE);
    const found = this.source.text[this.at] === symbol;
    if (found) this.at++;
    return found;
  }

  private spanFrom(start: number): Span {
    return { source: this.source, start, end: this.at };
  }

  private textFrom(start: number): string {
    return this.source.text.slice(start, this.at);
  }

  private fail(message: messages.Message): never {
    const { source, at } = this;
    const span = { source, start: at, end: Math.min(at + 1, source.text.length) };
    throw new JsonError({ severity: 'error', span, ...message });
  }

  private expected(what: string): never {
    return this.fail(messages.expectedInJson(what));
  }

  private value(depth: number): Expression {
    this.skip(SPACE);
    const start = this.at;
    const first = this.source.text[start];
    if (first === '{' || first === '[') {
      if (depth === MAX_NESTING) this.fail(messages.nestedTooDeep);
      this.at++;
      if (first === '{') return this.object(start, depth + 1);
      const items = this.sequence(']', () => this.value(depth + 1));
      return { kind: 'list', span: this.spanFrom(start), items };
    }
    if (first === '"') {
      const { span, text } = this.string();
      return { kind: 'string', span, value: text };
    }
    if (this.skip(NUMBER)) return { kind: 'number', span: this.spanFrom(start), value: Number(this.textFrom(start)) };
    if (this.skip(WORD)) return { kind: 'name', span: this.spanFrom(start), text: this.textFrom(start) };
    return this.expected('a value');
  }

  private string(): Label {
    if (!this.accept('"')) this.expected('a key in double quotes');
    const start = this.at - 1;
    do this.skip(PLAIN_TEXT);
    while (this.skip(ESCAPE));
    const last = this.source.text[this.at];
    if (last !== '"')
      this.expected(last === '\\' ? 'an escape such as `\\n`, `\\\\` or `\\u00e9`' : 'the closing quote');
    this.at++;
    return { span: this.spanFrom(start), text: JSON.parse(this.textFrom(start)) };
  }

  private sequence<Element>(closer: string, read: () => Element): Element[] {
    if (this.accept(closer)) return [];
    const elements = [read()];
    while (this.accept(',')) elements.push(read());
    return this.accept(closer) ? elements.slice() : this.expected(`a comma or \`${closer}\``);
  }

  private object(start: number, depth: number): Expression {
    const written = this.sequence('}', (): DataField => {
      const key = this.string();
      if (!this.accept(':')) this.expected('`:`');
      const value = this.value(depth);
      return { kind: 'data', span: this.spanFrom(key.span.start), key, value, doc: undefined };
    });
    const span = this.spanFrom(start);
    // A repeated key keeps its first place and its last value.
    const byKey = new Map(written.map((field) => [field.key.text, field]));
    if (byKey.size > MAX_FIELDS || byKey.has(CALL_KEY)) return parsedAtRunTime(span);
    return newBraces(span, '', byKey.size === written.length ? written : [...byKey.values()]);
  }
}

/** `import("json").parse(text)`, for an object that no literal can spell. */
function parsedAtRunTime(span: Span): Expression {
  const call = (callee: Expression, value: string): Expression => ({
    kind: 'call',
    span,
    callee,
    arguments: [{ name: undefined, value: { kind: 'string', span, value } }],
  });
  const json = call({ kind: 'name', span, text: 'import' }, 'json');
  return call(newMember(json, { span, text: 'parse' }), span.source.text.slice(span.start, span.end));
}
