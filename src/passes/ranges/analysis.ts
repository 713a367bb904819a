// Interval analysis with widening and narrowing (Cousot and Cousot, 1977), across calls and through the heap.

import type { Ports } from '../../ir/flows.ts';
import { blocksOf, calleeOf, FlowGraph, usersOf } from '../../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  type IrModule,
  type IrType,
  numberOf,
  type Op,
  type Terminator,
  type Value,
} from '../../ir/nodes.ts';
import { hostFunction } from '../../model/host-functions.ts';
import { remember } from '../../support/collections.ts';
import {
  ANYTHING,
  exactly,
  I32,
  isEmpty,
  isSame,
  join,
  LENGTH,
  MOST_I32,
  NOTHING,
  type Range,
  refine,
  transfer,
  whole,
} from './range.ts';

/** A parameter, result, field, global, or the items of a list or array. */
export type Place = object;

export interface Ranges {
  of(place: Place): Range;
  /** Of a double, where it is defined. */
  ofValue(value: Value): Range;
  /** For each primitive that is reached: the ranges of its operands there, then that of its result. */
  readonly primitives: ReadonlyMap<Instruction, readonly Range[]>;
}

/** A bound that keeps moving jumps to the next constant that the program compares with, and then to these. */
const LIMITS = [
  0,
  1,
  2 ** 8 - 1,
  2 ** 16 - 1,
  2 ** 30,
  MOST_I32 - 1,
  MOST_I32,
  2 ** 32 - 1,
  2 ** 46,
  2 ** 53 - 1,
  2 ** 53,
  2 ** 56,
  2 ** 60,
  2 ** 62,
  2 ** 200,
  Infinity,
];
const WITHOUT_ITEMS = new Set(['length', 'slice', 'withCapacity', 'blank', 'own', 'share']);
const EXACT_UPDATES = 2;
const GUIDED_UPDATES = 6;
/** Each round takes back some of what those jumps gave away. */
const NARROWING_ROUNDS = 4;

export function isNumeric(type: IrType): boolean {
  return type === 'f64' || type === 'i32';
}

function isNumber({ type }: Value): boolean {
  return isNumeric(type);
}

/** Where an instruction reads or writes, and the index of the first operand that it writes there. */
export function placeOf(op: Op, operands: number): [Place, firstStored: number] | undefined {
  if (op.kind === 'get' || op.kind === 'set') return [op.struct.fields[op.index], 1];
  if (op.kind === 'getGlobal' || op.kind === 'setGlobal') return [op.global, 0];
  if (op.kind === 'array' && !op.array.isPacked && (op.name === 'get' || op.name === 'set')) return [op.array, 2];
  if (op.kind !== 'list' || WITHOUT_ITEMS.has(op.name)) return undefined;
  return [op.list, op.name === 'of' ? 0 : op.name === 'at' ? operands : operands - op.list.width];
}

export function analyseRanges(module: IrModule, functions: readonly Func[], ports: Ports): Ranges {
  return new Analysis(module, functions, ports, ANYTHING).solve(NARROWING_ROUNDS);
}

/** What the ranges would be if every number from outside were a small count. Nothing may rely on them without a guard. */
export function guessRanges(module: IrModule, functions: readonly Func[], ports: Ports): Ranges {
  return new Analysis(module, functions, ports, whole(0, 2 ** 14)).solve(1);
}

/** Most of a large library's generic code only tells shapes apart, and has no double that could become an integer. */
function isWorthFollowing(func: Func): boolean {
  const isDouble = ({ type }: Value): boolean => type === 'f64';
  const hasDouble = ({ parameters, instructions }: Block): boolean =>
    parameters.some(isDouble) || instructions.some(({ results }) => results.some(isDouble));
  return !func.prefersSize || func.results.includes('f64') || blocksOf(func).some(hasDouble);
}

class Analysis implements Ranges {
  readonly primitives = new Map<Instruction, readonly Range[]>();
  private readonly results = new Map<Value, Range>();
  private readonly module: IrModule;
  private readonly ports: Ports;
  /** The range of a number that comes from the host. */
  private readonly outside: Range;
  private readonly graphs: Map<Func, FlowGraph>;
  private readonly guides: number[];
  private ranges = new Map<Place, Range>();
  /** While descending, what is written goes here, and is not seen until the next round. */
  private written: [Place, Range][] | undefined;
  private readonly lastWrites = new Map<Func, [Place, Range][]>();
  private readonly updates = new Map<Place, number>();
  private readonly readers = new Map<Place, Set<Func>>();
  private readonly pending = new Set<Func>();
  private readonly reached = new Set<Func>();

