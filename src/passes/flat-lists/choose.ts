// Decides, by shape and use alone, which records become flat lists.

import { blocksOf, calleeOf, usersIn } from '../../ir/graph.ts';
import { constantOf, type Func, type Struct, targetOf, type Value } from '../../ir/nodes.ts';
import { globalsOf, heapTypesOf } from '../../ir/storage.ts';
import { postorder } from '../../support/graphs.ts';
import { findWalk, type Walk } from './walks.ts';

export interface Choice {
  readonly record: Struct;
  /** Why it stays a linked record. Absent if it becomes flat. */
  readonly obstacle: string | undefined;
  readonly walks: readonly Walk[];
}

export function linkOf(record: Struct): number {
  return record.fields.findIndex(({ type }) => type === record.nullable);
}

function obstacleInShape(record: Struct): string | undefined {
  const links = (record.links ?? []).map((key) => `\`${key}\``);
  if (links.length > 1) return `it is a tree: ${links.join(' and ')} each hold its own shape`;
  if (linkOf(record) < 0) return `${links[0]} can also hold something other than one terminal with no data`;
  return record.fields.length === 1 ? 'its cells hold no data' : undefined;
}

/** One for each record that can hold its own shape. */
export function chooseFlatLists(functions: readonly Func[]): Choice[] {
  const records = heapTypesOf(functions).filter(
    (type): type is Struct =>
      type.kind === 'struct' && !!type.links?.length && !type.fields.some((field) => field.mutable),
  );
  const candidates = new Set(records.filter((record) => !obstacleInShape(record)));
  const walks =
    candidates.size === 0 ? [] : functions.flatMap((func) => findWalk(func, (record) => candidates.has(record)) ?? []);
  const branching = candidates.size === 0 ? new Set() : builtOtherThanInLoops(functions);
  const unsetAtFirst = new Set(
    [...globalsOf(functions)].flatMap(({ type, initial }) => (initial === null ? [targetOf(type)] : [])),
  );
  return records.map((record) => {
    const own = walks.filter((walk) => walk.record === record);
    let obstacle = obstacleInShape(record);
    if (unsetAtFirst.has(record)) obstacle ??= 'it is the value of a context variable or an imported file';
    if (own.length === 0 && branching.has(record))
      obstacle ??=
        'it is never counted or indexed, and cells are cheaper for lists that may be short or share their tails';
    return { record, obstacle, walks: own };
  });
}

/** The records that are somewhere made other than by a loop that keeps prepending to one list. */
function builtOtherThanInLoops(functions: readonly Func[]): Set<Struct> {
  const [accumulated, others] = [new Set<Struct>(), new Set<Struct>()];
  const original = (value: Value): Value =>
    value.definition?.op.kind === 'cast' ? original(value.definition.args[0]) : value;
  for (const func of functions) {
    const blocks = blocksOf(func);
    const users = blocks.flatMap(usersIn);
    const onward = new Map<Value, Set<Value>>();
    for (const user of users) {
      const ports =
        calleeOf(user) === func
          ? func.entry.parameters
          : !('op' in user) && user.kind === 'jump'
            ? user.target.parameters
            : [];
      for (const [index, port] of ports.entries())
        onward.set(original(user.args[index]), (onward.get(original(user.args[index])) ?? new Set()).add(port));
    }
    const leadsTo = (value: Value, port: Value): boolean =>
      postorder([value], (each) => onward.get(each) ?? []).includes(port);
    const instructions = blocks.flatMap((block) => block.instructions);
    const rests = instructions.flatMap(({ op, results }) =>
      op.kind === 'get' && op.index === linkOf(op.struct) ? results : [],
    );
    const isLoop = users.every((user) => calleeOf(user) !== func || !('op' in user));
    for (const { op, args, results } of instructions) {
      if (op.kind !== 'make' || linkOf(op.struct) < 0) continue;
      const tail = original(args[linkOf(op.struct)]);
      // The first cell of a list says nothing either way.
      if (constantOf(tail) === null) continue;
      const onlyGrows = isLoop && leadsTo(results[0], tail) && !rests.some((rest) => leadsTo(rest, tail));
      (onlyGrows ? accumulated : others).add(op.struct);
    }
  }
  const made = functions
    .flatMap(blocksOf)
    .flatMap(({ instructions }) => instructions.flatMap(({ op }) => (op.kind === 'make' ? [op.struct] : [])));
  return new Set(made.filter((record) => others.has(record) || !accumulated.has(record)));
}
