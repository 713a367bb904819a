// The control-flow graph of a function, and the call graph of a module.

import { remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';
import { Builder } from './builder.ts';
import type { Block, Func, Instruction, IrModule, Terminator, Value } from './nodes.ts';

export function successorsOf({ terminator }: Block): Block[] {
  switch (terminator.kind) {
    case 'jump':
      return [terminator.target];
    case 'branch':
      return [terminator.yes, terminator.no];
    case 'try':
      return [terminator.done, terminator.caught];
    default:
      return [];
  }
}

let lastWalk = 0;

/** A number with which to mark blocks or values in place, which is much quicker than a set of them. */
export function newWalk(): number {
  return ++lastWalk;
}

function unvisitedSuccessor({ terminator }: Block, walk: number): Block | undefined {
  switch (terminator.kind) {
    case 'jump':
      return terminator.target.walk === walk ? undefined : terminator.target;
    case 'branch':
      return terminator.no.walk !== walk ? terminator.no : terminator.yes.walk !== walk ? terminator.yes : undefined;
    case 'try':
      return [terminator.caught, terminator.done].find((block) => block.walk !== walk);
    default:
      return undefined;
  }
}

/** The reachable blocks, each before its successors but for jumps back to the head of a loop. */
export function blocksOf(func: Func): Block[] {
  const walk = newWalk();
  const order: Block[] = [];
  const path = [func.entry];
  func.entry.walk = walk;
  while (path.length > 0) {
    const next = unvisitedSuccessor(path[path.length - 1], walk);
    if (next) {
      next.walk = walk;
      path.push(next);
    } else {
      order.push(path.pop() as Block);
    }
  }
  return order.reverse();
}

export function instructionsOf(func: Func): Instruction[] {
  const all: Instruction[] = [];
  for (const { instructions } of blocksOf(func)) for (const instruction of instructions) all.push(instruction);
  return all;
}

/** Everything in a function that has operands. */
export function usersOf(func: Func): (Instruction | Terminator)[] {
  const all: (Instruction | Terminator)[] = [];
  for (const { instructions, terminator } of blocksOf(func)) {
    for (const instruction of instructions) all.push(instruction);
    all.push(terminator);
  }
  return all;
}

/** Everything in a block that has operands. */
export function usersIn(block: Block): (Instruction | Terminator)[] {
  return [...block.instructions, block.terminator];
}

export function calleeOf(user: Instruction | Terminator): Func | undefined {
  if ('op' in user) return user.op.kind === 'call' ? user.op.callee : undefined;
  return user.kind === 'tailCall' || user.kind === 'try' ? user.callee : undefined;
}

export function calleesOf(func: Func): Func[] {
  const callees: Func[] = [];
  for (const { instructions, terminator } of blocksOf(func)) {
    for (const { op } of instructions) if (op.kind === 'call') callees.push(op.callee);
    if (terminator.kind === 'tailCall' || terminator.kind === 'try') callees.push(terminator.callee);
  }
  return callees;
}

/** The reachable functions, callees first. */
export function functionsOf(module: IrModule): Func[] {
  return postorder(module.exports.values(), calleesOf);
}

/** In instructions, leaving out those that cost nothing. */
export function sizeOf(blocks: readonly Block[]): number {
  const isWork = ({ op }: Instruction): boolean => op.kind !== 'const' && op.kind !== 'cast';
  return blocks.reduce((sum, { instructions }) => sum + 1 + instructions.filter(isWork).length, 0);
}

export function valuesDefinedIn(block: Block): Value[] {
  return [...block.parameters, ...block.instructions.flatMap((instruction) => instruction.results)];
}

export function replaceValues(blocks: Iterable<Block>, replacements: ReadonlyMap<Value, Value>): void {
  if (replacements.size === 0) return;
  for (const { instructions, terminator } of blocks) {
    for (const instruction of instructions) instruction.args = resolveAll(instruction.args, replacements);
    terminator.args = resolveAll(terminator.args, replacements);
  }
}

/** The same array if nothing in it is replaced. */
export function resolveAll(values: Value[], replacements: ReadonlyMap<Value, Value>): Value[] {
  for (const value of values) if (replacements.has(value)) return values.map((each) => resolve(each, replacements));
  return values;
}

export function resolve(value: Value, replacements: ReadonlyMap<Value, Value>): Value {
  let last = value;
  for (let next = replacements.get(last); next; next = replacements.get(last)) last = next;
  return last;
}

export class FlowGraph {
  readonly blocks: readonly Block[];
  private readonly sources: Block[][];
  private dominators: number[] | undefined;
  private children: Block[][] | undefined;
  private depths: Map<Block, number> | undefined;

  constructor(func: Func) {
    this.blocks = blocksOf(func);
    this.sources = this.blocks.map((block, number) => {
      block.number = number;
      return [];
    });
    for (const block of this.blocks) for (const next of successorsOf(block)) this.sources[next.number].push(block);
  }

  numberOf(block: Block): number {
    // A later graph of the same function may have renumbered it.
    return this.blocks[block.number] === block ? block.number : this.blocks.indexOf(block);
  }

  /** A block appears once for each edge. */
  predecessorsOf(block: Block): readonly Block[] {
    return this.sources[this.numberOf(block)] ?? [];
  }

  isBackEdge(from: Block, to: Block): boolean {
    return this.numberOf(to) <= this.numberOf(from);
  }

  isLoopHead(block: Block): boolean {
    return this.predecessorsOf(block).some((from) => this.isBackEdge(from, block));
  }

  /** The graph is reducible, so back edges do not matter and one sweep is enough. */
  private immediateDominators(): number[] {
    if (this.dominators) return this.dominators;
    const dominators = [0];
    const meet = (first: number, second: number): number => {
      let [a, b] = [first, second];
      while (a !== b) {
        if (a > b) a = dominators[a];
        else b = dominators[b];
      }
      return a;
    };
    for (let number = 1; number < this.blocks.length; number++) {
      let dominator = -1;
      for (const source of this.sources[number]) {
        const from = this.numberOf(source);
        if (from < number) dominator = dominator < 0 ? from : meet(dominator, from);
      }
      dominators.push(dominator);
    }
    this.dominators = dominators;
    return dominators;
  }

  dominatorOf(block: Block): Block | undefined {
    const number = this.numberOf(block);
    return number > 0 ? this.blocks[this.immediateDominators()[number]] : undefined;
  }

  /** Its children in the dominator tree, in order. */
  dominatedBy(block: Block): readonly Block[] {
    if (!this.children) {
      const children = this.blocks.map((): Block[] => []);
      for (const [number, dominator] of this.immediateDominators().entries())
        if (number > 0) children[dominator].push(this.blocks[number]);
      this.children = children;
    }
    return this.children[this.numberOf(block)];
  }

  /** Walks the dominator tree. What `enter` gives is called on leaving that block's subtree. */
  walkDominators(enter: (block: Block) => (() => void) | undefined): void {
    const pending: (Block | (() => void))[] = [this.blocks[0]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (typeof next === 'function') {
        next();
        continue;
      }
      const leave = enter(next);
      if (leave) pending.push(leave);
      const children = this.dominatedBy(next);
      for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
    }
  }

  loopAt(head: Block): Set<Block> {
    const body = new Set([head]);
    postorder(
      this.predecessorsOf(head).filter((from) => this.isBackEdge(from, head)),
      (block) => this.predecessorsOf(block),
      body,
    );
    return body;
  }

  loopDepthOf(block: Block): number {
    if (!this.depths) {
      this.depths = new Map();
      for (const head of this.blocks.filter((each) => this.isLoopHead(each))) {
        for (const member of this.loopAt(head)) this.depths.set(member, (this.depths.get(member) ?? 0) + 1);
      }
    }
    return this.depths.get(block) ?? 0;
  }
}

export function useCounts(blocks: readonly Block[]): Map<Value, number> {
  const counts = new Map<Value, number>();
  const count = ({ args }: Instruction | Terminator): void => {
    for (const arg of args) counts.set(arg, (counts.get(arg) ?? 0) + 1);
  };
  for (const { instructions, terminator } of blocks) {
    instructions.forEach(count);
    count(terminator);
  }
  return counts;
}

export interface Use {
  readonly block: Block;
  readonly user: Instruction | Terminator;
}

/** One for each operand. */
export function usesIn(blocks: readonly Block[]): Map<Value, Use[]> {
  const uses = new Map<Value, Use[]>();
  for (const block of blocks)
    for (const user of usersIn(block)) for (const arg of user.args) remember(uses, arg, () => []).push({ block, user });
  return uses;
}

/** Everything that can run after `start` while `value` is still the same one. */
export function usersAfter(
  blocks: readonly Block[],
  start: Instruction | Terminator,
  value: Value,
): (Instruction | Terminator)[] {
  const home = blocks.find((block) => usersIn(block).includes(start)) as Block;
  const redefines = (block: Block): boolean =>
    block.parameters.includes(value) || block.instructions.includes(value.definition as Instruction);
  const later = postorder(successorsOf(home), successorsOf, new Set(blocks.filter(redefines)));
  return [...usersIn(home).slice(usersIn(home).indexOf(start) + 1), ...later.flatMap(usersIn)];
}

/** Rebuilds a block. `visit` gives true where it has dealt with an instruction, and any other is kept. */
export function rewriteBlock(block: Block, visit: (instruction: Instruction, builder: Builder) => boolean): Builder {
  const { instructions, terminator } = block;
  const builder = new Builder(block);
  block.instructions = [];
  for (const instruction of instructions) {
    builder.span = instruction.span;
    if (!visit(instruction, builder)) builder.add(instruction);
  }
  builder.block.terminator = terminator;
  return builder;
}

export interface CallSite {
  readonly caller: Func;
  readonly block: Block;
  readonly user: Instruction | Terminator;
}

export function callSitesOf(functions: readonly Func[]): Map<Func, CallSite[]> {
  const sites = new Map(functions.map((func): [Func, CallSite[]] => [func, []]));
  for (const caller of functions) {
    for (const block of blocksOf(caller)) {
      for (const user of block.instructions)
        if (user.op.kind === 'call') sites.get(user.op.callee)?.push({ caller, block, user });
      const user = block.terminator;
      if (user.kind === 'tailCall' || user.kind === 'try') sites.get(user.callee)?.push({ caller, block, user });
    }
  }
  return sites;
}
