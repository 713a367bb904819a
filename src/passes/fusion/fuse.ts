// Loop fusion, or deforestation: a list that is filled by one call and only read by the next is never made.
//
//   ys = fill(blank(n), xs)       # puts f(x) for each x
//   total = sum(ys)          →    total = fillAndSum(0, xs)       # adds f(x) for each x
//
// The producer is any function that only adds to the list, and the consumer any loop that reads it in order. Their work
// is then interleaved, so one may have effects only if the other cannot tell. If both may fail, the producer's error
// must win: so when the merged call fails, it is run again with the consumer left out.

import { Builder } from '../../ir/builder.ts';
import { copyFunction } from '../../ir/copy.ts';
import { areIndependent, Effects, FAILS, WRITES } from '../../ir/effects.ts';
import { failingBlocks } from '../../ir/frequency.ts';
import {
  blocksOf,
  calleeOf,
  callSitesOf,
  FlowGraph,
  functionsOf,
  replaceValues,
  sizeOf,
  successorsOf,
  type Use,
  usersIn,
  usesIn,
} from '../../ir/graph.ts';
import {
  type Block,
  constantOf,
  type Func,
  type Instruction,
  type IrModule,
  isListOperation,
  type ListType,
  listOperandsOf,
  listTypeOf,
  newBlock,
  newInstruction,
  numberOf,
  operandsOf,
  type Terminator,
  type Value,
} from '../../ir/nodes.ts';
import { postorder } from '../../support/graphs.ts';
import { simplifyFunction } from '../simplify.ts';
import { asConsumer, type Consumer } from './consumers.ts';
import { Merger, REPLAY_TYPES } from './merge.ts';
import { asProducer, type Producer, Producers } from './producers.ts';
import { guarded, type Replay } from './replay.ts';

/** Sizes, in instructions. */
const MOST_COPIED = 120;
const MOST_PARAMETERS = 40;
const MOST_IN_ONE_FUNCTION = 64;
/** No engine has room for a list this long. */
const TOO_LONG = 2 ** 31 - 1;

interface Pair {
  readonly call: Instruction;
  /** It makes the list that the producer starts from. */
  readonly empty: Instruction;
  readonly home: Block;
  readonly family: readonly Producer[];
  readonly consumer: Consumer;
  readonly consumption: Use;
  /** The instructions that ask the list's length. */
  readonly lengths: readonly Instruction[];
  /** The failing blocks that branch off between the two calls, and that the producer must still come before. */
  readonly exits: readonly Block[];
  readonly bothFail: boolean;
}

export function fuseLoops(module: IrModule): number {
  const functions = functionsOf(module);
  const fuser = new Fuser(functions);
  return functions.reduce((sum, func) => sum + (func.prefersSize || func.isBulk ? 0 : fuser.fuseIn(func)), 0);
}

function isEmptyList(list: Value): boolean {
  return (
    !!(listOperandsOf(list, 'blank') ?? listOperandsOf(list, 'withCapacity')) ||
    listOperandsOf(list, 'of')?.length === 0
  );
}

class Fuser {
  private readonly effects = new Effects();
  private readonly sites: ReadonlyMap<Func, readonly unknown[]>;
  private producers = new Producers();
  /** Of the merged functions that need a guard. */
  private readonly replays = new Map<Func, Replay>();

  constructor(functions: readonly Func[]) {
    this.sites = callSitesOf(functions);
  }

  fuseIn(func: Func): number {
    let count = 0;
    for (; count < MOST_IN_ONE_FUNCTION; count++) {
      const pair = this.firstPairIn(func);
      if (!pair) break;
      this.fuse(func, pair);
      simplifyFunction(func);
    }
    if (count === 0) return 0;
    this.producers = new Producers();
    for (const block of blocksOf(func)) {
      for (const user of usersIn(block)) {
        const replay = this.replays.get(calleeOf(user) as Func);
        if (replay) redirect(user, guarded(calleeOf(user) as Func, replay), user.args);
      }
    }
    return count;
  }

  private firstPairIn(func: Func): Pair | undefined {
    const graph = new FlowGraph(func);
    const candidates = graph.blocks.flatMap((home) =>
      home.instructions.flatMap((call) => (calleeOf(call) && call.args.some(isEmptyList) ? { home, call } : [])),
    );
    const uses = usesIn(candidates.length > 0 ? graph.blocks : []);
    for (const { home, call } of candidates) {
      const pair = this.pairAt(graph, uses, home, call);
      if (pair) return pair;
    }
    return undefined;
  }

