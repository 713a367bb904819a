// Works out at compile time what one instruction gives, or finds a cheaper way to the same value.

import * as html from '../../runtime/host/html.ts';
import * as numberText from '../../runtime/host/number-text.ts';
import * as quoting from '../../runtime/host/quoting.ts';
import { hashText, indexOfText } from '../../runtime/host/strings.ts';
import type { Builder } from '../ir/builder.ts';
import { constantOf, type Instruction, numberOf, operandsOf, targetOf, type Value } from '../ir/nodes.ts';
import { LONGEST_FOLDED_STRING, PRIMITIVES } from '../ir/primitives.ts';
import { hostFunction } from '../model/host-functions.ts';
import { remember } from '../support/collections.ts';
import { foldCharacters } from './fold-characters.ts';
import { foldList } from './fold-lists.ts';
import { foldMarkup } from './fold-markup.ts';

/** Those whose answer does not depend on the engine, as that of `sin` or `upper` can. */
const FOLDABLE_HOST_FUNCTIONS: Readonly<Record<string, unknown>> = {
  ...html,
  ...numberText,
  ...quoting,
  hashText,
  indexOfText,
};

export interface Folding {
  readonly builder: Builder;
  isUsedOnce(value: Value): boolean;
}

export function fold(instruction: Instruction, folding: Folding): Value[] | undefined {
  const { op } = instruction;
  if (op.kind === 'list') return foldList(instruction, op, folding.builder);
  const value = foldValue(instruction, folding);
  return value && [value];
}

function foldValue({ op, args, results }: Instruction, folding: Folding): Value | undefined {
  const { builder } = folding;
  const [first, second, third] = args;
  const source = first?.definition;
  const computed = (evaluate: unknown, operands: readonly unknown[]): Value | undefined => {
    if (typeof evaluate !== 'function' || !operands.every((each) => each !== undefined && typeof each !== 'object'))
      return undefined;
    const result: unknown = evaluate(...operands);
    if (typeof result === 'boolean') return builder.i32(Number(result));
    return typeof result === 'number' || typeof result === 'string'
      ? builder.constant(result, results[0].type)
      : undefined;
  };

  switch (op.kind) {
    case 'primitive':
      return (
        (args.every(isConstant) ? computed(PRIMITIVES.get(op.name)?.fold, args.map(constantOf)) : undefined) ??
        foldPrimitive(op.name, args, folding) ??
        (first.type === 'extern' ? foldCharacters(op.name, args, builder) : undefined)
      );
    case 'host': {
      const { pure, parameters } = hostFunction(op.name);
      const operands = args
        .map(constantOf)
        .map((value, index) => (parameters[index] === 'boolean' && value !== undefined ? value === 1 : value));
      return pure
        ? (computed(FOLDABLE_HOST_FUNCTIONS[op.name], operands) ?? foldMarkup(op.name, args, builder))
        : undefined;
    }
    case 'select': {
      const condition = numberOf(first);
      return second === third ? second : condition === undefined ? undefined : condition ? second : third;
    }
    case 'get':
      return source?.op.kind === 'make' && !op.struct.fields[op.index].mutable ? source.args[op.index] : undefined;
    case 'cast': {
      const { type } = results[0];
      if (first.type === type) return first;
      return source?.op.kind === 'cast' && source.args[0].type === type ? source.args[0] : undefined;
    }
    case 'isNull':
      if (constantOf(first) === null) return builder.i32(1);
      return source?.op.kind === 'cast' && source.args[0].type === targetOf(first.type)?.ref
        ? builder.i32(0)
        : undefined;
    case 'test': {
      const inside = contentOf(first);
      return inside && builder.i32(Number(inside === op.target));
    }
    default:
      return undefined;
  }
}

function isConstant(value: Value): boolean {
  return constantOf(value) !== undefined;
}

/** What an `any` is known to hold. */
function contentOf(value: Value): object | 'unit' | 'string' | undefined {
  const source = value.definition;
  if (source?.op.kind === 'cast') return targetOf(source.args[0].type);
  if (operandsOf(value, 'any.fromUnit')) return 'unit';
  const [extern] = operandsOf(value, 'any.convert_extern') ?? [];
  return extern && isString(extern) ? 'string' : undefined;
}

/** An `extern` can also be a value that comes back from JavaScript. */
function isString(value: Value): boolean {
  const op = value.definition?.op;
  if (op?.kind === 'host') return hostFunction(op.name).result === 'string';
  return op?.kind === 'const' || (op?.kind === 'primitive' && op.name.startsWith('string.'));
}

/** Pairs of conversions, the outer one first, that give back what went in. */
const INVERSES: readonly (readonly [string, string])[] = [
  ['i32.from_f64', 'f64.convert_i32_s'],
  ['i32.from_f64', 'f64.convert_i32_u'],
  ['i64.trunc_sat_f64_s', 'f64.convert_i64_s'],
  ['i32.wrap_f64', 'f64.convert_i32_s'],
  ['i32.wrap_f64', 'f64.convert_i32_u'],
  ['i32.wrap_i64', 'i64.extend_i32_s'],
  ['i32.wrap_i64', 'i64.extend_i32_u'],
  ['i32.eqz', 'i32.eqz'],
  ['any.toUnit', 'any.fromUnit'],
  ['extern.convert_any', 'any.convert_extern'],
];

