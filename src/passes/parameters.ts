// Interprocedural constant propagation and dead-argument elimination, for parameters and for globals.
//
//   power(x, n, unused) = …x…             →    power(n) = …2…
//   power(2, n, n)                             power(n)

import {
  blocksOf,
  type CallSite,
  calleeOf,
  callSitesOf,
  functionsOf,
  instructionsOf,
  newWalk,
  replaceValues,
  usersOf,
} from '../ir/graph.ts';
import {
  type Constant,
  constantOf,
  type Func,
  type Instruction,
  type IrGlobal,
  type IrModule,
  newInstruction,
  type Value,
} from '../ir/nodes.ts';
import { canOutgrow } from '../ir/signatures.ts';
import { remember } from '../support/collections.ts';

export function pruneParameters(module: IrModule): number {
  const functions = functionsOf(module);
  const exported = new Set(module.exports.values());
  const sites = callSitesOf(functions);
  let rewrites = foldGlobals(functions);
  // Callers first, so that a constant goes all the way down.
  for (const func of functions.toReversed())
    if (!exported.has(func)) rewrites += bindConstants(func, sites.get(func) ?? []);

  const isNeeded = neededValues(functions);
  for (const func of functions) {
    const keeps = func.entry.parameters.map((parameter) => exported.has(func) || isNeeded(parameter));
    if (!keeps.includes(false)) continue;
    func.entry.parameters = func.entry.parameters.filter((_, index) => keeps[index]);
    for (const { caller, user } of sites.get(func) ?? []) {
      user.args = user.args.filter((_, index) => keeps[index]);
      caller.isSimplified = false;
    }
    rewrites++;
  }
  return rewrites;
}

function theConstant(values: readonly Value[]): Constant | undefined {
  const [first, ...rest] = values.map(constantOf);
  return rest.every((other) => Object.is(other, first)) ? first : undefined;
}

function bindConstants(func: Func, sites: readonly CallSite[]): number {
  const replacements = new Map<Value, Value>();
  func.entry.parameters.forEach((parameter, index) => {
    const value = theConstant(sites.map(({ user }) => user.args[index]).filter((arg) => arg !== parameter));
    if (value === undefined) return;
    const constant = newInstruction({ kind: 'const', value }, [], [parameter.type]);
    func.entry.instructions.unshift(constant);
    replacements.set(parameter, constant.results[0]);
  });
  if (replacements.size === 0) return 0;
  replaceValues(blocksOf(func), replacements);
  func.isSimplified = false;
  return replacements.size;
}

/** An argument is needed only if its parameter is. */
function neededValues(functions: readonly Func[]): (value: Value) => boolean {
  const users = functions.map(usersOf);
  const needed = newWalk();
  const pending: Value[] = [];
  const passedTo = new Map<Value, Value[]>();
  const keep = (value: Value): void => {
    if (value.walk !== needed && !value.definition) pending.push(value);
    value.walk = needed;
  };
  for (const user of users.flat()) {
    const parameters = calleeOf(user)?.entry.parameters;
    user.args.forEach((arg, index) => {
      if (parameters && !arg.definition) remember(passedTo, parameters[index], () => []).push(arg);
      if (!parameters) keep(arg);
      else if (canOutgrow(arg)) keep(parameters[index]);
    });
  }
  for (const value of pending) passedTo.get(value)?.forEach(keep);
  return (value) => value.walk === needed;
}

function foldGlobals(functions: readonly Func[]): number {
  const reads = new Map<IrGlobal, [Func, Instruction][]>();
  const writes = new Map<IrGlobal, [Func, Instruction][]>();
  for (const func of functions) {
    for (const instruction of instructionsOf(func)) {
      const { op } = instruction;
      if (op.kind === 'getGlobal' || op.kind === 'setGlobal')
        remember(op.kind === 'getGlobal' ? reads : writes, op.global, () => []).push([func, instruction]);
    }
  }
  let rewrites = 0;
  for (const [global, readers] of reads) {
    const written = writes.get(global)?.map(([, { args }]) => args[0]) ?? [];
    const value = global.initial === undefined ? theConstant(written) : undefined;
    if (value === undefined) continue;
    for (const [func, reader] of readers) {
      reader.op = { kind: 'const', value };
      func.isSimplified = false;
    }
    reads.delete(global);
    rewrites++;
  }
  const wasteful = new Set(
    [...writes].flatMap(([global, writers]) => (reads.has(global) ? [] : writers.map(([func]) => func))),
  );
  for (const func of wasteful) {
    func.isSimplified = false;
    for (const block of blocksOf(func))
      block.instructions = block.instructions.filter(({ op }) => op.kind !== 'setGlobal' || reads.has(op.global));
  }
  return rewrites;
}