  private pairAt(graph: FlowGraph, uses: Map<Value, Use[]>, home: Block, call: Instruction): Pair | undefined {
    const [list] = call.results;
    const index = call.args.findIndex(
      (arg) => arg.type === list?.type && isEmptyList(arg) && uses.get(arg)?.length === 1,
    );
    const [consumption, another] = uses.get(list)?.filter(({ user }) => !isListOperation(user, 'length')) ?? [];
    const reader = consumption && calleeOf(consumption.user);
    if (index < 0 || another || !reader || consumption.block.terminator.kind === 'try') return undefined;
    const producer = calleeOf(call) as Func;
    const family = listTypeOf(list)?.width === 1 && this.producers.familyOf(producer, index);
    if (!family) return undefined;

    const { args } = consumption.user;
    const isCount = (value: Value): boolean =>
      listOperandsOf(operandsOf(value, 'f64.convert_i32_s')?.[0] ?? value, 'length')?.[0] === list &&
      value.type === 'f64';
    const counts = [...args.keys()].filter((at) => isCount(args[at]));
    const empty = call.args[index].definition as Instruction;
    const isCounted = isListOperation(empty, 'blank');
    const lengths = uses.get(list)?.flatMap(({ user }) => (isListOperation(user, 'length') ? user : [])) ?? [];
    const output = isCounted ? -1 : args.findIndex((arg) => isAsLongAs(arg, lengths) && uses.get(arg)?.length === 1);
    const isSpare = ({ user }: Use): boolean => {
      const result = 'op' in user ? user.results[0] : undefined;
      if (!result || user === consumption.user) return false;
      return (
        result === args[output] || (isCount(result) && !uses.get(result)?.some((use) => use.user !== consumption.user))
      );
    };
    if (!isCounted && !lengths.every(({ results }) => uses.get(results[0])?.every(isSpare))) return undefined;

    const between = this.between(graph, home, call, consumption);
    const loop = between && (output < 0 ? reader : appending(reader, output));
    const consumer = loop && asConsumer(loop, { args, list: args.indexOf(list), counts });
    if (!consumer || !between || (consumer.needsLength && !isCounted)) return undefined;
    if (call.args.length + args.length > MOST_PARAMETERS || !this.isAffordable(family, reader, consumer))
      return undefined;

    const [made, read] = [this.effects.of(producer), this.effects.of(reader)];
    const isTotal = (made & (FAILS | WRITES)) === 0;
    const bothFail = (made & read & FAILS) !== 0;
    const exits = isTotal ? [] : between.exits;
    const failing = failingBlocks(exits.length > 0 ? graph.blocks : []);
    const isAllowed =
      areIndependent(made, read) &&
      areIndependent(made, between.effects) &&
      !(made & between.effects & FAILS) &&
      (!consumer.stopsEarly || (isTotal && !family.some(({ nests }) => nests))) &&
      (!bothFail || !makesTailCalls(reader)) &&
      exits.every(
        (exit) => !this.replays.has(producer) && failing.has(exit) && graph.predecessorsOf(exit).length === 1,
      ) &&
      // A list that the producer still reads could not be changed in place.
      !call.args.some((arg) => args.includes(arg) && this.isChangedBy(reader, arg));
    return isAllowed ? { call, empty, home, family, consumer, consumption, lengths, exits, bothFail } : undefined;
  }

  private isChangedBy(func: Func, value: Value): boolean {
    const list = listTypeOf(value);
    return list !== undefined && this.effects.changesShared(func, list);
  }

  /** What runs between the two calls, if that is no loop and hands on no list that the producer reads. */
  private between(
    graph: FlowGraph,
    home: Block,
    call: Instruction,
    { block, user }: Use,
  ): { effects: number; exits: Block[] } | undefined {
    const later = postorder(
      [block],
      (each) => (each === block && each === home ? [] : graph.predecessorsOf(each)),
      new Set([home]),
    );
    if (later.some((each) => graph.isLoopHead(each))) return undefined;
    const users = [home, ...later].flatMap(usersIn);
    const passed = users.slice(users.indexOf(call) + 1, users.indexOf(user));
    const lists = call.args.filter(listTypeOf);
    const onlyReads = (each: Instruction | Terminator): boolean => {
      const callee = calleeOf(each);
      const used = lists.filter((list) => each.args.includes(list));
      if (callee) return !used.some((list) => this.isChangedBy(callee, list));
      return used.length === 0 || isListOperation(each, 'at') || isListOperation(each, 'length');
    };
    if (!passed.every(onlyReads) || passed.some((each) => !('op' in each) && each.kind === 'try')) return undefined;
    const exits = [home, ...later].flatMap((each) => (each === block ? [] : successorsOf(each)));
    return {
      effects: passed.reduce((flags, each) => flags | this.effects.ofUser(each), 0),
      exits: exits.filter((exit) => !later.includes(exit)),
    };
  }

  private isAffordable(family: readonly Producer[], func: Func, { stepSize }: Consumer): boolean {
    const isCalledElsewhere = (each: Func): boolean => (this.sites.get(each)?.length ?? 1) > 1;
    const kept = [func, ...family.map((producer) => producer.func)].filter(isCalledElsewhere);
    const steps = family.reduce((sum, { appends }) => sum + appends, 0);
    return sizeOf(kept.flatMap(blocksOf)) + (steps - 1) * stepSize <= MOST_COPIED;
  }

