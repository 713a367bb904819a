// Recognises functions that step along a list doing nothing but count, and lets them take all those steps at once.
//
// That covers a length, with or without an accumulator, and an index that counts up or down. The original code still
// runs from where the leap lands, so it alone decides the result or the error.

import { Builder } from '../../ir/builder.ts';
import { copyFunction } from '../../ir/copy.ts';
import { calleeOf, FlowGraph, useCounts, usersIn, usersOf } from '../../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  newBlock,
  numberOf,
  operandsOf,
  type Struct,
  type Terminator,
  targetOf,
  type Value,
} from '../../ir/nodes.ts';
import { hasEffect } from '../../ir/signatures.ts';
import type { FlatList } from './storage.ts';

const LARGEST_STEP = 1 << 16;
const LARGEST_COUNT = 2 ** 31 - 1;

export interface Walk {
  readonly func: Func;
  readonly record: Struct;
  /** The index of the parameter that holds the list. */
  readonly list: number;
  /** What each step adds to each parameter. */
  readonly steps: readonly number[];
  /** The walk also ends when this parameter reaches a constant, or another parameter. */
  readonly goal: { readonly parameter: number; readonly bound: Value; readonly isOnlyCompared: boolean } | undefined;
  /** What each step adds to the result, if the call is not a tail call. */
  readonly addend: number | undefined;
}

function smallWhole(value: Value): number | undefined {
  const number = numberOf(value);
  return number !== undefined && Number.isInteger(number) && Math.abs(number) <= LARGEST_STEP && !Object.is(number, -0)
    ? number
    : undefined;
}

/** The constant that `next` adds to `value`. */
function stepFrom(value: Value, next: Value): number | undefined {
  if (next === value) return 0;
  const [a, b] = operandsOf(next, 'f64.add') ?? [];
  if (a) return (a === value ? smallWhole(b) : b === value ? smallWhole(a) : undefined) || undefined;
  const [minuend, subtrahend] = operandsOf(next, 'f64.sub') ?? [];
  return minuend === value ? -(smallWhole(subtrahend) ?? 0) || undefined : undefined;
}

function isRestOf(list: Value, { definition }: Value): boolean {
  const cell = definition?.op.kind === 'get' ? definition.args[0].definition : undefined;
  return cell?.op.kind === 'cast' && cell.args[0] === list;
}

/** The direction in which the left operand must move for a comparison to keep its answer until the two are equal. */
const DIRECTIONS: Readonly<Record<string, readonly [whenTrue: number, whenFalse: number]>> = {
  'f64.lt': [1, -1],
  'f64.le': [1, -1],
  'f64.gt': [-1, 1],
  'f64.ge': [-1, 1],
};

export function findWalk(func: Func, isCandidate: (record: Struct) => boolean): Walk | undefined {
  const { parameters } = func.entry;
  if (!parameters.some(({ type }) => targetOf(type)?.kind === 'struct')) return undefined;
  const graph = new FlowGraph(func);
  const calls = graph.blocks.flatMap((block) =>
    usersIn(block)
      .filter((user) => calleeOf(user) === func)
      .map((user) => ({ block, user })),
  );
  if (calls.length !== 1 || calls[0].block.terminator.kind === 'try') return undefined;
  const [{ block: last, user: call }] = calls;

  const list = parameters.findIndex((parameter, index) => isRestOf(parameter, call.args[index]));
  const record = list < 0 ? undefined : targetOf(parameters[list].type);
  if (record?.kind !== 'struct' || !isCandidate(record)) return undefined;
  const steps = parameters.map((parameter, index) =>
    index === list ? 0 : (stepFrom(parameter, call.args[index]) ?? Number.NaN),
  );
  const addend = 'op' in call ? addendOf(call, last, graph.blocks) : undefined;
  if (steps.some(Number.isNaN) || ('op' in call && addend === undefined)) return undefined;

  const goals: NonNullable<Walk['goal']>[] = [];
  const uses = useCounts(graph.blocks);
  const isInvariant = (value: Value): boolean =>
    Number.isSafeInteger(numberOf(value)) || steps[parameters.indexOf(value)] === 0;
  const allows = (condition: Value, truth: boolean): boolean => {
    const { op, args } = condition.definition ?? {};
    if (op?.kind === 'isNull') return args?.[0] === parameters[list] && !truth;
    if (op?.kind !== 'primitive' || args?.length !== 2) return false;
    const side = isInvariant(args[1]) ? 0 : 1;
    const parameter = parameters.indexOf(args[side]);
    if (Math.abs(steps[parameter]) !== 1 || !isInvariant(args[1 - side])) return false;
    const isOnlyCompared = uses.get(args[side]) === 2 && uses.get(call.args[parameter]) === 1;
    goals.push({ parameter, bound: args[1 - side], isOnlyCompared });
    return (
      op.name === (truth ? 'f64.ne' : 'f64.eq') ||
      DIRECTIONS[op.name]?.[truth ? 0 : 1] === steps[parameter] * (side === 0 ? 1 : -1)
    );
  };
  for (let block: Block | undefined = last; block; block = graph.predecessorsOf(block)[0]) {
    const [from, another] = graph.predecessorsOf(block);
    if (another || block.instructions.some((each) => each !== call && hasEffect(each.op))) return undefined;
    if (from && (from.terminator.kind !== 'branch' || !allows(from.terminator.args[0], from.terminator.yes === block)))
      return undefined;
  }
  return goals.length > 1 ? undefined : { func, record, list, steps, goal: goals[0], addend };
}

