// Removes the parameters that are never needed or always get one constant, and the globals that are alike.

import {
  blocksOf,
  type CallSite,
  calleeOf,
  callSitesOf,
  functionsOf,
  instructionsOf,
  replaceValues,
  usersIn,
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

  const needed = neededValues(functions);
  for (const func of functions) {
    const keeps = func.entry.parameters.map((parameter) => exported.has(func) || needed.has(parameter));
    if (!keeps.includes(false)) continue;
    func.entry.parameters = func.entry.parameters.filter((_, index) => keeps[index]);
    for (const { user } of sites.get(func) ?? []) user.args = user.args.filter((_, index) => keeps[index]);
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
  replaceValues(blocksOf(func), replacements);
  return replacements.size;
}

/** An argument is needed only if its parameter is. */
function neededValues(functions: readonly Func[]): Set<Value> {
  const needed = new Set<Value>();
  const passedTo = new Map<Value, Value[]>();
  for (const block of functions.flatMap(blocksOf)) {
    for (const user of usersIn(block)) {
      const parameters = calleeOf(user)?.entry.parameters;
      for (const [index, arg] of user.args.entries()) {
        if (parameters) remember(passedTo, parameters[index], () => []).push(arg);
        else needed.add(arg);
        if (parameters && canOutgrow(arg)) needed.add(parameters[index]);
      }
    }
  }
  for (const value of needed) for (const arg of passedTo.get(value) ?? []) needed.add(arg);
  return needed;
}

function foldGlobals(functions: readonly Func[]): number {
  const reads = new Map<IrGlobal, Instruction[]>();
  const writes = new Map<IrGlobal, Value[]>();
  for (const func of functions) {
    for (const instruction of instructionsOf(func)) {
      const { op, args } = instruction;
      if (op.kind === 'getGlobal') remember(reads, op.global, () => []).push(instruction);
      else if (op.kind === 'setGlobal') remember(writes, op.global, () => []).push(args[0]);
    }
  }
  let rewrites = 0;
  for (const [global, readers] of reads) {
    const value = global.initial === undefined ? theConstant(writes.get(global) ?? []) : undefined;
    if (value === undefined) continue;
    for (const reader of readers) reader.op = { kind: 'const', value };
    reads.delete(global);
    rewrites++;
  }
  for (const block of functions.flatMap(blocksOf)) {
    block.instructions = block.instructions.filter(({ op }) => op.kind !== 'setGlobal' || reads.has(op.global));
  }
  return rewrites;
}
