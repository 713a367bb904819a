// Reuse analysis, as in Perceus: a list that is mapped and then dies gives its memory to the result.
//
//   out = list.blank length(xs)                out, xs2 = list.reuse xs
//   ys = fill(out, xs)                    →    ys = fill(out, xs2)
//
// The two may then be one array, so the loop must read each item in the turn that puts its successor, and before that.

import { blocksOf, calleeOf, functionsOf, usersAfter, usesIn } from '../../ir/graph.ts';
import { loopOf } from '../../ir/loops.ts';
import {
  type Func,
  type Instruction,
  type IrModule,
  isListOperation,
  listOperandsOf,
  listTypeOf,
  newResult,
  type Value,
} from '../../ir/nodes.ts';

export function reuseLists(module: IrModule): number {
  return functionsOf(module).reduce((sum, func) => sum + (func.prefersSize ? 0 : reuseIn(func)), 0);
}

function reuseIn(func: Func): number {
  const blocks = blocksOf(func);
  const blanks = blocks.flatMap(({ instructions }) => instructions.filter((each) => isListOperation(each, 'blank')));
  const uses = usesIn(blanks.length > 0 ? blocks : []);
  let rewrites = 0;
  for (const blank of blanks) {
    const [out] = blank.results;
    const [source] = listOperandsOf(blank.args[0], 'length') ?? [];
    const [{ user } = { user: undefined }, another] = uses.get(out) ?? [];
    const filler = user && !another && calleeOf(user);
    if (!filler || !source || !isOurs(source, func) || !areStoredAlike(source, out)) continue;
    const at = user.args.indexOf(source);
    if (at < 0 || at !== user.args.lastIndexOf(source) || !readsBeforePutting(filler, at, user.args.indexOf(out)))
      continue;
    if (usersAfter(blocks, blank, source).some((other) => other !== user && other.args.includes(source))) continue;
    const again = newResult(source.type, blank);
    Object.assign(blank, { op: { ...blank.op, name: 'reuse' }, args: [source], results: [out, again] });
    user.args[at] = again;
    rewrites++;
  }
  return rewrites;
}

/** A list from storage is shared, and to take a parameter would make the callers share theirs. */
function isOurs(list: Value, { entry }: Func): boolean {
  const op = list.definition?.op;
  return op ? op.kind === 'call' || (op.kind === 'list' && op.name !== 'at') : !entry.parameters.includes(list);
}

function areStoredAlike(first: Value, second: Value): boolean {
  const [a, b] = [listTypeOf(first), listTypeOf(second)];
  return a?.item === b?.item && a?.width === b?.width && a?.isPacked === b?.isPacked;
}

function readsBeforePutting(filler: Func, sourceIndex: number, outIndex: number): boolean {
  const loop = loopOf(filler);
  if (!loop) return false;
  const { graph, preheader, head, latches } = loop;
  const uses = usesIn(graph.blocks);
  const [source, first] = [sourceIndex, outIndex].map((index) => filler.entry.parameters[index]);
  const out = head.parameters[preheader.terminator.args.indexOf(first)];
  const [latch] = latches;
  const put = latch.instructions.find((each) => isListOperation(each, 'put') && each.args[0] === out);
  if (!put || latches.length > 1) return false;
  const later = latch.instructions.slice(latch.instructions.indexOf(put));
  return (uses.get(source) ?? []).every(
    ({ block, user }) =>
      isListOperation(user, 'length') ||
      (isListOperation(user, 'at') &&
        user.args[1] === put.args[1] &&
        loop.blocks.has(block) &&
        !later.includes(user as Instruction)),
  );
}
