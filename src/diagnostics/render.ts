// Lays a diagnostic out as text for a terminal.

import { describePlace, lineStarts, positionAt, type Span } from '../source/source.ts';
import type { Diagnostic } from './diagnostic.ts';

export interface RenderOptions {
  readonly color?: boolean;
}

/** A longer source line is cut down to the part around the mark. */
const LONGEST_LINE = 160;
const CONTEXT = 50;
const TAB = '    ';

const STYLES = { error: '1;31', warning: '1;33', frame: '1;34', strong: '1' } as const;

/** Characters that would move the cursor, restyle the terminal or reorder the line. */
const UNSAFE = /[\p{Cc}\p{Surrogate}\p{Bidi_Control}\u2028\u2029]/gu;
const ZERO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\p{Emoji_Presentation}|\ufe0f/u;

/** Has no line end after its last line. */
export function renderDiagnostic(diagnostic: Diagnostic, { color = false }: RenderOptions = {}): string {
  const { severity, message, span, hint, notes = [] } = diagnostic;
  const paint = (style: keyof typeof STYLES, text: string): string =>
    color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const line = String(positionAt(span.source, span.start).line);
  const margin = ' '.repeat(line.length);
  const lines = [
    `${paint(severity, `${severity}:`)} ${paint('strong', printableLines(message))}`,
    `${margin}${paint('frame', '-->')} ${printable(describePlace(span))}`,
  ];
  if (span.source.text !== '') {
    const { before, marked, after } = excerpt(span);
    const mark = '^'.repeat(Math.max(1, widthOf(marked))) + (hint ? ` ${printable(hint)}` : '');
    lines.push(`${paint('frame', `${line} |`)} ${before}${marked}${after}`.trimEnd());
    lines.push(`${paint('frame', `${margin} |`)} ${' '.repeat(widthOf(before))}${paint(severity, mark)}`);
  }
  const unshownHint = hint && span.source.text === '' ? [hint] : [];
  for (const note of [...unshownHint, ...notes]) lines.push(`${paint('strong', 'note:')} ${printableLines(note)}`);
  return lines.join('\n');
}

/** A blank line stands between diagnostics, and none after the last. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: RenderOptions = {}): string {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, options)).join('\n\n');
}

/** The first line of the span, ready to print. */
function excerpt({ source, start, end }: Span): { before: string; marked: string; after: string } {
  const { text } = source;
  const { line } = positionAt(source, start);
  const starts = lineStarts(source);
  const lineStart = starts[line - 1];
  const lineEnd = line < starts.length ? starts[line] - 1 : text.length;
  const isLong = lineEnd - lineStart > LONGEST_LINE;
  const wholeCharacter = (offset: number): number =>
    (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset;
  const markEnd = wholeCharacter(Math.min(Math.max(start, end), lineEnd, isLong ? start + CONTEXT : lineEnd));
  const from = isLong ? wholeCharacter(Math.max(lineStart, start - CONTEXT)) : lineStart;
  const to = isLong ? wholeCharacter(Math.min(lineEnd, markEnd + CONTEXT)) : lineEnd;
  return {
    before: (from > lineStart ? '…' : '') + printable(text.slice(from, start)),
    marked: printable(text.slice(start, markEnd)),
    after: printable(text.slice(markEnd, to)) + (to < lineEnd ? '…' : ''),
  };
}

export function printable(text: string): string {
  return text.replace(UNSAFE, (character) =>
    character === '\t' ? TAB : `<U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`,
  );
}

/** Later lines are indented, so that a program's text cannot pass for a diagnostic of its own. */
function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n  ');
}

/** In terminal columns. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (!ZERO_WIDTH.test(segment)) width += WIDE.test(segment) ? 2 : 1;
  }
  return width;
}
