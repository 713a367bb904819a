// Tells from its tokens whether an input is finished, and whether it defines names.

import { CLOSER_OF, type Closer, isCloser, isOpener, type Token } from '../../source/token.ts';
import { ErrorList } from '../../syntax/error-list.ts';
import { lex } from '../../syntax/lexer.ts';
import { PRECEDENCE } from '../../syntax/parser.ts';

/** Without the final `end`. */
function tokensOf(text: string): { tokens: Token[]; hasErrors: boolean; endsInTemplate: boolean } {
  const errors = new ErrorList({ id: '', name: '', text, origin: 'local' });
  const { tokens, endsInTemplate } = lex(text, errors);
  return { tokens: [...tokens].slice(0, -1), hasErrors: errors.finish().length > 0, endsInTemplate };
}

export function isBlank(text: string): boolean {
  const { tokens, hasErrors } = tokensOf(text);
  return tokens.length === 0 && !hasErrors;
}

/** A bracket or template is open, or the last line ends in an operator. What no further line can mend is finished. */
export function needsMore(text: string): boolean {
  const { tokens, hasErrors, endsInTemplate } = tokensOf(text);
  if (endsInTemplate) return true;
  const open: Closer[] = [];
  for (const { kind } of tokens) {
    if (isOpener(kind)) open.push(CLOSER_OF[kind]);
    else if (isCloser(kind) && open.pop() !== kind) return false;
  }
  const last = tokens.at(-1)?.kind ?? 'end';
  const hangs = last in PRECEDENCE || ['=', ':', ',', '.', '?.', '!'].includes(last);
  return !hasErrors && (open.length > 0 || (hangs && !/\n\s*$/.test(text)));
}

/** It starts as `name =`, `name(…) =` or `{…} =`, and closes no bracket that it did not open. */
export function isDefinition(text: string): boolean {
  const outermost: string[] = [];
  let depth = 0;
  for (const { kind } of tokensOf(text).tokens) {
    if (isCloser(kind) && --depth < 0) return false;
    if (depth === 0) outermost.push(kind);
    if (isOpener(kind)) depth++;
  }
  return /^(name \( \) =|(name|\{ \}) [=:])( |$)/.test(outermost.join(' '));
}