  private fuse(func: Func, pair: Pair): void {
    const { call, empty, home, family, consumer, consumption, lengths, exits } = pair;
    const { user } = consumption;
    const [{ func: producer, index }] = family;
    const isCounted = isListOperation(empty, 'blank');
    const [capacity] = empty.args;
    const blocks = blocksOf(func);
    const merged = new Merger(consumer, isCounted, pair.bothFail).merge(producer, index, true);
    const stateCount = consumer.initial.length + Number(consumer.needsCursor);
    const earlier = this.replays.get(producer)?.flags.map((at) => (at > index ? at + stateCount - 1 : at)) ?? [];
    const flags = pair.bothFail ? [merged.entry.parameters.length - REPLAY_TYPES.length, ...earlier] : earlier;
    if (flags.length > 0) this.replays.set(merged, { flags, state: consumer.initial.map((_, at) => index + at) });
    for (const arg of isCounted ? [] : user.args)
      if (isAsLongAs(arg, lengths))
        Object.assign(arg.definition as Instruction, {
          op: { kind: 'list', name: 'of', list: listTypeOf(arg) },
          args: [],
        });

    const constants = new Builder(newBlock());
    const given = (value: Value): Value =>
      user.args[consumer.func.entry.parameters.indexOf(value)] ??
      constants.constant(constantOf(value) ?? null, value.type);
    const cursor = consumer.needsCursor ? [constants.constant(0, isCounted ? 'i32' : 'f64')] : [];
    redirect(user, merged, [
      ...call.args.toSpliced(index, 1, ...consumer.initial.map(given), ...cursor),
      ...consumer.invariants.map((at) => user.args[at]),
      ...(isCounted ? [capacity] : []),
      ...(pair.bothFail ? REPLAY_TYPES.map((type) => constants.constant(type === 'extern' ? '' : 0, type)) : []),
    ]);
    const length = isCounted ? capacity : constants.i32(0);
    func.entry.instructions.unshift(...constants.block.instructions);
    replaceValues(blocks, new Map(lengths.map(({ results }) => [results[0], length])));
    for (const exit of exits) {
      const builder = new Builder(newBlock());
      builder.call(producer, call.args.with(index, startAgain(builder, empty, capacity)));
      exit.instructions.unshift(...builder.block.instructions);
    }
    home.instructions = home.instructions.filter((each) => each !== call);
    dropStorage(blocks.find(({ instructions }) => instructions.includes(empty)) as Block, empty);
  }
}

/** Another list for the producer to start from. */
function startAgain(builder: Builder, empty: Instruction, length: Value): Value {
  const list = listTypeOf(empty.results[0]) as ListType;
  if (isListOperation(empty, 'blank')) return builder.value(empty.op, [length], list.ref);
  return builder.value({ kind: 'list', name: 'of', list }, [], list.ref);
}

function redirect(user: Instruction | Terminator, callee: Func, args: Value[]): void {
  user.args = args;
  if ('op' in user) user.op = { kind: 'call', callee };
  else if (user.kind === 'tailCall') user.callee = callee;
}

/** Under a guard they would take stack. */
function makesTailCalls(func: Func): boolean {
  return blocksOf(func).some(({ terminator }) => terminator.kind === 'tailCall');
}

function isAsLongAs(list: Value, lengths: readonly Instruction[]): boolean {
  return lengths.includes(listOperandsOf(list, 'blank')?.[0].definition as Instruction);
}

/** A copy that appends to the list at this index, for when the number of items is not known ahead. */
function appending(filler: Func, index: number): Func | undefined {
  const copy = copyFunction(filler);
  const producer = asProducer(copy, index);
  if (producer?.delegates.length !== 0) return undefined;
  for (const { definition: put } of producer.versions)
    if (isListOperation(put, 'put'))
      Object.assign(put, { op: { ...put.op, name: 'append' }, args: put.args.toSpliced(1, 1) });
  simplifyFunction(copy);
  return copy;
}

/** A count that no list could have still fails, as it would if the list were stored. */
function dropStorage(block: Block, empty: Instruction): void {
  const at = block.instructions.indexOf(empty);
  const [count] = empty.args;
  const isBounded = (value: Value): boolean =>
    !!listOperandsOf(value, 'length') || (numberOf(value) ?? TOO_LONG) < TOO_LONG;
  if (!isListOperation(empty, 'blank') || isBounded(count)) {
    block.instructions.splice(at, 1);
    return;
  }
  const { terminator } = block;
  const [, ...rest] = block.instructions.splice(at);
  const builder = new Builder(block);
  builder.when(builder.primitive('i32.eq', count, builder.i32(TOO_LONG)), () =>
    builder.add(newInstruction(empty.op, [count], [empty.results[0].type], empty.span)),
  );
  Object.assign(builder.block, { instructions: rest, terminator });
}