/** Adding the steps up first is exact only because every other way out gives a whole number too. */
function addendOf(call: Instruction, last: Block, blocks: readonly Block[]): number | undefined {
  const givesWhole = ({ kind, args }: Terminator): boolean =>
    kind !== 'tailCall' && (kind !== 'return' || smallWhole(args[0]) !== undefined);
  const { terminator } = last;
  if (terminator.kind !== 'return' || call.results.length !== 1) return undefined;
  if (!blocks.every((block) => block === last || givesWhole(block.terminator))) return undefined;
  return stepFrom(call.results[0], terminator.args[0]) || undefined;
}

function redirect(func: Func, from: Func, to: Func): void {
  for (const user of usersOf(func)) {
    if (calleeOf(user) !== from) continue;
    if ('op' in user) user.op = { kind: 'call', callee: to };
    else Object.assign(user, { callee: to });
  }
}

/** For a function whose lists have become handles. Whatever the leap does not cover is done step by step. */
export function leap({ func, list, steps, goal, addend }: Walk, flat: FlatList): void {
  const [stepwise, landing] = [Object.assign(copyFunction(func), { isCold: true }), copyFunction(func)];
  for (const copy of [stepwise, landing]) redirect(copy, func, stepwise);
  const old = func.entry.parameters;
  func.entry = newBlock(old.map(({ type }) => type));
  const { parameters } = func.entry;
  const builder = new Builder(func.entry);
  const number = (value: number): Value => builder.constant(value, 'f64');
  const requireIndex = (value: Value, limit: Value): void => {
    const isOther = builder.primitive('i32.eqz', builder.primitive('f64.isIndex', value, limit));
    builder.when(isOther, () => builder.end({ kind: 'tailCall', callee: stepwise, args: [...parameters] }));
  };

  // The mask tells the range analysis that a length is not negative.
  const length = builder.primitive('i32.and', flat.length(builder, parameters[list]), builder.i32(LARGEST_COUNT));
  const bound = goal && (parameters[old.indexOf(goal.bound)] ?? number(numberOf(goal.bound) ?? 0));
  const countsDownToZero = goal && bound && steps[goal.parameter] < 0 && numberOf(bound) === 0;
  for (const [index, step] of steps.entries()) {
    if (step !== 0 && !(countsDownToZero && index === goal.parameter))
      requireIndex(parameters[index], builder.i32(LARGEST_COUNT));
  }
  let [taken, rest] = [builder.primitive('f64.convert_i32_s', length), flat.terminal(builder)];
  if (goal && bound) {
    if (numberOf(bound) === undefined) requireIndex(bound, builder.i32(LARGEST_COUNT));
    const ends = [bound, parameters[goal.parameter]];
    taken = builder.primitive('f64.sub', ...(steps[goal.parameter] > 0 ? ends : ends.reverse()));
    requireIndex(taken, length);
    rest = flat.drop(builder, parameters[list], builder.primitive('i32.from_f64', taken));
  }

  // As a subtraction, a leap of no steps leaves even -0 as it is.
  const advance = (value: Value, step: number): Value =>
    builder.primitive(
      'f64.sub',
      value,
      builder.primitive('f64.sub', number(0), builder.primitive('f64.mul', taken, number(step))),
    );
  const args = parameters.map((parameter, index) => {
    if (index === list) return rest;
    if (bound && index === goal?.parameter && goal.isOnlyCompared) return bound;
    return steps[index] === 0 ? parameter : advance(parameter, steps[index]);
  });
  if (addend === undefined) builder.end({ kind: 'tailCall', callee: landing, args });
  else builder.return([advance(builder.call(landing, args)[0], addend)]);
}
