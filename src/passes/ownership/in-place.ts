// One-bit reference counting: a list is marked when it gets a second reference, so all others can be changed in place.
//
//   new = list.set old, 0, x                   list.share old
//   use old                               →    new = list.set old, 0, x
//                                              use old
//
// Each use of a list moves it, borrows it or stores it (uses.ts). The invariant: a list that is not marked has one live
// reference, beside borrowed ones that are not read again once it has moved. It holds since a new list has one, and a
// `share` goes before each store and before each move of a list that is used again. A borrower only reads, and its
// lender is live until it returns. That suffices: the emitter writes in place only to a list that is not marked, and
// no other reference can then see the change. A mark is never taken off. rows.ts has the one exception to marking a
// stored list, and wat/lists.wat says what happens to those that are marked.

import type { Builder } from '../../ir/builder.ts';
import { FlowGraph, functionsOf, instructionsOf, rewriteBlock, usersIn } from '../../ir/graph.ts';
import type { Func, Instruction, IrModule, Value } from '../../ir/nodes.ts';
import { isListOperation } from '../../ir/nodes.ts';
import { readEarly } from './early-reads.ts';
import { outerListsOf, takenRows } from './rows.ts';
import { isJump, typeOfList, type User, Uses, walkLiveness } from './uses.ts';

export function markSharing(module: IrModule): number {
  const functions = functionsOf(module);
  const uses = new Uses(functions);
  module.tracksSharing = true;
  if (uses.changeCount === 0) return 0;
  for (const func of functions) readEarly(func, uses);
  const taken = new Set(functions.flatMap((func) => takenRows(func, uses)));
  for (const { args } of taken) typeOfList(args[0]).lendsItems = true;
  for (const func of functions) insertShares(func, uses, taken);
  return uses.changeCount;
}

function isLent({ definition }: Value): boolean {
  return !!definition && isListOperation(definition, 'at') && typeOfList(definition.args[0]).lendsItems === true;
}

/** Such a list was marked when it was stored. */
function comesFromStorage(value: Value): boolean {
  const op = value.definition?.op;
  if (op?.kind === 'cast') return value.definition?.args[0].type === 'any';
  return (
    op?.kind === 'get' ||
    op?.kind === 'getGlobal' ||
    op?.kind === 'const' ||
    (op?.kind === 'list' && op.name === 'at' && !isLent(value))
  );
}

function insertShares(func: Func, uses: Uses, taken: ReadonlySet<Instruction>): void {
  const graph = new FlowGraph(func);
  const jumpedWith = new Set(graph.blocks.flatMap(({ terminator }) => (isJump(terminator) ? terminator.args : [])));
  // A row that is only read stays unmarked, so the lists around it must not change while it is in use.
  // If one of those is to be reused, it is cheaper to mark the row than to keep that list.
  const reused = new Set(instructionsOf(func).flatMap((each) => (isListOperation(each, 'reuse') ? each.args : [])));
  const isBorrowedRow = (value: Value): boolean =>
    isLent(value) &&
    !uses.isHandedOn(value) &&
    !jumpedWith.has(value) &&
    !outerListsOf(value).some((outer) => reused.has(outer));
  const keptBy = (value: Value): Value[] => (isBorrowedRow(value) ? [value, ...outerListsOf(value)] : [value]);
  const needs = ({ args }: User): Value[] => args.filter((arg) => uses.isTracked(arg)).flatMap(keptBy);

  const shares = new Map<User, Set<Value>>();
  walkLiveness(graph, needs, (user, live) => {
    const isShared = (arg: Value, index: number): boolean => {
      const use = uses.of(user, index);
      // A call ends its borrowing, but a block's parameter lives on beside the original.
      if (use === 'read') return isJump(user) && uses.isHandedOn(arg) && live.has(arg);
      return (
        use === 'store' || live.has(arg) || user.args.some((other, at) => at !== index && keptBy(other).includes(arg))
      );
    };
    const shared = user.args.filter(
      (arg, index) => uses.isTracked(arg) && isShared(arg, index) && !comesFromStorage(arg),
    );
    if (shared.length > 0) shares.set(user, new Set(shared));
  });

  const share = (builder: Builder, list: Value): Value[] =>
    builder.emit({ kind: 'list', name: 'share', list: typeOfList(list) }, [list], []);
  const isMarkedRow = (user: User): user is Instruction =>
    isListOperation(user, 'at') && isLent(user.results[0]) && !isBorrowedRow(user.results[0]);
  const visit = (user: User, builder: Builder): boolean => {
    for (const list of shares.get(user) ?? []) share(builder, list);
    if (!isMarkedRow(user)) return false;
    const [[outer], [row]] = [user.args, builder.add(user)];
    if (!taken.has(user)) share(builder, row);
    else
      builder.choose(
        builder.value({ kind: 'list', name: 'isOwned', list: typeOfList(outer) }, [outer], 'i32'),
        [],
        () => [],
        () => share(builder, row),
      );
    return true;
  };
  for (const block of graph.blocks) {
    const { terminator } = block;
    if (usersIn(block).some((user) => shares.has(user) || isMarkedRow(user)))
      visit(terminator, rewriteBlock(block, visit));
  }
}
