// Scalar replacement of list headers: a loop finds a list's array once, and then works on the array itself.
//
//   loop(xs, i):                               array, start = header xs
//     x = list.at xs, i                   →    loop(i):
//     loop(list.set xs, i, x + 1; i + 1)         array[start + i] += 1; loop(i + 1)
//
// A header stays true while nothing changes a shared list of that type, so it is used only for a list that is owned, or
// in a function that makes no such change. An owned list is the same object after `set`, and from here on the same value.

import { Builder } from '../../ir/builder.ts';
import { Effects } from '../../ir/effects.ts';
import { failingBlocks } from '../../ir/frequency.ts';
import {
  blocksOf,
  functionsOf,
  instructionsOf,
  replaceValues,
  rewriteBlock,
  successorsOf,
  valuesDefinedIn,
} from '../../ir/graph.ts';
import { ListUses } from '../../ir/list-uses.ts';
import { type Loop, loopOf } from '../../ir/loops.ts';
import {
  type ArrayType,
  type Func,
  heapType,
  type Instruction,
  type IrModule,
  isListOperation,
  type ListType,
  listTypeOf,
  numberOf,
  operandsOf,
  type Value,
} from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';
import { straighten } from '../straighten.ts';
import { hoistIn } from './hoist.ts';

/** More than the engine has registers for. */
const MOST_HEADERS = 6;

interface Header {
  readonly array: Value;
  /** Absent if it is 0. */
  readonly start: Value | undefined;
  /** Absent if it cannot be. */
  readonly isSlow: Value | undefined;
}

export function replaceListHeaders(module: IrModule): number {
  const functions = functionsOf(module);
  const [uses, effects] = [new ListUses(functions, module.tracksSharing), new Effects()];
  // Asked first, since the rewrites hide the changes.
  for (const func of functions.toReversed()) effects.of(func);
  const isWorthIt = (func: Func): boolean => !func.prefersSize && !func.isFallback && loopOf(func) !== undefined;
  return functions.filter(isWorthIt).reduce((sum, func) => sum + replaceIn(func, uses, effects), 0);
}

function isInPlace({ op }: Instruction): boolean {
  return op.kind === 'list' && (op.name === 'put' || (op.name === 'set' && op.isOwned === true));
}

function replaceIn(func: Func, uses: ListUses, effects: Effects): number {
  const changes = instructionsOf(func).filter(isInPlace);
  replaceValues(blocksOf(func), new Map(changes.map(({ args, results }) => [results[0], args[0]])));
  while (changes.length > 0 && straighten(func) > 0);
  hoistIn(func);
  const loop = loopOf(func);
  if (!loop) return 0;
  const varying = new Set([...loop.blocks].flatMap(valuesDefinedIn));
  const headers = new Map<Value, Header>();
  const walk = walkOf(loop, varying);

  function headerOf({ op, args: [list] }: Instruction): Header | undefined {
    if (op.kind !== 'list' || op.isGuarded || varying.has(list)) return undefined;
    const canBeSlow = op.name === 'at' && !op.isOwned && uses.canBeSlow(op.list);
    if ((canBeSlow && effects.changesShared(func, op.list)) || (!headers.has(list) && headers.size >= MOST_HEADERS))
      return undefined;
    return remember(headers, list, () => {
      const builder = new Builder((loop as Loop).preheader);
      const count = canBeSlow && walk?.readsInOrder(list) ? walk.count : undefined;
      const source = count ? builder.value({ ...op, name: 'settle' }, [list, count], list.type) : list;
      const types = [storageOf(op.list).ref, 'i32', 'i32'] as const;
      const [array, start, isSlow] = builder.emit({ kind: 'list', name: 'header', list: op.list }, [source], types);
      const canBeOffset = uses.canBeOffset(op.list) && op.name !== 'put';
      return { array, start: canBeOffset ? start : undefined, isSlow: canBeSlow && !count ? isSlow : undefined };
    });
  }

  const replacements = new Map<Value, Value>();
  for (const block of loop.blocks) {
    rewriteBlock(block, (instruction, builder) => {
      const header = isInPlace(instruction) || isListOperation(instruction, 'at') ? headerOf(instruction) : undefined;
      if (!header) return false;
      const { op, args, results } = instruction;
      const types = results.map(({ type }) => type);
      const direct = (): Value[] => access(builder, instruction, header);
      const values = header.isSlow
        ? builder.choose(header.isSlow, types, () => builder.emit(op, args, types), direct)
        : direct();
      for (const [index, value] of values.entries()) replacements.set(results[index], value);
      return true;
    });
  }
  replaceValues(blocksOf(func), replacements);
  return headers.size;
}

/** For a loop that counts from 0 to a known number, and stops before that only to fail. */
function walkOf(
  { graph, preheader, head, blocks, latches }: Loop,
  varying: ReadonlySet<Value>,
): { count: Value; readsInOrder(list: Value): boolean } | undefined {
  const { terminator } = head;
  const [cursor, count] = (terminator.kind === 'branch' && operandsOf(terminator.args[0], 'i32.lt_s')) || [];
  const index = head.parameters.indexOf(cursor);
  if (index < 0 || varying.has(count) || numberOf(preheader.terminator.args[index]) !== 0) return undefined;
  const failing = failingBlocks(graph.blocks);
  const [body, ...rest] = [successorsOf(head)[0], ...[...blocks].slice(1).flatMap(successorsOf)];
  const counts = latches.every(({ terminator: { args } }) => {
    const [from, by] = operandsOf(args[index], 'i32.add') ?? [];
    return from === cursor && numberOf(by) === 1;
  });
  if (!counts || !blocks.has(body) || rest.some((next) => !blocks.has(next) && !failing.has(next))) return undefined;
  const reads = [...blocks].flatMap(({ instructions }) => instructions.filter((each) => isListOperation(each, 'at')));
  const isInOrder = (read: Instruction): boolean => read.args[1] === cursor && !head.instructions.includes(read);
  return { count, readsInOrder: (list) => reads.every((read) => read.args[0] !== list || isInOrder(read)) };
}

function storageOf(list: ListType): ArrayType {
  list.storage ??= heapType<ArrayType>({
    kind: 'array',
    name: 'Items',
    item: list.item,
    isPacked: list.isPacked,
    list,
  });
  return list.storage;
}

/** Gives the parts of the item, for a read. */
function access(builder: Builder, { op, args }: Instruction, { array, start }: Header): Value[] {
  const [list, index, ...values] = args;
  const type = listTypeOf(list) as ListType;
  const place = start ? builder.primitive('i32.add', start, index) : index;
  const first = type.width === 1 ? place : builder.primitive('i32.mul', place, builder.i32(type.width));
  const slot = (part: number): Value => (part === 0 ? first : builder.primitive('i32.add', first, builder.i32(part)));
  const kind = { kind: 'array', array: storageOf(type) } as const;
  for (const [part, value] of values.entries())
    if (op.kind === 'list' && !op.unchanged?.[part])
      builder.emit({ ...kind, name: 'set' }, [array, slot(part), value], []);
  const read = (_: unknown, part: number): Value =>
    builder.value({ ...kind, name: 'get' }, [array, slot(part)], type.item);
  return values.length > 0 ? [] : Array.from({ length: type.width }, read);
}
