// Finds where a list inside a list is taken out only to be changed and put back, as in
// `grid.set(i, grid.at(i).set(j, x))`, or is read for the last time, as in `grid.map({(row) = row.set(j, x)})`.
//
// If the outer list has one reference, so has the row. A list type for which that happens *lends* its items: they are
// not marked as shared when they are stored, but when they are read out and handed on in any other way.

import { blocksOf, usersAfter, usersIn } from '../../ir/graph.ts';
import type { Func, Instruction, Value } from '../../ir/nodes.ts';
import { isListOperation } from '../../ir/nodes.ts';
import { isJump, typeOfList, type User, type Uses } from './uses.ts';

/** The list that a row was read from, and the one that was read from, and so on. */
export function outerListsOf(row: Value): Value[] {
  const read = row.definition;
  return read && isListOperation(read, 'at') ? [read.args[0], ...outerListsOf(read.args[0])] : [];
}

export function takenRows(func: Func, uses: Uses): Instruction[] {
  const blocks = blocksOf(func);
  const users = blocks.flatMap(usersIn);
  const sets = users.filter((user) => isListOperation(user, 'set'));
  const putsBack = (read: User, user: User): boolean =>
    isListOperation(user, 'set') && user.args[0] === read.args[0] && user.args[1] === read.args[1];
  const candidates = users.filter(
    (user): user is Instruction =>
      isListOperation(user, 'at') &&
      user.results[0].type === typeOfList(user.results[0])?.ref &&
      uses.isHandedOn(user.results[0]) &&
      sets.some((set) => putsBack(user, set)),
  );

  const last = users.filter((user): user is Instruction => 'op' in user && user.op.kind === 'list' && !!user.op.isLast);
  const putBack = candidates.filter((read) => {
    const [[outer], [row]] = [read.args, read.results];
    const touchesOuter = (user: User): boolean =>
      user.args.some(
        (arg) =>
          arg === outer || (arg !== row && outerListsOf(arg).includes(outer) && !outerListsOf(arg).includes(row)),
      );
    const onlyReads = (user: User): boolean =>
      user.args.every((arg, index) => arg !== outer || (uses.of(user, index) === 'read' && !isJump(user)));
    const isHarmless = (user: User): boolean =>
      isListOperation(user, 'length') || (putsBack(read, user) && !user.args.slice(1).includes(outer));
    const changesRow = (user: User): boolean =>
      user.args.some(
        (arg, index) => arg === row && (uses.of(user, index) !== 'read' || candidates.includes(user as Instruction)),
      );
    const following = usersAfter(blocks, read, outer);
    if (!following.every((user) => isHarmless(user) || onlyReads(user))) return false;
    return following
      .filter(changesRow)
      .every((change) =>
        [change, ...usersAfter(blocks, change, outer)].every((user) => isHarmless(user) || !touchesOuter(user)),
      );
  });
  return [...last.filter(({ results: [row] }) => row.type === typeOfList(row).ref), ...putBack];
}
