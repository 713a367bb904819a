// Mistakes that show in the text alone, wherever they stand.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import * as report from '../diagnostics/scope-errors.ts';
import { wrongOperand, wrongOperands } from '../diagnostics/type-errors.ts';
import type { Binary, Block, Expression, Field, Name, Unary } from '../source/ast.ts';
import { RESERVED_WORDS } from '../source/token.ts';
import { mistakenStrings } from './escapes.ts';
import { definedBy } from './field-order.ts';
import type { ResolvedFile } from './file.ts';
import { descendants, isNullTest, ungrouped } from './forms.ts';
import { lookUp } from './names.ts';
import type { Survey } from './survey.ts';

/** The entry file comes first. */
export function lint(files: readonly ResolvedFile[], survey: Survey): Diagnostic[] {
  const found: (Diagnostic | undefined)[] = [];
  for (const file of files) {
    for (const warning of mistakenStrings(file, file === files[0])) found.push(warning);
    for (const node of descendants(file.tree)) {
      if (node.kind === 'binary') found.push(checkBinary(node));
      else if (node.kind === 'unary') found.push(checkUnary(node));
      else if (node.kind === 'block') found.push(checkLoneName(node), ...checkMovedEffects(node, file));
      else if (node.kind === 'name') found.push(checkHiddenParameter(node, file));
    }
  }
  for (const key of survey.contextsProvided) {
    if (!survey.contextsRead.has(key.text)) found.push(report.unreadContext(key, survey.contextsRead));
  }
  return found.filter((diagnostic) => diagnostic !== undefined);
}

function definesOperator({ kind, key }: Field): boolean {
  return kind === 'method' && /^([-+*/%]|negate)$/.test(key.text);
}

/** Nothing unless the text alone tells which operators the value fits. */
function literalKind(expression: Expression): string | undefined {
  const inner = ungrouped(expression);
  if (inner.kind === 'name') {
    if (inner.text === 'null') return 'null';
    return inner.text === 'true' || inner.text === 'false' ? 'a boolean' : undefined;
  }
  if (inner.kind === 'record' && inner.fields.some(definesOperator)) return undefined;
  if (inner.kind === 'template') return 'a string';
  if (inner.kind === 'unary') return inner.operator === '-' && inner.operand.kind === 'number' ? 'a number' : undefined;
  return ['number', 'string', 'record', 'list'].includes(inner.kind) ? `a ${inner.kind}` : undefined;
}

function checkBinary(node: Binary): Diagnostic | undefined {
  const { operator, operatorSpan: span, left, right } = node;
  const [a, b] = [literalKind(left), literalKind(right)];
  if (!a || !b || operator === '??' || operator === '|>' || isNullTest(node)) return undefined;
  if (operator === '&&' || operator === '||') {
    return a === 'a boolean' ? undefined : { severity: 'error', span, ...wrongOperand(operator, a) };
  }
  const takesStrings = !['-', '*', '/', '%'].includes(operator);
  if (a === b && (a === 'a number' || (a === 'a string' && takesStrings))) return undefined;
  return { severity: 'error', span, ...wrongOperands(operator, a, b) };
}

function checkUnary({ operator, operand, span }: Unary): Diagnostic | undefined {
  const kind = literalKind(operand);
  if (!kind || kind === (operator === '-' ? 'a number' : 'a boolean')) return undefined;
  return { severity: 'error', span, ...wrongOperand(operator, kind) };
}

/** `{x}` is a record in JavaScript. Here it is `x`, and often nothing else would show the mistake. */
function checkLoneName({ items, result: { value }, span }: Block): Diagnostic | undefined {
  const isLone = items.length === 1 && value.kind === 'name' && !RESERVED_WORDS.has(value.text);
  return isLone ? report.loneName(value.text, span) : undefined;
}

function checkMovedEffects(block: Block, file: ResolvedFile): Diagnostic[] {
  const dependencies = file.orders.get(block)?.dependencies;
  return block.items.flatMap((item) => {
    const later = item.kind === 'bare' && dependencies?.get(item)?.find(({ span }) => span.start > item.span.start);
    return later ? report.readsLaterField(item.span, definedBy(later)) : [];
  });
}

function checkHiddenParameter(name: Name, file: ResolvedFile): Diagnostic | undefined {
  const binding = file.names.bindings.get(name);
  if (binding?.kind !== 'field' || binding.deferred || binding.from.kind === 'method') return undefined;
  const { field, record } = binding;
  if (field.kind !== 'data' || lookUp(name.text, record.outer)?.kind !== 'parameter') return undefined;
  // Steps are read from the top, so further down the new value is the one meant: `{{form, rest} = read(rest), rest}`.
  if ((record.node.kind === 'block' || field.pattern) && field.span.start < name.span.start) return undefined;
  const value = ungrouped(field.value);
  return value.kind === 'name' && value.text === name.text ? undefined : report.hiddenParameter(name, field);
}

const DEPRECATED = /^\s*@deprecated\b[ \t]*(.*)$/m;

/** The text after `@deprecated` in a field's comment, if it has that mark. */
export function deprecation(doc: string | undefined): string | undefined {
  return doc === undefined ? undefined : DEPRECATED.exec(doc)?.[1].trim();
}

/** Uses by name. Those after a dot need types, so inference finds them. */
export function deprecatedMentions(file: ResolvedFile): Diagnostic[] {
  const found: Diagnostic[] = [];
  for (const [name, binding] of file.names.bindings) {
    const advice =
      binding.kind === 'field' && binding.field !== binding.from ? deprecation(binding.field.doc) : undefined;
    if (advice !== undefined) found.push(report.deprecated(name.text, advice, name.span));
  }
  return found;
}
