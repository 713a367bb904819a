// The limits of the WebAssembly JavaScript API, past which every engine refuses a module.
//
// The emitter works round the first four. It uses no `br_table` and no subtypes, and few imports. A program that is past
// any other limit is refused.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Span } from '../source/source.ts';
import { exportsOf } from './binary/sections.ts';
import type { EmittedCode } from './module.ts';

export const MOST_FIELDS = 10_000;
export const MOST_PARAMETERS = 1000;
export const MOST_RESULTS = 1000;
export const MOST_FIXED_ELEMENTS = 10_000;

const MOST_LOCALS = 50_000;
const MOST_FUNCTION_BYTES = 7_654_321;
const MOST_EXPORTS = 100_000;
const MOST_NAME_BYTES = 100_000;
/** Of types, of functions and of globals. */
const MOST_ENTITIES = 1_000_000;
const MOST_MODULE_BYTES = 2 ** 30;

/** No index of an entity takes more. */
const INDEX_BYTES = 3;

const counted = (count: number): string => count.toLocaleString('en');

/** `whole` is blamed where no method of the program's own is. */
export function exceededLimit({ declarations, functions }: EmittedCode, whole: Span): Diagnostic | undefined {
  const { module } = declarations;
  const error = (subject: string, need: number, unit: string, limit: number, span: Span, hint: string): Diagnostic => ({
    severity: 'error',
    message: `${subject} needs ${counted(need)} ${unit}, and WebAssembly's limit is ${counted(limit)}`,
    span,
    hint,
  });

  let total = 0;
  for (const [{ method }, { body, localCount }] of functions) {
    const own = method?.span.source.origin === 'library' ? undefined : method;
    const [subject, span] = own ? [`\`${own.name}\``, own.span] : ['a part of this program', whole];
    const bytes = body.length + INDEX_BYTES * body.marks.filter(({ kind }) => kind === 'entity').length;
    if (localCount > MOST_LOCALS)
      return error(subject, localCount, 'variables', MOST_LOCALS, span, 'keep the values in a list');
    if (bytes > MOST_FUNCTION_BYTES)
      return error(subject, bytes, 'bytes of code', MOST_FUNCTION_BYTES, span, 'split it into several methods');
    total += bytes;
  }

  const exports = exportsOf(module);
  const longestName = exports.reduce((most, [name]) => Math.max(most, byteLength(name)), 0);
  const smaller = 'split it into several programs';
  const needs: [number, string, number, string][] = [
    [exports.length, 'exports', MOST_EXPORTS, 'choose fewer with `--export`'],
    [longestName, 'bytes for the name of an export', MOST_NAME_BYTES, 'give the member a shorter name'],
    [module.heapTypes.length + module.signatures.length, 'types', MOST_ENTITIES, smaller],
    [module.functions.length, 'functions', MOST_ENTITIES, smaller],
    [module.globals.length, 'globals', MOST_ENTITIES, smaller],
    [total, 'bytes of code', MOST_MODULE_BYTES, smaller],
  ];
  for (const [need, unit, limit, hint] of needs)
    if (need > limit) return error('this program', need, unit, limit, whole, hint);
  return undefined;
}

function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}
