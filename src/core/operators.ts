// Translates binary operators, and templates, which are runs of `+`.

import { BUILT_IN_FUNCTIONS, chainOf, isNull, isNullTest, pipedCall } from '../resolve/forms.ts';
import type { ArithmeticOperator, Binary, ComparisonOperator, Template } from '../source/ast.ts';
import { required } from '../support/collections.ts';
import { block, callLibrary, intrinsic, newVariable, read, text } from './build.ts';
import type { Translator } from './translate.ts';
import type { Arm, Binding, Core } from './tree.ts';

/** A longer run of operators is cut into steps, to keep the tree shallow. */
const LONGEST_RUN = 32;

export function translateBinary(translator: Translator, node: Binary): Core {
  const { operator, span } = node;
  if (operator === '|>') return translator.expression(pipedCall(node));
  if (operator === '&&' || operator === '||' || operator === '??') {
    const { first, links } = chainOf(node, (link) => link.operator === operator);
    const operands = [first, ...links.map((link) => link.right)].map((operand) => translator.expression(operand));
    if (operator === '??') return operands.reduceRight((right, left) => ({ kind: 'coalesce', span, left, right }));
    const body: Core = { kind: 'constant', span, value: operator === '||' };
    const arms = operands.slice(0, -1).map((condition): Arm => ({ condition, negated: operator === '&&', body }));
    return { kind: 'if', span, written: operator, arms, otherwise: operands[operands.length - 1] };
  }
  if (isNullTest(node)) {
    const value = translator.expression(isNull(node.left) ? node.right : node.left);
    const test = intrinsic('isNull', [value], node.operatorSpan);
    return operator === '==' ? test : { kind: 'unary', span, operator: '!', operand: test };
  }
  const { first, links } = chainOf(node, (link) => isStrict(link.operator));
  return run(translator.expression(first), links, (left, { operator, operatorSpan, right }) =>
    isStrict(operator)
      ? { kind: 'binary', span: operatorSpan, start: span.start, operator, left, right: translator.expression(right) }
      : left,
  );
}

export function translateTemplate(translator: Translator, { texts, inserts, span }: Template): Core {
  const file = required(BUILT_IN_FUNCTIONS.get('show'), 'show');
  const shown = inserts.map((insert) => callLibrary(file, 'show', [translator.expression(insert)], insert.span));
  const [first = text('', span), ...others] = texts.flatMap((piece, index) => [
    ...(piece === '' ? [] : [text(piece, span)]),
    ...shown.slice(index, index + 1),
  ]);
  return run(first, others, (left, right) => ({ kind: 'binary', span, operator: '+', left, right }));
}

function run<Link>(first: Core, links: readonly Link[], apply: (left: Core, link: Link) => Core): Core {
  const bindings: Binding[] = [];
  let left = first;
  links.forEach((link, index) => {
    if (index > 0 && index % LONGEST_RUN === 0) {
      const variable = newVariable('');
      bindings.push({ variable, value: left });
      left = read(variable, left.span);
    }
    left = apply(left, link);
  });
  return block(bindings, left);
}

function isStrict(operator: Binary['operator']): operator is ArithmeticOperator | ComparisonOperator {
  return operator !== '&&' && operator !== '||' && operator !== '??' && operator !== '|>';
}
