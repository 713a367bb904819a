// Emits one IR instruction as WAT.

import { type Instruction, type ListOperation, type ListType, numberOf, targetOf, type Value } from '../ir/nodes.ts';
import type { Declarations } from './declarations.ts';
import { emitList } from './lists.ts';
import type { Locals } from './locals.ts';

export interface Emission {
  readonly declarations: Declarations;
  readonly locals: Locals;
  readonly listUses: ReadonlyMap<ListType, ReadonlySet<ListOperation>>;
  readonly isDebug: boolean;
}

export function emitInstruction(instruction: Instruction, emission: Emission): string {
  const { op, results } = instruction;
  const { declarations, locals } = emission;
  if (op.kind === 'const') return '';
  if (op.kind === 'list')
    return emitList(instruction, op, emission.listUses.get(op.list) ?? new Set(), declarations, locals);
  const expression = expressionOf(instruction, emission);
  return results.length === 1 ? locals.set(results[0], expression) : `${expression} ${locals.setAll(results)}`;
}

function expressionOf({ op, args, results }: Instruction, emission: Emission): string {
  const { declarations, locals } = emission;
  const operands = args.map((arg) => locals.get(arg));
  const all = operands.join(' ');
  switch (op.kind) {
    case 'primitive':
      return primitive(op.name, args, emission);
    case 'select':
      return `(select (result ${declarations.type(results[0].type)}) ${operands[1]} ${operands[2]} ${operands[0]})`;
    case 'make':
      return `(struct.new ${declarations.heap(op.struct)} ${all})`;
    case 'get':
    case 'set':
      return `(struct.${op.kind} ${declarations.heap(op.struct)} ${op.index} ${all})`;
    case 'cast': {
      const target = targetOf(results[0].type);
      return target && args[0].type === 'any' ? `(ref.cast (ref ${declarations.heap(target)}) ${all})` : all;
    }
    case 'test':
      return `(ref.test (ref ${declarations.heap(op.target)}) ${all})`;
    case 'isNull':
      return `(ref.is_null ${all})`;
    case 'call':
      return `(call $${declarations.names.of(op.callee)} ${all})`;
    case 'host':
      return `(call ${declarations.host(op.name)} ${all})`;
    case 'getGlobal':
    case 'setGlobal':
      return `(global.${op.kind.slice(0, 3)} ${declarations.global(op.global)} ${all})`;
    case 'array': {
      const array = declarations.heap(op.array);
      if (op.name === 'length') return `(array.len ${all})`;
      if (op.name === 'copy')
        return `(array.copy ${array} ${array} ${operands[0]} (i32.const 0) ${operands[1]} (i32.const 0) ${operands[2]})`;
      if (op.name === 'copyRange') return `(array.copy ${array} ${array} ${all})`;
      if (op.name === 'get' && op.array.isPacked) return `(array.get_u ${array} ${all})`;
      if (op.name === 'new')
        return `(call ${declarations.newArray(op.array)} ${declarations.zero(op.array.item)} ${all})`;
      return `(array.${op.name} ${array} ${all})`;
    }
    default:
      throw new Error(`${op.kind} is not an expression`);
  }
}

function primitive(name: string, args: readonly Value[], { declarations, locals }: Emission): string {
  const operands = args.map((arg) => locals.get(arg));
  const [a, b] = operands;
  if (name === 'any.fromUnit') return `(ref.i31 ${a})`;
  if (name === 'any.toUnit') return `(i31.get_u (ref.cast (ref i31) ${a}))`;
  if (name === 'any.isUnit') return `(ref.test (ref i31) ${a})`;
  if (name === 'any.isString') return `(i32.eqz (ref.test (ref eq) ${a}))`;
  // Adding 2^52 leaves a whole number in the low bits, which is much quicker than the engines' checked conversions.
  if (name === 'i32.from_f64') return `(i32.wrap_i64 (i64.reinterpret_f64 (f64.add ${a} (f64.const 0x1.8p52))))`;
  if (name === 'i64.round_s' || name === 'i64.round_u') {
    const high = `(i64.shr_s ${a} (i64.const 53))`;
    const isLarge =
      name === 'i64.round_u'
        ? `(i64.ne ${high} (i64.const 0))`
        : `(i64.gt_u (i64.add ${high} (i64.const 1)) (i64.const 1))`;
    return `(if (result i64) ${isLarge} (then (i64.trunc_f64_s (f64.convert_i64_s ${a}))) (else ${a}))`;
  }
  const shifted = (): string => `(f64.add ${a} (f64.const 0x1p52))`;
  const lowBits = (): string => `(i64.sub (i64.reinterpret_f64 ${shifted()}) (i64.const 0x4330000000000000))`;
  const isWhole = (): string => `(f64.eq (f64.sub ${shifted()} (f64.const 0x1p52)) ${a})`;
  if (name === 'f64.isIndex')
    return `(if (result i32) (i64.lt_u ${lowBits()} (i64.extend_i32_u ${b})) (then ${isWhole()}) (else (i32.const 0)))`;
  const divisor = name === 'f64.rem' ? numberOf(args[1]) : undefined;
  if (divisor !== undefined && divisor >= 1 && Number.isSafeInteger(divisor)) {
    // In line, so that the engine can turn the division by a constant into a multiplication.
    const isPositive = `(i64.lt_u (i64.sub ${lowBits()} (i64.const 1)) (i64.const 0xfffffffffffff))`;
    return `(block $remainder (result f64)
      (if ${isPositive} (then (if ${isWhole()} (then (br $remainder (f64.convert_i64_s (i64.rem_u ${lowBits()} (i64.const ${divisor}))))))))
      (call ${declarations.helper('f64.remExactly')} ${a} ${b}))`;
  }
  return `(${declarations.hasHelper(name) ? `call ${declarations.helper(name)}` : name.replace('int64.', 'i64.')} ${operands.join(' ')})`;
}
