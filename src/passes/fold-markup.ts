// Escapes and checks the literal parts of a string at compile time, so that a view is left with plain concatenation.

import { escapeHtml } from '../../runtime/host/quoting.ts';
import type { Builder } from '../ir/builder.ts';
import { constantOf, operandsOf, type Value } from '../ir/nodes.ts';
import { foldView } from './view-templates.ts';

const MOST_PARTS = 16;

/** Gives a cheaper way to the result of a host function, from what is known of its arguments. */
export function foldMarkup(name: string, args: readonly Value[], builder: Builder): Value | undefined {
  const [text] = args;
  // In the IR a string is an extern already.
  if (name === 'viewText') return text;
  if (name === 'isScriptUrl') return startsHarmlessUrl(partsOf(text)[0]) ? builder.i32(0) : undefined;
  if (name !== 'escapeHtml') return foldView(name, args, builder);
  const parts = partsOf(text);
  if (!parts.some((part) => constantOf(part) !== undefined || isNumberText(part))) return undefined;
  return parts
    .map((part) => escaped(part, builder))
    .reduce((left, right) => builder.primitive('string.concat', left, right));
}

function partsOf(text: Value): Value[] {
  const parts = [text];
  for (let index = 0; index < parts.length && parts.length < MOST_PARTS; ) {
    const halves = operandsOf(parts[index], 'string.concat');
    if (halves) parts.splice(index, 1, ...halves);
    else index++;
  }
  return parts;
}

function isNumberText({ definition }: Value): boolean {
  return definition?.op.kind === 'host' && definition.op.name === 'numberText';
}

function escaped(part: Value, builder: Builder): Value {
  const constant = constantOf(part);
  if (typeof constant === 'string') return builder.constant(escapeHtml(constant), 'extern');
  return isNumberText(part) ? part : builder.value({ kind: 'host', name: 'escapeHtml' }, [part], 'extern');
}

/** Whatever follows these, the URL is relative or has a scheme that runs nothing. */
function startsHarmlessUrl(start: Value): boolean {
  const constant = constantOf(start);
  return typeof constant === 'string' && /^([^:]*[/?#]|https?:|mailto:|tel:)/.test(constant);
}
