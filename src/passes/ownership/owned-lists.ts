// Uniqueness analysis: a list operation whose list is sure to have one reference needs no check and no slow path.
//
//   xs = list.filled n, 0                      xs = list.filled n, 0
//   ys = list.set xs, i, x                →    ys = list.set owned xs, i, x
//
// A loop over a list that may be shared is versioned: it tests the list once, and goes to a copy of itself.

import { Builder } from '../../ir/builder.ts';
import { copyFunction } from '../../ir/copy.ts';
import { type Port, Ports } from '../../ir/flows.ts';
import { calleeOf, FlowGraph, functionsOf, instructionsOf, usersOf } from '../../ir/graph.ts';
import {
  type Func,
  type Instruction,
  type IrModule,
  type ListType,
  listTypeOf,
  newBlock,
  type Value,
} from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';
import { postorder } from '../../support/graphs.ts';
import { CHANGES } from './uses.ts';

const LARGEST_COPIED_LOOP = 400;

export function findOwnedLists(module: IrModule): number {
  const before = maybeShared(functionsOf(module));
  const versions = functionsOf(module).flatMap((func) => addOwnedVersion(func, before) ?? []);
  const shared = versions.length > 0 ? maybeShared(functionsOf(module)) : before;
  for (const { func, entry, copy } of versions) {
    if (checkedChanges(copy, shared).length >= checkedChanges({ ...func, entry }, shared).length) func.entry = entry;
  }

  let rewrites = 0;
  for (const func of functionsOf(module)) {
    for (const instruction of instructionsOf(func)) {
      const { op, args } = instruction;
      if (op.kind !== 'list' || !(op.name === 'at' || CHANGES.includes(op.name)) || shared.has(args[0])) continue;
      instruction.op = { ...op, isOwned: true };
      if (op.name !== 'at') rewrites++;
    }
  }
  return rewrites;
}

/** Where each list goes on to, unchanged in whether it is shared. */
function onwardFlows(functions: readonly Func[], seeds: Port[]): Map<Port, Port[]> {
  const ports = new Ports();
  const onward = new Map<Port, Port[]>();
  const flow = (from: Port, to: Port): unknown => listTypeOf(from) && remember(onward, from, () => []).push(to);
  for (const func of functions) {
    for (const user of usersOf(func)) {
      const callee = calleeOf(user);
      for (const [index, port] of ports.receiving(user, func)?.entries() ?? []) flow(user.args[index], port);
      for (const [index, port] of ports.gettingResults(user, func).entries())
        if (callee) flow(ports.resultsOf(callee)[index], port);
      if (callee || !('op' in user)) continue;
      const { op, args, results } = user;
      if (op.kind === 'list' && op.name === 'share') seeds.push(args[0]);
      else if (op.kind === 'list' && op.name === 'own') continue;
      else if (op.kind === 'list' && op.name === 'reuse') flow(args[0], results[1]);
      else if (
        op.kind === 'list'
          ? CHANGES.includes(op.name) || op.name === 'put'
          : op.kind === 'cast' && args[0].type !== 'any'
      )
        flow(args[0], results[0]);
      else if (op.kind !== 'const' && (op.kind !== 'list' || op.name === 'at'))
        seeds.push(...results.filter(listTypeOf));
    }
  }
  return onward;
}

function maybeShared(functions: readonly Func[]): Set<Port> {
  const seeds: Port[] = [];
  const onward = onwardFlows(functions, seeds);
  return new Set(postorder(seeds, (port) => onward.get(port) ?? []));
}

function checkedChanges(func: Func, shared: ReadonlySet<Port>): Instruction[] {
  const graph = new FlowGraph(func);
  const inLoop = graph.blocks.filter((block) => graph.loopDepthOf(block) > 0).flatMap((block) => block.instructions);
  return inLoop.filter(({ op, args }) => op.kind === 'list' && op.name === 'set' && shared.has(args[0]));
}

/** Makes a function with a loop test its lists once, and go to a copy of itself if they have one reference. */
function addOwnedVersion(
  func: Func,
  shared: ReadonlySet<Port>,
): { func: Func; entry: Func['entry']; copy: Func } | undefined {
  const changed = new Set(checkedChanges(func, shared).map(({ args }): Port => args[0]));
  if (changed.size === 0 || func.prefersSize || func.isFallback || instructionsOf(func).length > LARGEST_COPIED_LOOP)
    return undefined;
  const { entry } = func;
  const onward = onwardFlows([func], []);
  const leadsToChange = (parameter: Value): boolean =>
    shared.has(parameter) &&
    parameter.type === listTypeOf(parameter)?.ref &&
    postorder<Port>([parameter], (port) => onward.get(port) ?? []).some((port) => changed.has(port));
  const tested = entry.parameters.map(leadsToChange);
  if (!tested.includes(true)) return undefined;

  const copy = copyFunction(func);
  const builder = new Builder(newBlock(entry.parameters.map(({ type }) => type)));
  const { parameters } = builder.block;
  func.entry = builder.block;
  const ask = (name: 'isOwned' | 'claim', list: Value): Value =>
    builder.value(
      { kind: 'list', name, list: listTypeOf(list) as ListType },
      [list],
      name === 'claim' ? list.type : 'i32',
    );
  const areOwned = parameters
    .filter((_, index) => tested[index])
    .map((list) => ask('isOwned', list))
    .reduce((a, b) => builder.primitive('i32.and', a, b));
  builder.when(areOwned, () =>
    builder.end({
      kind: 'tailCall',
      callee: copy,
      args: parameters.map((value, index) => (tested[index] ? ask('claim', value) : value)),
    }),
  );
  builder.end({ kind: 'tailCall', callee: { ...func, entry }, args: [...parameters] });
  return { func, entry, copy };
}
