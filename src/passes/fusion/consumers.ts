// Recognises the loops that read a list once, from its start, and takes them apart into a step and a finish.

import { Builder, newFunc } from '../../ir/builder.ts';
import { copyFunction } from '../../ir/copy.ts';
import { blocksOf, calleeOf, replaceValues, rewriteBlock, sizeOf, useCounts } from '../../ir/graph.ts';
import { type Loop, loopOf } from '../../ir/loops.ts';
import {
  constantOf,
  type Func,
  type Instruction,
  isListOperation,
  type ListType,
  listOperandsOf,
  listTypeOf,
  newValue,
  numberOf,
  operandsOf,
  type Value,
} from '../../ir/nodes.ts';
import { simplifyFunction } from '../simplify.ts';

/** What is known of one call. */
export interface Reading {
  readonly args: readonly Value[];
  /** The index of the list among them. */
  readonly list: number;
  /** The indexes of those that are its length. */
  readonly counts: readonly number[];
}

/**
 * `step` and `finish` both take the consumer's own parameters, then the state of its loop without the cursor, the
 * cursor, the list's length, and an item. A step that goes on ends in a tail call of `next` with the new state.
 */
export interface Consumer {
  readonly func: Func;
  readonly step: Func;
  readonly finish: Func;
  readonly next: Func;
  /** The first state: constants, and parameters of `func`. */
  readonly initial: readonly Value[];
  /** The indexes of the parameters of `func` that are read after the start. */
  readonly invariants: readonly number[];
  readonly needsCursor: boolean;
  readonly needsLength: boolean;
  /** A step may give the result, and leave the other items unread. */
  readonly stopsEarly: boolean;
  readonly stepSize: number;
}

/** Whether each comparison of the cursor with the length holds in a step, and in the finish. */
const ANSWERS: Readonly<Record<string, readonly [inStep: boolean, inFinish: boolean]>> = {
  'f64.lt': [true, false],
  'f64.ne': [true, false],
  'f64.isIndex': [true, false],
  'f64.le': [true, true],
  'f64.eq': [false, true],
  'f64.ge': [false, true],
  'f64.gt': [false, false],
};
const MIRRORED: Readonly<Record<string, string>> = { lt: 'gt', gt: 'lt', le: 'ge', ge: 'le' };

export function asConsumer(func: Func, reading: Reading): Consumer | undefined {
  const loop = loopOf(func);
  if (loop?.preheader !== func.entry || func.entry.instructions.some(({ op }) => op.kind !== 'const')) return undefined;
  const cursor = cursorOf(loop, reading);
  if (cursor < 0) return undefined;
  const initial = func.entry.terminator.args.toSpliced(cursor, 1);
  const { parameters } = func.entry;
  if ([reading.list, ...reading.counts].some((index) => initial.includes(parameters[index]))) return undefined;

  const types = initial.map(({ type }) => type);
  const next = newFunc('next', types, func.results);
  const [step, finish] = [true, false].map((isStep) => extract(func, reading, cursor, next, isStep));
  const [inStep, inFinish] = [step, finish].map((part) => useCounts(blocksOf(part)));
  const isRead = (index: number): boolean =>
    inStep.has(step.entry.parameters[index]) || inFinish.has(finish.entry.parameters[index]);
  const endings = blocksOf(step).map(({ terminator }) => terminator);
  if (isRead(reading.list) || blocksOf(finish).some(({ terminator }) => calleeOf(terminator) === next))
    return undefined;
  const firstExtra = parameters.length + initial.length;
  return {
    func,
    step,
    finish,
    next,
    initial,
    invariants: [...parameters.keys()].filter(isRead),
    needsCursor: isRead(firstExtra),
    needsLength: isRead(firstExtra + 1),
    stopsEarly: endings.some((end) => end.kind === 'return' || (end.kind === 'tailCall' && end.callee !== next)),
    stepSize: sizeOf(blocksOf(step)),
  };
}

/** The index of a parameter of the head that counts up from 0, or -1. One that indexes the list is preferred. */
function cursorOf({ graph, preheader, head, latches }: Loop, { args, list }: Reading): number {
  const counters = head.parameters.filter((parameter, index) => {
    const first = preheader.terminator.args[index];
    const isIncrement = (value: Value): boolean => {
      const [from, by] = operandsOf(value, 'f64.add') ?? [];
      return from === parameter && numberOf(by) === 1;
    };
    const start = constantOf(args[preheader.parameters.indexOf(first)] ?? first);
    return Object.is(start, 0) && latches.every(({ terminator }) => isIncrement(terminator.args[index]));
  });
  const read = graph.blocks
    .flatMap(({ instructions }) => instructions)
    .find((each) => isListOperation(each, 'at') && each.args[0] === preheader.parameters[list]);
  const index = read && operandsOf(read.args[1], 'i32.from_f64')?.[0];
  return head.parameters.indexOf(counters.find((counter) => counter === index) ?? counters[0]);
}

/** One turn of the loop: with the cursor before the list's end for a step, and at its end for the finish. */
function extract(func: Func, reading: Reading, cursorIndex: number, next: Func, isStep: boolean): Func {
  const copy = copyFunction(func);
  const { graph, head, latches } = loopOf(copy) as Loop;
  const { entry } = copy;
  const list = entry.parameters[reading.list];
  const counts = reading.counts.map((index) => entry.parameters[index]);
  const cursor = head.parameters[cursorIndex];
  const state = head.parameters.toSpliced(cursorIndex, 1);
  const [length, item] = [newValue('i32'), newValue((listTypeOf(list) as ListType).item)];
  entry.parameters.push(...state, cursor, length, item);
  head.parameters = [];
  const start = new Builder(entry);
  start.jump(head);
  for (const latch of latches)
    new Builder(latch).end({ kind: 'tailCall', callee: next, args: latch.terminator.args.toSpliced(cursorIndex, 1) });

  const size = isStep ? length : start.primitive('i32.from_f64', cursor);
  const replacements = new Map(counts.map((count) => [count, start.primitive('f64.convert_i32_s', size)]));
  const isLength = (value: Value): boolean => {
    const [inner = value] = operandsOf(value, 'f64.convert_i32_s') ?? operandsOf(value, 'i32.from_f64') ?? [];
    return counts.includes(inner) || listOperandsOf(inner, 'length')?.[0] === list;
  };
  const answerOf = ({ op, args: [a, b] }: Instruction): boolean | undefined => {
    if (op.kind !== 'primitive' || !b) return undefined;
    const mirrored = op.name.replace(/[lg][te]$/, (order) => MIRRORED[order]);
    const name = a === cursor && isLength(b) ? op.name : b === cursor && isLength(a) ? mirrored : '';
    return ANSWERS[name]?.[isStep ? 0 : 1];
  };
  for (const block of graph.blocks) {
    let readsPastEnd = false;
    rewriteBlock(block, (instruction, builder) => {
      const { args, results } = instruction;
      const answer = answerOf(instruction);
      if (answer !== undefined) replacements.set(results[0], builder.i32(Number(answer)));
      else if (args[0] !== list) return false;
      else if (isListOperation(instruction, 'length')) replacements.set(results[0], size);
      else if (isListOperation(instruction, 'at') && operandsOf(args[1], 'i32.from_f64')?.[0] === cursor) {
        replacements.set(results[0], item);
        readsPastEnd = !isStep;
      } else return false;
      return true;
    });
    // An index is always checked before it is used.
    if (readsPastEnd) Object.assign(block, { instructions: [], terminator: { kind: 'unreachable', args: [] } });
  }
  replaceValues(graph.blocks, replacements);
  simplifyFunction(copy);
  return copy;
}
