// Inlining: replaces calls by the callee's body, and specialises callees on constant arguments.
//
//   twice(x) = x * 2
//   run(n) = twice(n) + 1                 →    run(n) = n * 2 + 1
//
// A function that calls itself stays a function, and later becomes one loop. Engines optimise a function only for its
// next call, so a long loop inlined into its caller would run to the end in unoptimised code.

import { Builder } from '../ir/builder.ts';
import { copyBlocks, copyFunction } from '../ir/copy.ts';
import { failingBlocks } from '../ir/frequency.ts';
import {
  blocksOf,
  calleeOf,
  calleesOf,
  callSitesOf,
  functionsOf,
  replaceValues,
  rewriteBlock,
  sizeOf,
  successorsOf,
} from '../ir/graph.ts';
import {
  type Block,
  constantOf,
  type Func,
  type Instruction,
  type IrModule,
  newBlock,
  numberOf,
  operandsOf,
  type Terminator,
  type Value,
} from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';
import { simplifyFunction } from './simplify.ts';

/** Sizes, in instructions. */
const TINY = 4;
const SMALL = 32;
const WITH_FRESH_ARGUMENT = 80;
const CALLED_ONCE = 400;
const SPECIALISED = 400;
const LARGEST_CALLER = 2000;

const SIZED_BY_A_NUMBER = ['withCapacity', 'filled', 'blank', 'repeatText', 'padStart', 'padEnd'];

const LONGEST_UNROLLED_LIST = 8;
const MOST_ROUNDS = LONGEST_UNROLLED_LIST + 4;

interface Facts {
  readonly size: number;
  readonly callsItself: boolean;
  readonly hasLoop: boolean;
  readonly alwaysFails: boolean;
  /** It makes a list or string of any length that it is asked for. */
  readonly canExceedLimit: boolean;
}

/** Which of the user's methods stay whole, so that stack traces show them. */
export type KeptMethods = 'all' | 'those that can exceed a limit' | 'none';

export function inline(module: IrModule, kept: KeptMethods): number {
  const functions = functionsOf(module);
  const inliner = new Inliner(functions, kept);
  for (const func of functions) if (!func.isBulk) inliner.expand(func);
  return inliner.rewrites;
}

function factsAbout(func: Func): Facts {
  const blocks = blocksOf(func);
  const failing = failingBlocks(blocks);
  const seen = new Set<Block>();
  const hasLoop = blocks.some((block) => seen.add(block) && successorsOf(block).some((next) => seen.has(next)));
  const canExceedLimit = blocks.some(({ instructions }) =>
    instructions.some(({ op, args }) => 'name' in op && SIZED_BY_A_NUMBER.includes(op.name) && !isLength(args[0])),
  );
  return {
    size: sizeOf(blocks),
    canExceedLimit,
    callsItself: calleesOf(func).includes(func),
    hasLoop,
    alwaysFails: failing.has(func.entry),
  };
}

function isLength({ definition }: Value): boolean {
  return definition?.op.kind === 'list' && definition.op.name === 'length';
}

/** A constant that is likely to choose a path: a string, a flag, or the usual start or step. */
function telling(value: Value): string | number | undefined {
  const constant = constantOf(value);
  return typeof constant === 'string' || Object.is(constant, 0) || constant === 1
    ? (constant as string | number)
    : undefined;
}

function isFresh({ definition }: Value): boolean {
  return definition?.op.kind === 'make' || (definition?.op.kind === 'list' && definition.op.name === 'of');
}

/** Whether the callee starts by comparing a constant with the length of a short list literal. */
function walksLiteral(callee: Func, args: readonly Value[]): boolean {
  const { terminator, parameters } = callee.entry;
  const argumentFor = (value: Value | undefined): Value | undefined => value && args[parameters.indexOf(value)];
  const [index, bound] = terminator.kind === 'branch' ? (terminator.args[0].definition?.args ?? []) : [];
  const length = bound && operandsOf(bound, 'f64.convert_i32_s')?.[0].definition;
  const list =
    length?.op.kind === 'list' && length.op.name === 'length' ? argumentFor(length.args[0])?.definition : undefined;
  const start = argumentFor(index);
  if (list?.op.kind !== 'list' || list.op.name !== 'of' || list.args.length > LONGEST_UNROLLED_LIST) return false;
  return start !== undefined && numberOf(start) !== undefined;
}

class Inliner {
  rewrites = 0;
  private readonly kept: KeptMethods;
  private readonly callCounts: Map<Func, number>;
  /** Only of the functions that have been expanded. */
  private readonly facts = new Map<Func, Facts>();
  private readonly specialisations = new Map<Func, Map<string, Func>>();

  constructor(functions: readonly Func[], kept: KeptMethods) {
    this.kept = kept;
    this.callCounts = new Map([...callSitesOf(functions)].map(([func, sites]) => [func, sites.length]));
  }

  expand(func: Func): void {
    for (let round = 0; round < MOST_ROUNDS && this.expandOnce(func, round); round++) simplifyFunction(func);
    this.facts.set(func, factsAbout(func));
  }