  constructor(module: IrModule, functions: readonly Func[], ports: Ports, outside: Range) {
    this.outside = outside;
    this.module = module;
    this.ports = ports;
    this.graphs = new Map(functions.flatMap((func) => (isWorthFollowing(func) ? [[func, new FlowGraph(func)]] : [])));
    const tests = [...this.graphs.values()].flatMap(({ blocks }) =>
      blocks.flatMap(({ terminator }) =>
        terminator.kind === 'branch' ? (terminator.args[0].definition?.args ?? []) : [],
      ),
    );
    const constants = tests.map(numberOf).filter((number): number is number => Number.isSafeInteger(number));
    this.guides = [...new Set([...constants.map(Math.abs), ...LIMITS])].sort((a, b) => a - b);
  }

  of(place: Place): Range {
    return this.ranges.get(place) ?? NOTHING;
  }

  ofValue(value: Value): Range {
    const { definition } = value;
    return definition
      ? (this.primitives.get(definition)?.at(-1) ?? this.results.get(value) ?? NOTHING)
      : this.of(value);
  }

  solve(narrowingRounds: number): Ranges {
    this.ascend();
    for (let round = 0; round < narrowingRounds && this.descend(); round++);
    return this;
  }

  private anything(type: IrType): Range {
    return type === 'i32' ? I32 : this.outside;
  }

  private ascend(): void {
    this.enterExports();
    for (const func of this.pending) {
      // A loop settles before its callers see each stage of it.
      while (this.pending.delete(func)) this.evaluate(func);
    }
  }

  /** Gives whether anything has narrowed. Only the functions that read such a place are evaluated again. */
  private descend(): boolean {
    const next = new Map<Place, Range>();
    this.written = [];
    this.enterExports();
    const outside = this.written;
    for (const func of this.lastWrites.size === 0 ? this.reached : this.pending) {
      this.written = [];
      this.lastWrites.set(func, this.written);
      this.evaluate(func);
    }
    this.pending.clear();
    for (const writes of [outside, ...this.lastWrites.values()])
      for (const [place, range] of writes) next.set(place, join(next.get(place) ?? NOTHING, range));
    for (const [place, readers] of this.readers)
      if (!isSame(this.of(place), next.get(place) ?? NOTHING)) for (const reader of readers) this.pending.add(reader);
    this.ranges = next;
    return this.pending.size > 0;
  }

  private enterExports(): void {
    for (const func of this.module.exports.values()) {
      this.reach(func);
      for (const parameter of func.entry.parameters) this.write(parameter, this.anything(parameter.type));
    }
  }

  private reach(func: Func): void {
    if (this.written || this.reached.has(func)) return;
    this.pending.add(func);
    this.reached.add(func);
  }

  private read(place: Place, reader: Func): Range {
    remember(this.readers, place, () => new Set()).add(reader);
    return this.of(place);
  }

  private write(place: Place, range: Range): void {
    if (this.written) {
      this.written.push([place, range]);
      return;
    }
    const old = this.of(place);
    const joined = join(old, range);
    if (isSame(old, joined)) return;
    const count = this.updates.get(place) ?? 0;
    this.updates.set(place, count + 1);
    const limits = count < GUIDED_UPDATES ? this.guides : LIMITS;
    const above = (bound: number): number => (bound < 0 ? 0 : (limits.find((limit) => limit >= bound) ?? Infinity));
    const below = (bound: number): number => (bound >= 1 ? 1 : 0 - above(-bound));
    const widens = count >= EXACT_UPDATES;
    const low = widens && joined.low < old.low ? below(joined.low) : joined.low;
    const high = widens && joined.high > old.high ? above(joined.high) : joined.high;
    this.ranges.set(place, { ...joined, low, high });
    for (const reader of this.readers.get(place) ?? []) this.pending.add(reader);
  }

  /** Takes every number that the function hands on to be anything. It reads no range, so once is enough. */
  private skim(func: Func): void {
    const release = (place: Place, { type }: { readonly type: IrType }): void => {
      if (isNumeric(type)) this.write(place, type === 'i32' ? I32 : ANYTHING);
    };
    for (const port of this.ports.resultsOf(func)) release(port, port);
    for (const user of usersOf(func)) {
      const callee = calleeOf(user);
      if (callee) this.reach(callee);
      for (const port of callee?.entry.parameters ?? []) release(port, port);
      if (!('op' in user)) continue;
      const { op, args } = user;
      const [place, firstStored] = placeOf(op, args.length) ?? [];
      if (op.kind === 'make') for (const field of op.struct.fields) release(field, field);
      else if (place) for (const arg of args.slice(firstStored)) release(place, arg);
    }
  }

  private evaluate(func: Func): void {
    const graph = this.graphs.get(func);
    if (graph) this.follow(func, graph);
    else this.skim(func);
  }