/** Pairs that amount to one conversion. A truncation is only ever used on a number that fits. */
const SHORTCUTS: readonly (readonly [outer: string, inner: string, direct: string])[] = [
  ['i32.from_f64', 'f64.convert_i64_s', 'i32.wrap_i64'],
  ['i32.wrap_f64', 'f64.convert_i64_s', 'i32.wrap_i64'],
  ['i64.trunc_sat_f64_s', 'f64.convert_i32_s', 'i64.extend_i32_s'],
  ['i64.trunc_sat_f64_s', 'f64.convert_i32_u', 'i64.extend_i32_u'],
  ['f64.convert_i64_s', 'i64.extend_i32_s', 'f64.convert_i32_s'],
  ['f64.convert_i64_s', 'i64.extend_i32_u', 'f64.convert_i32_u'],
];

/** By the outer conversion and then the inner: the one to use in their place, or '' for none. */
const CONVERSIONS = new Map<string, Map<string, string>>();
for (const [outer, inner, direct = ''] of [...INVERSES, ...SHORTCUTS])
  remember(CONVERSIONS, outer, () => new Map()).set(inner, direct);

function foldPrimitive(name: string, [a, b]: readonly Value[], folding: Folding): Value | undefined {
  const { builder } = folding;
  const source = a.definition;
  if (source?.op.kind === 'primitive') {
    const direct = CONVERSIONS.get(name)?.get(source.op.name);
    if (direct !== undefined) return direct === '' ? source.args[0] : builder.primitive(direct, source.args[0]);
  }
  const [left, right] = [numberOf(a), b && numberOf(b)];
  switch (name) {
    case 'f64.mul':
    case 'i32.mul':
    case 'i64.mul':
      return right === 1 ? a : left === 1 ? b : undefined;
    case 'f64.div':
      return right !== undefined && hasExactInverse(right)
        ? builder.primitive('f64.mul', a, builder.constant(1 / right, 'f64'))
        : undefined;
    case 'i32.add':
    case 'i64.add':
    case 'i32.or':
      return right === 0 ? a : left === 0 ? b : undefined;
    case 'f64.sub':
      return Object.is(right, 0) ? a : undefined;
    case 'i32.sub':
    case 'i64.sub':
      if (left === 0 && numberOf(operandsOf(b, name)?.[0] ?? b) === 0) return operandsOf(b, name)?.[1];
      return a === b ? builder.constant(0, a.type) : right === 0 ? a : undefined;
    case 'i32.eq':
    case 'i64.eq':
      return a === b ? builder.i32(1) : undefined;
    case 'i32.ne':
    case 'i64.ne':
    case 'i32.lt_s':
    case 'i64.lt_s':
      return a === b ? builder.i32(0) : undefined;
    case 'i32.and':
      return right === 0 || left === 0 ? builder.i32(0) : undefined;
    case 'string.equals':
      return a === b ? builder.i32(1) : undefined;
    case 'string.concat':
      return foldConcatenation(a, b, folding);
    case 'any.isUnit':
    case 'any.isString': {
      const inside = contentOf(a);
      return inside && builder.i32(Number(inside === (name === 'any.isUnit' ? 'unit' : 'string')));
    }
    case 'any.equalsUnit': {
      const [unit] = operandsOf(a, 'any.fromUnit') ?? [];
      return unit ? builder.primitive('i32.eq', unit, b) : contentOf(a) && builder.i32(0);
    }
    default:
      return undefined;
  }
}

function hasExactInverse(divisor: number): boolean {
  const exponent = Math.round(Math.log2(divisor));
  return Math.abs(exponent) <= 64 && divisor === 2 ** exponent;
}

/** Regroups a sum of strings so that constant parts that stand side by side are joined now. */
function foldConcatenation(a: Value, b: Value, { builder, isUsedOnce }: Folding): Value | undefined {
  if (constantOf(a) === '') return b;
  if (constantOf(b) === '') return a;
  const partsOf = (value: Value): Value[] | undefined =>
    isUsedOnce(value) ? operandsOf(value, 'string.concat') : undefined;
  const concat = (left: Value, right: Value): Value => builder.primitive('string.concat', left, right);

  const [before, last = a] = partsOf(a) ?? [];
  if (!isConstant(last)) return undefined;
  const following: Value[] = [];
  let first = b;
  for (let parts = partsOf(first); parts; parts = partsOf(first)) {
    following.push(parts[1]);
    [first] = parts;
  }
  const joined = isConstant(first) ? `${constantOf(last)}${constantOf(first)}` : undefined;
  if (joined === undefined || joined.length > LONGEST_FOLDED_STRING) return undefined;
  const constant = builder.constant(joined, 'extern');
  return following.reduceRight(concat, before ? concat(before, constant) : constant);
}