  private expandOnce(func: Func, round: number): boolean {
    const before = this.rewrites;
    const blocks = blocksOf(func);
    const failing = failingBlocks(blocks);
    const replacements = new Map<Value, Value>();
    let room = LARGEST_CALLER - factsAbout(func).size;

    const choose = (user: Instruction | Terminator, block: Block): Func | undefined => {
      const original = calleeOf(user);
      const isCold = failing.has(block) && block !== func.entry;
      if (!original || original === func || this.isKept(original)) return undefined;
      const callee = isCold ? original : this.specialised(original, user.args);
      const facts = this.facts.get(callee);
      const limit = facts ? this.limitFor(callee, facts, user.args, isCold, round) : 0;
      if (facts && facts.size <= limit && (facts.size <= TINY || facts.size <= room)) {
        room -= facts.size;
        this.rewrites++;
        return callee;
      }
      if ('op' in user) user.op = { kind: 'call', callee };
      else if (user.kind === 'tailCall') user.callee = callee;
      return undefined;
    };

    for (const block of blocks) {
      const builder = rewriteBlock(block, (instruction, at) => {
        const callee = choose(instruction, block);
        if (!callee) return false;
        const results = inlineCall(at, callee, instruction.args);
        for (const [index, result] of instruction.results.entries()) replacements.set(result, results[index]);
        return true;
      });
      const { terminator } = builder.block;
      const callee = terminator.kind === 'tailCall' ? choose(terminator, block) : undefined;
      if (callee) builder.jump(copyAt(callee, terminator)[0], terminator.args);
    }
    replaceValues(blocksOf(func), replacements);
    return this.rewrites > before;
  }

  private isKept(func: Func): boolean {
    if (this.kept === 'none' || !func.method || func.method.span.source.origin === 'library') return false;
    return this.kept === 'all' || this.facts.get(func)?.canExceedLimit === true;
  }

  private limitFor(callee: Func, facts: Facts, args: readonly Value[], isCold: boolean, round: number): number {
    if (facts.hasLoop || callee.isCold) return 0;
    if (facts.callsItself)
      return !callee.prefersSize && !isCold && walksLiteral(callee, args) ? WITH_FRESH_ARGUMENT : 0;
    if (isCold || facts.alwaysFails) return TINY;
    // Later rounds see calls that were copied in, which the counts know nothing of.
    if (round === 0 && this.callCounts.get(callee) === 1) return CALLED_ONCE;
    if (callee.prefersSize) return TINY;
    return args.some(isFresh) ? WITH_FRESH_ARGUMENT : SMALL;
  }

  /** A copy of the callee for its constant arguments, if they make it much smaller. */
  private specialised(callee: Func, args: readonly Value[]): Func {
    const facts = this.facts.get(callee);
    const constants = args.map(telling);
    if (
      !facts ||
      callee.prefersSize ||
      facts.callsItself ||
      facts.hasLoop ||
      facts.size <= SMALL ||
      facts.size > SPECIALISED
    )
      return callee;
    if (constants.every((constant) => constant === undefined)) return callee;
    const known = remember(this.specialisations, callee, () => new Map());
    const key = JSON.stringify(constants);
    if (known.has(key)) return known.get(key) ?? callee;
    known.set(key, callee);

    const copy = copyFunction(callee);
    const builder = new Builder(newBlock(args.map(({ type }) => type)));
    builder.jump(
      copy.entry,
      builder.block.parameters.map((parameter, index) =>
        constants[index] === undefined ? parameter : builder.constant(constants[index], parameter.type),
      ),
    );
    copy.entry = builder.block;
    const rewrites = this.rewrites;
    // Unless something folds, the copy is the same code again.
    simplifyFunction(copy);
    if (factsAbout(copy).size < facts.size) this.expand(copy);
    this.rewrites = rewrites;
    const size = this.facts.get(copy)?.size ?? facts.size;
    if (size <= SMALL || size <= 0.7 * facts.size) known.set(key, copy);
    return known.get(key) ?? callee;
  }
}

/** Library code has no place of its own, so it takes that of the call. */
function copyAt(callee: Func, { span }: { span?: Instruction['span'] }): Block[] {
  const blocks = copyBlocks(callee);
  for (const block of blocks) for (const user of [...block.instructions, block.terminator]) user.span ??= span;
  return blocks;
}

/** Leaves the builder after the callee's body, and gives its results. */
export function inlineCall(builder: Builder, callee: Func, args: Value[]): Value[] {
  const blocks = copyAt(callee, builder);
  const after = newBlock(callee.results);
  builder.jump(blocks[0], args);
  for (const block of blocks) {
    const { terminator } = block;
    const end = new Builder(block);
    end.span = terminator.span;
    if (terminator.kind === 'return') end.jump(after, terminator.args);
    else if (terminator.kind === 'tailCall') end.jump(after, [...end.call(terminator.callee, terminator.args)]);
  }
  builder.block = after;
  return after.parameters;
}