  private follow(func: Func, graph: FlowGraph): void {
    const values = new Map<Value, Range>();
    const entered = new Set([func.entry]);
    /** What is known on the way into each block that a branch leads to. */
    const assumptions = new Map<Block, [Value, Range][]>();
    const rangeOf = (value: Value): Range => (isNumeric(value.type) ? (values.get(value) ?? NOTHING) : ANYTHING);
    const isJoin = (block: Block): boolean => block !== func.entry && !graph.isLoopHead(block);

    const pass = (user: Instruction | Terminator): void => {
      const callee = calleeOf(user);
      const joins = !('op' in user) && user.kind === 'jump' && isJoin(user.target);
      this.ports.receiving(user, func)?.forEach((port, index) => {
        if (!isNumeric(port.type)) return;
        if (joins) values.set(port as Value, join(rangeOf(port as Value), rangeOf(user.args[index])));
        if (!joins || this.written) this.write(port, rangeOf(user.args[index]));
      });
      if (!callee) return;
      this.reach(callee);
      this.ports.gettingResults(user, func).forEach((port, index) => {
        const range = this.read(this.ports.resultsOf(callee)[index], func);
        if (!('op' in user) && user.kind === 'tailCall') this.write(port, range);
        else values.set(port as Value, range);
      });
    };

    const leave = ({ terminator }: Block): void => {
      pass(terminator);
      if (terminator.kind === 'jump') entered.add(terminator.target);
      if (terminator.kind === 'try') entered.add(terminator.done).add(terminator.caught);
      if (terminator.kind !== 'branch') return;
      const [condition] = terminator.args;
      const { op, args = [] } = condition.definition ?? {};
      const { low, high } = rangeOf(condition);
      for (const [block, truth] of [
        [terminator.yes, true],
        [terminator.no, false],
      ] as const) {
        const refined =
          op?.kind === 'primitive' && args.length === 2
            ? refine(op.name, rangeOf(args[0]), rangeOf(args[1]), truth)
            : undefined;
        if (refined?.some(isEmpty) || low > high || (truth ? low === 0 && high === 0 : low > 0)) continue;
        entered.add(block);
        // A number that equals itself is not NaN.
        const isSelfEqual =
          refined && args[0] === args[1] && op?.kind === 'primitive' && op.name === (truth ? 'f64.eq' : 'f64.ne');
        if (refined && graph.predecessorsOf(block).length === 1 && (args[0] !== args[1] || isSelfEqual)) {
          assumptions.set(
            block,
            args.flatMap((arg, index) => (numberOf(arg) === undefined ? [[arg, refined[index]]] : [])),
          );
        }
      }
    };

    graph.walkDominators((block) => {
      if (!entered.has(block)) {
        if (this.written) for (const instruction of block.instructions) this.primitives.delete(instruction);
        return undefined;
      }
      const assumed = assumptions.get(block) ?? [];
      const before = assumed.map(([value]): [Value, Range] => [value, rangeOf(value)]);
      for (const [value, range] of assumed) values.set(value, range);
      if (!isJoin(block)) for (const parameter of block.parameters) values.set(parameter, this.read(parameter, func));
      for (const instruction of block.instructions) {
        if (instruction.op.kind === 'call') pass(instruction);
        else if (instruction.results.some(isNumber) || instruction.args.some(isNumber)) {
          const range = this.execute(instruction, instruction.args.map(rangeOf), func);
          for (const result of instruction.results) values.set(result, range ?? this.anything(result.type));
        }
        if (this.written && instruction.op.kind !== 'primitive')
          for (const result of instruction.results)
            if (result.type === 'f64') this.results.set(result, rangeOf(result));
      }
      leave(block);
      return () => {
        for (const [value, range] of before) values.set(value, range);
      };
    });
  }

  private execute(instruction: Instruction, operands: readonly Range[], func: Func): Range | undefined {
    const { op, args, results } = instruction;
    const [place, firstStored] = placeOf(op, args.length) ?? [];
    if (place) {
      if (op.kind === 'getGlobal' && typeof op.global.initial === 'number')
        this.write(place, exactly(op.global.initial));
      for (let index = firstStored ?? 0; index < args.length; index++)
        if (isNumeric(args[index].type)) this.write(place, operands[index]);
      return results.length > 0 && isNumeric(results[0].type) ? this.read(place, func) : undefined;
    }
    switch (op.kind) {
      case 'const':
        return typeof op.value === 'number' ? exactly(op.value) : undefined;
      case 'make':
        for (const [index, field] of op.struct.fields.entries())
          if (isNumeric(field.type)) this.write(field, operands[index]);
        return undefined;
      case 'select':
        return join(operands[1], operands[2]);
      case 'host': {
        const { result } = hostFunction(op.name);
        return result === 'index' ? whole(-1, LENGTH.high) : result === 'boolean' ? whole(0, 1) : undefined;
      }
      case 'list':
        return LENGTH;
      case 'array':
        return op.name === 'get' ? whole(0, 0xff) : LENGTH;
      case 'primitive': {
        const range = transfer(op.name, operands) ?? this.anything(results[0].type);
        if (this.written) this.primitives.set(instruction, [...operands, range]);
        return range;
      }
      default:
        return undefined;
    }
  }
}
