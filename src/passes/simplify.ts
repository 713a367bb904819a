// Constant folding and global value numbering, with dead-code elimination and the straightening of control flow.
//
//   a = mul n, 1
//   b = add a, (mul 2, 3)                 →    b = add n, 6
//   return mul b, (add n, 6)                   return mul b, b

import { Builder } from '../ir/builder.ts';
import { FlowGraph, functionsOf, resolveAll, rewriteBlock, useCounts } from '../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  type IrModule,
  type IrType,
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
/** Keeps the time linear where one value has very many users. */
const MOST_SEARCHED = 48;
/** A map would take it for 0. */
const NEGATIVE_ZERO = Symbol('-0');

export function simplify(module: IrModule): number {
  return functionsOf(module).reduce((rewrites, func) => rewrites + (func.isSimplified ? 0 : simplifyFunction(func)), 0);
}

export function simplifyFunction(func: Func): number {
  if (func.isBulk) return 0;
  // First, so that nothing is kept for the sake of sharing with dead code.
  let total = removeDeadCode(func);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const folds = numberValues(func);
    const rewrites = folds + (folds > 0 || round > 0 ? removeDeadCode(func) : 0) + straighten(func);
    if (rewrites === 0) break;
    total += rewrites;
  }
  func.isSimplified = true;
  return total;
}

function subjectOf(op: Op): unknown {
  if (op.kind === 'get') return op.struct.fields[op.index];
  if (op.kind === 'test') return op.target;
  return op.kind === 'getGlobal' ? op.global : 'name' in op ? op.name : op.kind;
}

/** What instructions that may be the same are filed under: an operand that is not a constant, if there is one. */
function anchorOf({ op, args }: Instruction): unknown {
  return args.find(({ definition }) => definition?.op.kind !== 'const') ?? args[0] ?? subjectOf(op);
}

function areSame(a: Instruction, b: Instruction): boolean {
  return (
    a.op.kind === b.op.kind &&
    a.results[0]?.type === b.results[0]?.type &&
    subjectOf(a.op) === subjectOf(b.op) &&
    a.args.every((arg, index) => arg === b.args[index])
  );
}

/** Global value numbering. It also moves each constant to the entry block, so that equal constants are one value. */
function numberValues(func: Func): number {
  const graph = new FlowGraph(func);
  // Only sums of strings ask how often a value is used.
  const isSum = ({ op }: Instruction): boolean => op.kind === 'primitive' && op.name === 'string.concat';
  const uses = graph.blocks.some(({ instructions }) => instructions.some(isSum)) ? useCounts(graph.blocks) : undefined;
  const isUsedOnce = (value: Value): boolean => (uses?.get(value) ?? 0) <= 1;
  const replacements = new Map<Value, Value>();
  const available = new Map<unknown, Instruction[]>();
  const constants = new Map<IrType, Map<unknown, Instruction>>();
  const constantsInOrder: Instruction[] = [];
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
      uses?.set(value, Math.max(0, (uses.get(value) ?? 0) - ownUse) + (uses.get(result) ?? 0));
    });
  }

  function visit(instruction: Instruction, builder: Builder, added: Instruction[][]): boolean {
    const { op, results } = instruction;
    if (op.kind === 'const') {
      const ofType = remember(constants, results[0].type, () => new Map());
      const first = remember(ofType, Object.is(op.value, -0) ? NEGATIVE_ZERO : op.value, () => instruction);
      if (first === instruction) constantsInOrder.push(instruction);
      else replacements.set(results[0], first.results[0]);
      return true;
    }
    instruction.args = resolveAll(instruction.args, replacements);
    let values = fold(instruction, { builder, isUsedOnce });
    if (!values && (isRepeatable(op) || (op.kind === 'getGlobal' && op.global.initial === undefined))) {
      const earlier = remember(available, anchorOf(instruction), () => []);
      for (let index = earlier.length - 1; !values && index >= Math.max(0, earlier.length - MOST_SEARCHED); index--)
        if (areSame(earlier[index], instruction)) values = earlier[index].results;
      if (!values && earlier.push(instruction)) added.push(earlier);
    }
    if (!values) return false;
    replace(results, values);
    rewrites++;
    return true;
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
    const added: Instruction[][] = [];
    rewriteBlock(block, (instruction, builder) => visit(instruction, builder, added));
    block.terminator.args = resolveAll(block.terminator.args, replacements);
    decideBranch(block);
    return () => {
      for (const earlier of added) earlier.pop();
      if (test) truths.delete(test.args[0]);
    };
  });
  func.entry.instructions = [...constantsInOrder, ...func.entry.instructions];
  return rewrites;
}
