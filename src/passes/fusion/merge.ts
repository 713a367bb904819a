// Makes one function of a producer and a consumer: the consumer's step stands wherever an item would be added.

import { Builder } from '../../ir/builder.ts';
import { copyBlocks, copyFunction } from '../../ir/copy.ts';
import { blocksOf, calleeOf, replaceValues, rewriteBlock } from '../../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  type IrType,
  newBlock,
  newValue,
  type Terminator,
  type Value,
} from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';
import { simplifyFunction } from '../simplify.ts';
import type { Consumer } from './consumers.ts';
import { asProducer, type Producer } from './producers.ts';

export const REPLAY_TYPES: readonly IrType[] = ['i32', 'extern', 'i32'];

/**
 * A merged function takes the producer's parameters, with the consumer's state and cursor in place of the list, and
 * then the consumer's invariants and the length. It has the cursor only if the consumer needs it, and the length only if
 * that is known. If it `canReplay`, it ends with three more: a flag to leave the consumer out, and the message and site of
 * the error to raise then in place of its finish.
 */
export class Merger {
  private readonly consumer: Consumer;
  /** A list whose length is known has fewer than 2^31 items, and counts them in an i32. */
  private readonly isCounted: boolean;
  private readonly canReplay: boolean;
  private readonly stateTypes: readonly IrType[];
  private readonly merged = new Map<Func, Map<string, Func>>();

  constructor(consumer: Consumer, isCounted: boolean, canReplay: boolean) {
    this.canReplay = canReplay;
    this.consumer = consumer;
    this.isCounted = isCounted;
    const cursor: IrType[] = consumer.needsCursor ? [isCounted ? 'i32' : 'f64'] : [];
    this.stateTypes = [...consumer.initial.map(({ type }) => type), ...cursor];
  }

  /** If it `finishes`, it gives the consumer's results, and otherwise its state. */
  merge(producer: Func, index: number, finishes: boolean): Func {
    const known = remember(this.merged, producer, () => new Map());
    const key = `${index} ${finishes}`;
    const earlier = known.get(key);
    if (earlier) return earlier;

    const { func, invariants } = this.consumer;
    const copy = copyFunction(producer);
    const { versions } = asProducer(copy, index) as Producer;
    // A stack trace names the program's own method.
    const { name, method } = producer.method?.span.source.origin === 'library' ? func : producer;
    const merged = { ...copy, name, method, results: [...(finishes ? func.results : this.stateTypes)] };
    known.set(key, merged);
    const extras = invariants.map((at) => newValue(func.entry.parameters[at].type));
    if (this.isCounted) extras.push(newValue('i32'));
    if (this.canReplay) extras.push(...REPLAY_TYPES.map(newValue));
    const states = new Map([...versions].map((version) => [version, this.stateTypes.map(newValue)]));
    const expand = (values: readonly Value[]): Value[] => values.flatMap((value) => states.get(value) ?? value);
    const blocks = blocksOf(merged);
    for (const block of blocks) block.parameters = expand(block.parameters);
    merged.entry.parameters.push(...extras);

    const replacements = new Map<Value, Value>();
    const listIn = ({ args }: Instruction | Terminator): number => args.findIndex((arg) => versions.has(arg));
    for (const block of blocks) {
      const { terminator } = block;
      const end = rewriteBlock(block, (instruction, builder) => {
        const { args, results } = instruction;
        const at = listIn(instruction);
        if (at < 0) return false;
        const callee = calleeOf(instruction);
        const state = callee
          ? builder.call(this.merge(callee, at, false), [...expand(args), ...extras])
          : this.step(builder, expand([args[0]]), extras, args[args.length - 1]);
        for (const [part, value] of expand(results).entries()) replacements.set(value, state[part]);
        return true;
      });
      const at = listIn(terminator);
      terminator.args = expand(terminator.args);
      if (terminator.kind === 'tailCall') {
        terminator.callee = this.merge(terminator.callee, at, finishes);
        terminator.args.push(...extras);
      } else if (terminator.kind === 'return' && finishes) {
        const [isReplay, ...error] = extras.slice(-REPLAY_TYPES.length);
        if (this.canReplay) end.when(isReplay, () => end.end({ kind: 'throw', args: error }));
        this.enter(end, this.consumer.finish, terminator.args, extras);
      }
    }
    replaceValues(blocksOf(merged), replacements);
    simplifyFunction(merged);
    return merged;
  }

  /** Leaves the builder after the step, and gives the new state. */
  private step(builder: Builder, state: Value[], extras: readonly Value[], item: Value): Value[] {
    const { step, next, needsCursor } = this.consumer;
    const after = newBlock(next.entry.parameters.map(({ type }) => type));
    if (this.canReplay)
      builder.when(extras[extras.length - REPLAY_TYPES.length], () =>
        builder.jump(after, state.slice(0, after.parameters.length)),
      );
    for (const block of this.enter(builder, step, state, extras, item))
      if (calleeOf(block.terminator) === next) new Builder(block).jump(after, block.terminator.args);
    builder.block = after;
    if (!needsCursor) return after.parameters;
    const cursor = state[state.length - 1];
    const moved = builder.primitive(`${cursor.type}.add`, cursor, builder.constant(1, cursor.type));
    // The mask tells the range analysis that the cursor does not wrap.
    return [
      ...after.parameters,
      this.isCounted ? builder.primitive('i32.and', moved, builder.i32(2 ** 31 - 1)) : moved,
    ];
  }

  /** Goes on into a copy of the step or the finish, and gives its blocks. */
  private enter(builder: Builder, part: Func, state: Value[], extras: readonly Value[], item?: Value): Block[] {
    const { func, invariants, initial, needsCursor } = this.consumer;
    const cursor = needsCursor ? state[initial.length] : undefined;
    const given = [
      ...func.entry.parameters.map((_, index) => extras[invariants.indexOf(index)]),
      ...state.slice(0, initial.length),
      cursor && this.isCounted ? builder.primitive('f64.convert_i32_s', cursor) : cursor,
      this.isCounted ? extras[invariants.length] : undefined,
      item,
    ];
    const blocks = copyBlocks(part);
    const [first] = blocks;
    first.parameters = first.parameters.filter((_, index) => given[index]);
    builder.jump(
      first,
      given.filter((value) => value !== undefined),
    );
    return blocks;
  }
}
