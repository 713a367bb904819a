// What the text of a template means: its margin and its escapes.

import { required } from '../support/collections.ts';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\', '`': '`', $: '$' };
const ESCAPE = String.raw`\\(?:u\{[\da-fA-F]+\}|[^]?)`;
const ESCAPE_OR_INSERT = new RegExp(String.raw`${ESCAPE}|\$\{`, 'gu');

/** An escape, the start of an insert, or the closing backtick. */
export const TEMPLATE_MARK = new RegExp(String.raw`${ESCAPE}|\$\{|\x60`, 'gu');

/** Nothing if there is no such escape. */
export function unescaped(written: string): string | undefined {
  if (!written.startsWith('\\u{')) return ESCAPES[written.slice(1)];
  const code = Number.parseInt(written.slice(3), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** The lines of a template's inside that starts with a line end, without its first and last line and its margin. */
export function withoutMargin(inside: string): string[] {
  const isBlank = (line: string): boolean => /^[ \t]*$/.test(line);
  const lines = inside.split('\n').slice(1);
  if (isBlank(lines[lines.length - 1])) lines.pop();
  let margin: string | undefined;
  for (const line of lines) {
    if (isBlank(line)) continue;
    margin ??= required(/^[ \t]*/.exec(line)?.[0], 'margin');
    while (!line.startsWith(margin)) margin = margin.slice(0, -1);
  }
  return lines.map((line) => (isBlank(line) ? '' : line.slice(margin?.length)));
}

/** From the pieces between the inserts as they are written, to the strings that they stand for. */
export function templateTexts(pieces: readonly string[]): string[] {
  const written = pieces.join('${');
  const inside = written.startsWith('\n') ? withoutMargin(written).join('\n') : written;
  const texts = [''];
  let from = 0;
  for (const { 0: mark, index } of inside.matchAll(ESCAPE_OR_INSERT)) {
    texts[texts.length - 1] += inside.slice(from, index) + (mark === '${' ? '' : (unescaped(mark) ?? ''));
    if (mark === '${') texts.push('');
    from = index + mark.length;
  }
  texts[texts.length - 1] += inside.slice(from);
  return texts;
}
