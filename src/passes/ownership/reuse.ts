// Reuse analysis, as in Perceus: a list that is mapped and then dies gives its memory to the result.
//
//   out = list.blank length(xs)                out, xs2 = list.reuse xs
//   ys = fill(out, xs)                    →    ys = fill(out, xs2)
//
// The two may then be one array, so the loop must read each item in the turn that puts its successor, and before that.
// Such a loop _drains_ its list. If the items are lists too, it is their last reader, and may reuse them in turn.

import {
  blocksOf,
  calleeOf,
  callSitesOf,
  functionsOf,
  instructionsOf,
  type Use,
  usersAfter,
  usesIn,
} from '../../ir/graph.ts';
import { loopOf } from '../../ir/loops.ts';
import {
  type Block,
  type Func,
  type Instruction,
  type IrModule,
  isListOperation,
  listOperandsOf,
  listTypeOf,
  newResult,
  type Value,
} from '../../ir/nodes.ts';
import { once } from '../../support/collections.ts';
import { CHANGES } from './uses.ts';

export function reuseLists(module: IrModule): number {
  const functions = functionsOf(module);
  const sites = once(() => callSitesOf(functions));
  const drained = new Set<Instruction>();
  let rewrites = 0;
  // Callers first, so that a loop knows whether the rows that it reads are its own.
  for (const func of functions.toReversed()) {
    for (const { filler, reads } of func.prefersSize ? [] : reuseIn(func, drained)) {
      if (reads.length === 1 && sites().get(filler)?.length === 1) drained.add(reads[0]);
      rewrites++;
    }
    for (const user of drained.size > 0 ? instructionsOf(func) : []) {
      const read = user.args[0]?.definition;
      if (read?.op.kind === 'list' && drained.has(read) && CHANGES.some((name) => isListOperation(user, name)))
        read.op = { ...read.op, isLast: true };
    }
  }
  return rewrites;
}

/** A loop that fills a list from another, and its reads of that one's items. */
interface Mapping {
  readonly filler: Func;
  readonly reads: readonly Instruction[];
}

function reuseIn(func: Func, drained: ReadonlySet<Instruction>): Mapping[] {
  const blocks = blocksOf(func);
  const blanks = blocks.flatMap(({ instructions }) => instructions.filter((each) => isListOperation(each, 'blank')));
  const uses = usesIn(blanks.length > 0 ? blocks : []);
  return blanks.flatMap((blank): Mapping[] => {
    const [out] = blank.results;
    const [measured] = listOperandsOf(blank.args[0], 'length') ?? [];
    const [{ user } = { user: undefined }, another] = uses.get(out) ?? [];
    const filler = user && !another && calleeOf(user);
    const source = measured && user?.args.find((arg) => isVersionOf(arg, measured) && comesBefore(arg, blank, blocks));
    if (!filler || !source || !isOurs(source, func, drained) || !areStoredAlike(source, out)) return [];
    const at = user.args.indexOf(source);
    const reads = at === user.args.lastIndexOf(source) && readsBeforePutting(filler, at, user.args.indexOf(out));
    if (!reads || usersAfter(blocks, blank, source).some((other) => other !== user && other.args.includes(source)))
      return [];
    const again = newResult(source.type, blank);
    Object.assign(blank, { op: { ...blank.op, name: 'reuse' }, args: [source], results: [out, again] });
    user.args[at] = again;
    return [{ filler, reads }];
  });
}

/** Whether it is that list with some items replaced, and so as long. */
function isVersionOf(list: Value, original: Value): boolean {
  let version: Value | undefined = list;
  while (version && version !== original) version = listOperandsOf(version, 'set')?.[0];
  return version !== undefined;
}

/** For two that a later instruction uses, so that one of them dominates the other. */
function comesBefore({ definition }: Value, instruction: Instruction, blocks: readonly Block[]): boolean {
  const all = definition ? blocks.flatMap(({ instructions }) => instructions) : [];
  return !definition || all.indexOf(definition) < all.indexOf(instruction);
}

/** A list from storage is shared, and to take a parameter would make the callers share theirs. */
function isOurs(list: Value, { entry }: Func, drained: ReadonlySet<Instruction>): boolean {
  const { definition } = list;
  if (!definition) return !entry.parameters.includes(list);
  const { op } = definition;
  return op.kind === 'call' || (op.kind === 'list' && op.name !== 'at') || drained.has(definition);
}

function areStoredAlike(first: Value, second: Value): boolean {
  const [a, b] = [listTypeOf(first), listTypeOf(second)];
  return a?.item === b?.item && a?.width === b?.width && a?.isPacked === b?.isPacked;
}

/** The loop's reads of the source, if each is of the item that is put next. */
function readsBeforePutting(filler: Func, sourceIndex: number, outIndex: number): Instruction[] | undefined {
  const loop = loopOf(filler);
  if (!loop) return undefined;
  const { graph, preheader, head, latches } = loop;
  const uses = usesIn(graph.blocks);
  const [source, first] = [sourceIndex, outIndex].map((index) => filler.entry.parameters[index]);
  const out = head.parameters[preheader.terminator.args.indexOf(first)];
  const [latch] = latches;
  const put = latch.instructions.find((each) => isListOperation(each, 'put') && each.args[0] === out);
  if (!put || latches.length > 1) return undefined;
  const later = latch.instructions.slice(latch.instructions.indexOf(put));
  const startsAfresh = (user: Use['user']): boolean => {
    const fallback = calleeOf(user);
    const [at, to] = [user.args.indexOf(source), user.args.indexOf(first)];
    return (
      !!fallback?.isFallback &&
      to >= 0 &&
      at === user.args.lastIndexOf(source) &&
      !!readsBeforePutting(fallback, at, to)
    );
  };
  const reads = (uses.get(source) ?? []).filter(({ user }) => !isListOperation(user, 'length') && !startsAfresh(user));
  const isInTurn = ({ block, user }: Use): boolean =>
    isListOperation(user, 'at') && user.args[1] === put.args[1] && loop.blocks.has(block) && !later.includes(user);
  return reads.every(isInTurn) ? reads.map(({ user }) => user as Instruction) : undefined;
}
