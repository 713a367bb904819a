// The wording of the warnings about views.

import type { Label } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import type { Diagnostic } from './diagnostic.ts';

/** The names that React and the DOM have for what is written differently in HTML. */
const ATTRIBUTE_HINTS: ReadonlyMap<string, string> = new Map([
  ['className', 'write `class`'],
  ['htmlFor', 'write `for`'],
  ['defaultValue', 'write `value`, with a handler that stores what is entered'],
  ['defaultChecked', 'write `checked`, with a handler that stores what is ticked'],
  ['onDoubleClick', 'write `ondblclick`'],
  ['innerHTML', 'give `html.raw(markup)` as a child'],
  ['dangerouslySetInnerHTML', 'give `html.raw(markup)` as a child'],
]);

export function foreignAttribute({ text, span }: Label): Diagnostic[] {
  const hint = ATTRIBUTE_HINTS.get(text);
  return hint ? [{ severity: 'warning', span, message: `HTML has no attribute \`${text}\``, hint }] : [];
}

export function childDrawsWord(word: string, span: Span): Diagnostic {
  return {
    severity: 'warning',
    span,
    message: `this child can be \`${word}\`, which is drawn as that word`,
    hint: 'to draw nothing, give `html.none`, or write `html.when(condition, {() = …})`',
  };
}
