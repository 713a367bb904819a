// Taint analysis for arguments that are not the numbers they should be.
//
// A method may use a parameter only as a number, and yet not on every path. A call with another value must then fail
// only if it gets to such a use. So the entry passes on a NaN with a payload of its own, and each use that it can reach
// tests for that. This spares the module a generic copy of all that the method calls.
//
//   x = f64.poisonIf given, isWrong        x = f64.poisonIf given, isWrong
//   r = make Record(x)                 →   r = make Record(x)
//   y = f64.mul r.0, 2                     if f64.isPoison r.0: throw
//                                          y = f64.mul r.0, 2

import type { Builder } from '../ir/builder.ts';
import { Ports } from '../ir/flows.ts';
import { blocksOf, calleeOf, functionsOf, rewriteBlock, usersOf } from '../ir/graph.ts';
import type { Func, Instruction, IrModule, Terminator, Value } from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';

/** Where each operand is copied to, or `undefined` if they are used. */
function destinations(user: Instruction | Terminator, func: Func, ports: Ports): readonly object[] | undefined {
  if (!('op' in user) || user.op.kind === 'call') return ports.receiving(user, func);
  const { op, args, results } = user;
  if (op.kind === 'make') return op.struct.fields;
  if (op.kind === 'set') return [user, op.struct.fields[op.index]];
  if (op.kind === 'select') return [user, results[0], results[0]];
  if (op.kind === 'setGlobal') return [op.global];
  return op.kind === 'list' ? args.map(() => op.list) : undefined;
}

function sourceOf({ op }: Instruction): object | undefined {
  if (op.kind === 'get') return op.struct.fields[op.index];
  return op.kind === 'getGlobal' ? op.global : op.kind === 'list' && op.name === 'at' ? op.list : undefined;
}

export function checkForPoison(module: IrModule): number {
  const functions = functionsOf(module);
  const isSeed = ({ op }: Instruction): boolean => op.kind === 'primitive' && op.name === 'f64.poisonIf';
  const seeds = functions.flatMap(blocksOf).flatMap(({ instructions }) => instructions.filter(isSeed));
  if (seeds.length === 0) return 0;

  const ports = new Ports();
  const copies = new Map<object, object[]>();
  const link = (from: object, to: object): number => remember(copies, from, () => []).push(to);
  for (const func of functions) {
    for (const user of usersOf(func)) {
      for (const [index, to] of destinations(user, func, ports)?.entries() ?? [])
        if (user.args[index].type === 'f64') link(user.args[index], to);
      const callee = calleeOf(user);
      for (const [index, to] of ports.gettingResults(user, func).entries())
        if (callee) link(ports.resultsOf(callee)[index], to);
      const source = 'op' in user ? sourceOf(user) : undefined;
      if (source && 'op' in user) link(source, user.results[0]);
    }
  }
  const tainted = new Set<object>(
    postorder<object>(
      seeds.map(({ results }) => results[0]),
      (each) => copies.get(each) ?? [],
    ),
  );

  let checks = 0;
  const check = (builder: Builder, values: readonly Value[]): void => {
    for (const value of values.filter((each) => tainted.has(each))) {
      checks++;
      builder.when(builder.primitive('f64.isPoison', value), () =>
        builder.end({
          kind: 'throw',
          args: [builder.constant('an argument is not a number', 'extern'), builder.i32(-1)],
        }),
      );
    }
  };
  for (const func of functions) {
    for (const block of blocksOf(func)) {
      rewriteBlock(block, (instruction, builder) => {
        if (!destinations(instruction, func, ports)) check(builder, instruction.args);
        return false;
      });
    }
  }
  return checks;
}
