// Recognises the functions that do nothing to a list but add items to its end, and then give it back.

import { blocksOf, calleeOf, successorsOf, usersIn } from '../../ir/graph.ts';
import { type Block, type Func, isListOperation, type Value } from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';

export interface Producer {
  readonly func: Func;
  /** Of the parameter that takes the list. */
  readonly index: number;
  /** The list as it is passed along. Each of these is used once on each path. */
  readonly versions: ReadonlySet<Value>;
  /** How many instructions of its own add an item. */
  readonly appends: number;
  /** The functions that it has add items, and at which parameter. */
  readonly delegates: readonly (readonly [Func, number])[];
  /** Whether it has more to do after one of those. */
  readonly nests: boolean;
}

export class Producers {
  private readonly known = new Map<Func, Map<number, Producer | null>>();

  /** The producer, and then all that it delegates to. */
  familyOf(func: Func, index: number): Producer[] | undefined {
    const family = new Set([this.of(func, index)]);
    for (const member of family) for (const [callee, at] of member?.delegates ?? []) family.add(this.of(callee, at));
    return family.has(null) ? undefined : ([...family] as Producer[]);
  }

  private of(func: Func, index: number): Producer | null {
    return remember(
      remember(this.known, func, () => new Map()),
      index,
      () => asProducer(func, index) ?? null,
    );
  }
}

export function asProducer(func: Func, index: number): Producer | undefined {
  const list = func.entry.parameters[index];
  if (func.isBulk || func.results.length !== 1 || func.results[0] !== list.type) return undefined;
  const versions = new Set([list]);
  const delegates: [Func, number][] = [];
  const arriving = new Map<Block, Value>([[func.entry, list]]);
  let [appends, nests] = [0, false];

  for (const block of blocksOf(func)) {
    let latest = arriving.get(block) as Value;
    for (const user of usersIn(block)) {
      const used = user.args.filter((arg) => versions.has(arg));
      const at = user.args.indexOf(latest);
      const callee = calleeOf(user);
      const isLeaving = !('op' in user) && (user.kind === 'return' || user.kind === 'tailCall');
      // A jump back that brings another list would drop the items so far.
      const isExpected = !('op' in user) && user.kind === 'jump' && user.target.parameters.includes(latest);
      if (used.length === 0 && !isLeaving && !isExpected) continue;
      if (used.length !== 1 || at < 0) return undefined;
      if (callee) delegates.push([callee, at]);
      if ('op' in user) {
        const isAppend = at === 0 && (isListOperation(user, 'append') || isListOperation(user, 'put'));
        if (!isAppend && !callee) return undefined;
        if (isAppend) appends++;
        else nests = true;
        [latest] = user.results;
      } else if (user.kind === 'jump') latest = user.target.parameters[at];
      else if (!isLeaving) return undefined;
      versions.add(latest);
    }
    for (const next of successorsOf(block)) if (remember(arriving, next, () => latest) !== latest) return undefined;
  }
  return { func, index, versions, appends, delegates, nests };
}
