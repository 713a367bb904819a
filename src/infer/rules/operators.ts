// Infers arithmetic and comparisons.

import { wrongOperand, wrongOperands } from '../../diagnostics/type-errors.ts';
import type { ArithmeticOperator, ComparisonOperator } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import {
  type Atom,
  BOOLEAN,
  describe,
  FALSE,
  isKnown,
  isText,
  kindName,
  NUMBER,
  STRING,
  type Type,
} from '../../types/atoms.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { demand, demandSameKind } from '../uses.ts';
import { requireBoolean } from './expressions.ts';
import { callOutline } from './outlines.ts';
import { overloaded } from './overloads.ts';

type Operator = ArithmeticOperator | ComparisonOperator;

const isNumber = (atom: Atom): boolean => atom === NUMBER;

export function unary(frame: Frame, operator: '-' | '!', operand: Operand, span: Span): Operand {
  if (operator === '!') {
    const truth = requireBoolean(frame, operand, '!', span);
    return truth.type.some(({ kind }) => kind === 'unknown')
      ? frame.input(BOOLEAN)
      : frame.test(truth, (atom) => atom === FALSE);
  }
  return overloaded(
    frame,
    'negate',
    operand,
    () => [],
    span,
    (part) => {
      demand(frame, part, 'number', span);
      const number = frame.require(part, isNumber, (actual) => wrongOperand('-', describe(actual)), span);
      return frame.primitive('negate', [number], [NUMBER]);
    },
  );
}

export function binary(frame: Frame, operator: Operator, left: Operand, right: Operand, span: Span): Operand {
  const kinds = [left, right].map(({ type }) => (type.every(isNumber) ? 'number' : type.every(isText) ? 'string' : ''));
  if (frame.isGeneric && !frame.node.outline && (kinds[0] === '' || kinds[0] !== kinds[1])) {
    return callOutline(frame, [operator, ...kinds], [left, right], span, {
      build: (inner, [a, b], place) => binary(inner, operator, a, b, place),
    });
  }
  return overloaded(
    frame,
    operator,
    left,
    (a) => [a, right],
    span,
    (a) =>
      overloaded(
        frame,
        operator,
        right,
        (b) => [a, b],
        span,
        (b) => builtInBinary(frame, operator, a, b, span),
      ),
  );
}

function builtInBinary(frame: Frame, operator: Operator, left: Operand, right: Operand, span: Span): Operand {
  const isEquality = operator === '==' || operator === '!=';
  const isArithmetic = ['-', '*', '/', '%'].includes(operator);
  const isComparison = !isArithmetic && operator !== '+';
  const refuse = (part: Operand): Operand =>
    frame.fault(() => wrongOperands(operator, describe(part.type), describe(right.type)), span, part, right);
  const sortOf = (atom: Atom): string =>
    atom === NUMBER || atom.kind === 'unknown' || (isText(atom) && !isArithmetic) ? kindName(atom) : 'unfit';

  const apply = (part: Operand, kind: 'number' | 'string'): Operand => {
    demand(frame, part, kind, span);
    demand(frame, right, kind, span);
    const problem = (actual: Type) => wrongOperands(operator, describe(part.type), describe(actual));
    const other = frame.require(right, kind === 'number' ? isNumber : isText, problem, span);
    // An error that has been forgiven must not lead to more.
    if (other.local.operation?.kind === 'fault') return other;
    if (kind === 'string' && isEquality) return compareText(frame, operator, part, other);
    const type = isComparison ? BOOLEAN : [kind === 'number' ? NUMBER : STRING];
    return frame.primitive(`${kind} ${operator}`, [part, other], type);
  };

  return frame.dispatch(left, sortOf, (part, atom) => {
    const kind = kindName(atom);
    if (kind === 'number' || (kind === 'unknown' && isArithmetic)) return apply(part, 'number');
    if (kind === 'string' && !isArithmetic) return apply(part, 'string');
    if (kind !== 'unknown') return refuse(part);
    return frame.dispatch(right, kindName, (other, otherAtom) => {
      const otherKind = kindName(otherAtom);
      if (otherKind === 'unknown') demandSameKind(frame, part, other);
      else if (otherKind === 'number' || otherKind === 'string') demand(frame, part, otherKind, span);
      else return refuse(part);
      return isComparison ? frame.input(BOOLEAN) : frame.input(otherKind === 'string' ? [STRING] : [otherAtom]);
    });
  });
}

/** Against a literal, tags need no comparing of text, and the answer narrows the other side. */
function compareText(frame: Frame, operator: Operator, left: Operand, right: Operand): Operand {
  const areTags = left.type[0].kind === 'tag' && right.type[0].kind === 'tag';
  if (!areTags) return frame.primitive(`string ${operator}`, [left, right], BOOLEAN);
  const [subject, literal] = isKnown(right.type) ? [left, right] : [right, left];
  if (!isKnown(literal.type)) return frame.primitive(`tag ${operator}`, [left, right], BOOLEAN);
  return frame.test(subject, (atom) => (atom === literal.type[0]) === (operator === '=='));
}
