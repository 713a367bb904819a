// Moves reads of a list to before its change, so that `xs.set(i, xs.at(j)).set(j, xs.at(i))` keeps no old version.

import { Builder } from '../../ir/builder.ts';
import { FlowGraph, replaceValues, usersIn } from '../../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  isListOperation,
  newBlock,
  targetOf,
  type Value,
} from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';
import { typeOfList, type User, type Uses, walkLiveness } from './uses.ts';

/** The operations that may be repeated early to work out an index. None can fail. */
const INDEX_ARITHMETIC = /^(i32|i64|f64)\.(add|sub|mul|from_f64|convert_|wrap_i64|extend_)/;
const DEEPEST_INDEX = 5;

export function readEarly(func: Func, uses: Uses): void {
  const graph = new FlowGraph(func);
  for (const block of graph.blocks) readBeforeOverwriting(block);
  const users = graph.blocks.flatMap(usersIn);
  const order = new Map<User | Value, number>(users.map((user, index) => [user, index]));
  for (const block of graph.blocks)
    for (const parameter of block.parameters) order.set(parameter, (order.get(usersIn(block)[0]) ?? 0) - 0.5);
  const timeOf = (value: Value): number => order.get(value.definition ?? value) ?? 0;

  /** When each list is first handed on while it is still needed. */
  const deadlines = new Map<Value, number>();
  walkLiveness(
    graph,
    ({ args }) => args.filter((arg) => uses.isTracked(arg)),
    (user, live) => {
      for (const [index, arg] of user.args.entries())
        if (live.has(arg) && uses.of(user, index) === 'move') deadlines.set(arg, order.get(user) ?? 0);
    },
  );
  if (deadlines.size === 0) return;

  const inserted = new Map<Value, Builder>();
  const replacements = new Map<Value, Value>();
  const moved = new Set<User>();
  for (const read of users) {
    const [list, index] = read.args;
    const deadline = deadlines.get(list) ?? Infinity;
    const isItem = isListOperation(read, 'at') && targetOf(typeOfList(list).item)?.kind !== 'list';
    if (!(isItem || isListOperation(read, 'length')) || (order.get(read) ?? 0) < deadline) continue;
    const isLate = (value: Value): boolean => timeOf(value) >= deadline;
    const inputs = index ? earlyInputs(index, isLate, DEEPEST_INDEX) : [];
    if (!inputs) continue;

    const latest = [list, ...inputs].reduce((a, b) => (timeOf(b) > timeOf(a) ? b : a));
    const builder = remember(inserted, latest, () => new Builder(newBlock()));
    const again = (value: Value): Value =>
      isLate(value) && value.definition
        ? builder.value(value.definition.op, value.definition.args.map(again), value.type)
        : value;
    const { op, results } = read as Instruction;
    const early = builder.emit(
      op.kind === 'list' && isItem ? { ...op, isGuarded: true } : op,
      read.args.map(again),
      results.map(({ type }) => type),
    );
    for (const [at, result] of results.entries()) replacements.set(result, early[at]);
    moved.add(read);
  }

  const after = (values: readonly Value[]): Instruction[] =>
    values.flatMap((value) => inserted.get(value)?.block.instructions ?? []);
  for (const block of graph.blocks) {
    block.instructions = [
      ...after(block.parameters),
      ...block.instructions.flatMap((each) => [...(moved.has(each) ? [] : [each]), ...after(each.results)]),
    ];
  }
  replaceValues(graph.blocks, replacements);
}

/** A read of the very item that a `set` has replaced needs no guard, so this serves for rows too. */
function readBeforeOverwriting({ instructions }: Block): void {
  const firstSets = new Map<Value, Instruction>();
  for (const [at, each] of [...instructions.entries()]) {
    const [list, index] = each.args;
    if (isListOperation(each, 'set')) remember(firstSets, list, () => each);
    const set = firstSets.get(list);
    if (set && set.args[1] === index && isListOperation(each, 'at'))
      instructions.splice(instructions.indexOf(set), 0, ...instructions.splice(at, 1));
  }
}

/** The values from before the deadline that an index can be worked out from, if it can. */
function earlyInputs(value: Value, isLate: (value: Value) => boolean, depth: number): Value[] | undefined {
  if (!isLate(value)) return [value];
  const source = value.definition;
  if (!source || depth === 0) return undefined;
  const { op } = source;
  if (
    !(
      op.kind === 'const' ||
      isListOperation(source, 'length') ||
      (op.kind === 'primitive' && INDEX_ARITHMETIC.test(op.name))
    )
  )
    return undefined;
  const parts = source.args.map((arg) => earlyInputs(arg, isLate, depth - 1));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}
