// Writes an expression of a given type: a name, a literal, an operation on another value, or a form of control.

import { chainLiteral, chainOperations, treeLiteral, treeOperations } from './chains.ts';
import { dictLiteral, dictOperations, type Fold, listLiteral, listOperations } from './collections.ts';
import { controlForms, nextValue } from './control.ts';
import { functionOperations, recordLiteral, recordOperations, unionOperations } from './records.ts';
import * as scalars from './scalars.ts';
import { ANY, BOOLEAN, fits, NUMBER, STRING, type Type } from './types.ts';
import type { Choice, Writer } from './writer.ts';

export function writeExpression(w: Writer, type: Type): string {
  const names = w.visible(type);
  const isLeaf = w.size < 1;
  const isComparison = type === BOOLEAN && w.size > 0.2;
  const fromName = (): string => {
    const { name, type: source } = w.recent(w.scope);
    return operate(w, name, source, type);
  };
  const fromValue = (): string => {
    const source =
      type === BOOLEAN ? w.pick([NUMBER, NUMBER, BOOLEAN, w.someType()]) : w.chance(60) ? type : w.someType();
    return operate(w, w.expression(source), source, type);
  };
  return w.choose([
    [names.length > 0 && (isLeaf ? 12 : 2), () => w.recent(names).name],
    [isLeaf ? 5 : 3, () => literal(w, type)],
    [w.scope.length > 0 && (isLeaf ? isComparison && 20 : 9), fromName],
    [!isLeaf && 6, fromValue],
    [w.size > 1.5 && 8, () => w.choose(controlForms(w, type, operate))],
  ]);
}

function literal(w: Writer, type: Type): string {
  switch (type.kind) {
    case 'number':
      return scalars.numberLiteral(w);
    case 'index':
      return scalars.indexLiteral(w);
    case 'string':
      return scalars.stringLiteral(w);
    case 'boolean':
      return scalars.booleanLiteral(w);
    case 'any':
      return w.chance(10) ? 'null' : w.expression(w.size > 0.3 ? w.someType() : w.pick([NUMBER, STRING, BOOLEAN]));
    case 'list':
      return listLiteral(w, type);
    case 'dict':
      return dictLiteral(w, type);
    case 'record':
      return recordLiteral(w, type, operate);
    case 'function':
      return w.giving(type.parameters, type.result);
    case 'union': {
      const variant = w.pick(type.variants);
      return recordLiteral(w, variant.type, operate, variant.tag);
    }
    case 'maybe':
      return w.chance(35) ? 'null' : w.expression(type.inner);
    case 'chain':
      return chainLiteral(w, type);
    case 'tree':
      return treeLiteral(w, type);
  }
}

/** The arguments `initial, fn` of a fold. */
const fold: Fold = (w, others, wanted) =>
  `${w.operand(wanted)}, ${w.callable([wanted, ...others], (inner, total) => nextValue(inner, total, wanted, operate))}`;

/** An expression of the type `wanted` that uses `value`. */
export function operate(w: Writer, value: string, type: Type, wanted: Type): string {
  const choices = w.size < 0.1 ? [] : operations(w, value, type, wanted);
  if (choices.some(([weight]) => weight)) return w.choose(choices);
  if (fits(type, wanted)) return value;
  return w.size < 0.1 ? w.expression(wanted) : w.naming(value, type, (inner) => inner.expression(wanted));
}

function testedForNull(w: Writer, name: string, type: Type, wanted: Type): string {
  const [absent, present] = [w.operand(wanted), operate(w.sized(w.size / 2), name, type, wanted)];
  return w.chance(50) ? `if(${name} == null, ${absent}, ${present})` : `if(null != ${name}, ${present}, ${absent})`;
}

function operations(w: Writer, value: string, type: Type, wanted: Type): Choice[] {
  switch (type.kind) {
    case 'number':
      return scalars.numberOperations(w, value, wanted);
    case 'index':
      return scalars.indexOperations(w, value, wanted);
    case 'string':
      return scalars.stringOperations(w, value, wanted);
    case 'boolean':
      return scalars.booleanOperations(w, value, wanted);
    case 'any':
      return scalars.anyOperations(w, value, wanted, operate);
    case 'list':
      return listOperations(w, value, type, wanted, fold, operate);
    case 'dict':
      return dictOperations(w, value, type, wanted, fold);
    case 'record':
      return recordOperations(w, value, type, wanted, operate);
    case 'function':
      return functionOperations(w, value, type, wanted, operate);
    case 'union':
      return unionOperations(w, value, type, wanted, operate);
    case 'maybe':
      return [
        [3, () => operate(w.sized(w.size / 2), `(${value} ?? ${w.operand(type.inner)})`, type.inner, wanted)],
        [3, () => w.naming(value, type, (inner, name) => testedForNull(inner, name, type.inner, wanted))],
        [1, () => operate(w.sized(w.size / 2), value, ANY, wanted)],
      ];
    case 'chain':
      return chainOperations(w, value, type, wanted, fold);
    case 'tree':
      return treeOperations(w, value, type, wanted);
  }
}
