// Checks that the IR is well formed: types agree, and every value is defined before it is used.

import { FlowGraph, functionsOf, successorsOf, usersIn, valuesDefinedIn } from './graph.ts';
import { type Block, type Func, type Instruction, type IrModule, type IrType, targetOf, type Value } from './nodes.ts';
import { printFunction } from './print.ts';
import { signatureOf } from './signatures.ts';

export function verify(module: IrModule, after: string): void {
  for (const func of functionsOf(module)) {
    const fault = faultIn(func);
    if (fault) throw new Error(`invalid IR after ${after}: ${fault}\n${printFunction(func)}`);
  }
}

function typesOf(values: readonly Value[]): IrType[] {
  return values.map((value) => value.type);
}

function agree(actual: readonly IrType[], expected: readonly IrType[]): boolean {
  return actual.length === expected.length && actual.every((type, index) => type === expected[index]);
}

function faultIn(func: Func): string | undefined {
  const graph = new FlowGraph(func);
  if (graph.predecessorsOf(func.entry).length > 0) return 'something jumps to the entry block';
  const visible = new Set<Value>();
  const open = new Set<Block>();
  let fault: string | undefined;
  graph.walkDominators((block) => {
    const fail = (message: string | undefined): void => {
      if (message) fault ??= `b${graph.numberOf(block)}: ${message}`;
    };
    open.add(block);
    for (const parameter of block.parameters) visible.add(parameter);
    for (const user of usersIn(block)) {
      if (!user.args.every((arg) => visible.has(arg))) fail('a value is used where it is not defined');
      if (!('op' in user)) continue;
      fail(faultOfInstruction(user));
      for (const result of user.results) visible.add(result);
    }
    if (successorsOf(block).some((next) => graph.isBackEdge(block, next) && !open.has(next)))
      fail('a loop has two entries');
    if (!fitsTerminator(block, func, graph)) fail(`the ${block.terminator.kind} does not fit`);
    return () => {
      open.delete(block);
      for (const value of valuesDefinedIn(block)) visible.delete(value);
    };
  });
  return fault;
}

function faultOfInstruction(instruction: Instruction): string | undefined {
  const { op, args, results } = instruction;
  const name = 'name' in op ? `${op.kind} ${op.name}` : op.kind;
  const signature = signatureOf(instruction);
  if (!agree(typesOf(args), signature.parameters)) return `the operands of ${name} do not fit`;
  if (!agree(typesOf(results), signature.results)) return `the results of ${name} do not fit`;
  if (results.some((result) => result.definition !== instruction)) return `a result of ${name} points elsewhere`;
  if (op.kind !== 'cast') return undefined;
  const [from, to] = [args[0].type, results[0].type];
  const isCastable =
    from === 'any' ? targetOf(to) : targetOf(from) && (to === 'any' || targetOf(from) === targetOf(to));
  return isCastable ? undefined : 'a cast is between unrelated types';
}

function fitsTerminator({ terminator }: Block, func: Func, graph: FlowGraph): boolean {
  const args = typesOf(terminator.args);
  const takes = (block: Block, types: readonly IrType[]): boolean => agree(types, typesOf(block.parameters));
  switch (terminator.kind) {
    case 'jump':
      return takes(terminator.target, args);
    case 'branch':
      return agree(args, ['i32']) && takes(terminator.yes, []) && takes(terminator.no, []);
    case 'return':
      return agree(args, func.results);
    case 'tailCall':
      return takes(terminator.callee.entry, args) && agree(terminator.callee.results, func.results);
    case 'try': {
      const { callee, done, caught } = terminator;
      const areOwn = [done, caught].every((block) => graph.predecessorsOf(block).length === 1);
      return areOwn && takes(callee.entry, args) && takes(done, callee.results) && takes(caught, ['extern', 'i32']);
    }
    case 'throw':
      return agree(args, ['extern', 'i32']);
    case 'unreachable':
      return args.length === 0;
  }
}
