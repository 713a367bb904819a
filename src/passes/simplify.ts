// Folds constants, shares repeated work, straightens the control flow and drops what is not used.

import { Builder } from '../ir/builder.ts';
import { FlowGraph, functionsOf, resolve, rewriteBlock, useCounts } from '../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  type IrModule,
  numberOf,
  type Op,
  operandsOf,
  type Value,
} from '../ir/nodes.ts';
import { isRepeatable } from '../ir/signatures.ts';
import { remember } from '../support/collections.ts';
import { removeDeadCode } from './dead-code.ts';
import { fold } from './fold.ts';
import { straighten } from './straighten.ts';

const MOST_ROUNDS = 8;

export function simplify(module: IrModule): number {
  return functionsOf(module).reduce((rewrites, func) => rewrites + simplifyFunction(func), 0);
}

export function simplifyFunction(func: Func): number {
  if (func.isBulk) return 0;
  // First, so that nothing is kept for the sake of sharing with dead code.
  let total = removeDeadCode(func);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const rewrites = numberValues(func) + removeDeadCode(func) + straighten(func);
    if (rewrites === 0) break;
    total += rewrites;
  }
  return total;
}

function subjectOf(op: Op): unknown {
  if (op.kind === 'get') return op.struct.fields[op.index];
  if (op.kind === 'test') return op.target;
  return op.kind === 'getGlobal' ? op.global : 'name' in op ? op.name : op.kind;
}

/** Also moves each constant to the entry block, so that equal constants are one value. */
function numberValues(func: Func): number {
  const graph = new FlowGraph(func);
  const uses = useCounts(graph.blocks);
  const ids = new Map<unknown, number>();
  const idOf = (thing: unknown): number => remember(ids, thing, () => ids.size);
  const replacements = new Map<Value, Value>();
  const available = new Map<string, Value[]>();
  const constants = new Map<string, Instruction>();
  const truths = new Map<Value, boolean>();
  let rewrites = 0;

  function replace(results: readonly Value[], values: readonly Value[]): void {
    results.forEach((result, index) => {
      const value = values[index];
      replacements.set(result, value);
      // Where the value was an operand of what it replaces, that use is gone.
      const ownUse = result.definition?.args.some((arg) => arg === value || arg.definition?.args.includes(value))
        ? 1
        : 0;
      uses.set(value, Math.max(0, (uses.get(value) ?? 0) - ownUse) + (uses.get(result) ?? 0));
    });
  }

  function visit(instruction: Instruction, builder: Builder, added: string[]): boolean {
    const { op, results } = instruction;
    instruction.args = instruction.args.map((arg) => resolve(arg, replacements));
    if (op.kind === 'const') {
      const key = `${idOf(results[0].type)} ${Object.is(op.value, -0) ? '-0' : idOf(op.value)}`;
      const first = remember(constants, key, () => instruction);
      if (first !== instruction) replacements.set(results[0], first.results[0]);
      return true;
    }
    const folded = fold(instruction, { builder, isUsedOnce: (value) => (uses.get(value) ?? 0) <= 1 });
    const isShareable = !folded && (isRepeatable(op) || (op.kind === 'getGlobal' && op.global.initial === undefined));
    const key = isShareable ? `${idOf(subjectOf(op))} ${idOf(results[0]?.type)} ${instruction.args.map(idOf)}` : '';
    const values = folded ?? available.get(key);
    if (values) {
      replace(results, values);
      rewrites++;
    } else if (isShareable) {
      available.set(key, results);
      added.push(key);
    }
    return values !== undefined;
  }

  function decideBranch(block: Block): void {
    const { terminator } = block;
    if (terminator.kind !== 'branch') return;
    for (
      let negated = operandsOf(terminator.args[0], 'i32.eqz');
      negated;
      negated = operandsOf(negated[0], 'i32.eqz')
    ) {
      Object.assign(terminator, { args: [...negated], yes: terminator.no, no: terminator.yes });
    }
    const truth = truths.get(terminator.args[0]) ?? numberOf(terminator.args[0]);
    if (truth === undefined) return;
    new Builder(block).jump(truth ? terminator.yes : terminator.no);
    rewrites++;
  }

  graph.walkDominators((block) => {
    const [from, another] = graph.predecessorsOf(block);
    const test = from?.terminator.kind === 'branch' && !another ? from.terminator : undefined;
    if (test) truths.set(test.args[0], test.yes === block);
    const added: string[] = [];
    rewriteBlock(block, (instruction, builder) => visit(instruction, builder, added));
    block.terminator.args = block.terminator.args.map((arg) => resolve(arg, replacements));
    decideBranch(block);
    return () => {
      for (const key of added) available.delete(key);
      if (test) truths.delete(test.args[0]);
    };
  });
  func.entry.instructions = [...constants.values(), ...func.entry.instructions];
  return rewrites;
}
