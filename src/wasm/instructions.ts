// Emits the instructions of one function, and the reads and writes of their values.

import type { FlowGraph } from '../ir/graph.ts';
import {
  constantOf,
  type Func,
  type Instruction,
  type Op,
  type Terminator,
  targetOf,
  type Value,
} from '../ir/nodes.ts';
import type { Span } from '../source/source.ts';
import { type Code, call, getLocal, hint, i32, NOTHING, op, opWith, setLocal, vector } from './binary/code.ts';
import type { Declarations } from './declarations.ts';
import { fieldIndex } from './helpers.ts';
import { emitList } from './lists.ts';
import { Locals } from './locals.ts';
import { emitPrimitive } from './primitives.ts';
import { stackedValues } from './stackify.ts';

export interface ModuleContext {
  readonly declarations: Declarations;
  readonly isDebug: boolean;
  readonly lacksStringBuiltins: boolean;
}

/** Where each built-in is a call to JavaScript, one call of these is cheaper than the helper's several. */
const HOST_TWINS: Readonly<Record<string, string>> = {
  'string.hash': 'hashText',
  'string.solePoint': 'solePoint',
  'string.switchKey': 'switchKey',
};

export type Branch = Extract<Terminator, { kind: 'branch' }>;

export class Emission {
  readonly context: ModuleContext;
  readonly declarations: Declarations;
  readonly locals: Locals;
  readonly prefersSize: boolean;
  /** Branch hints keep the engine from spilling registers for a rare call. They are worth their bytes only in a loop. */
  readonly givesHints: boolean;
  private readonly stacked: Set<Value>;
  /** The casts whose results the branch before them gives. */
  private readonly given = new Set<Instruction>();

  constructor(context: ModuleContext, graph: FlowGraph, { prefersSize = false, isCold, isFallback }: Func) {
    this.context = context;
    this.prefersSize = prefersSize;
    this.givesHints = !prefersSize && !isCold && !isFallback && graph.blocks.some((block) => graph.isLoopHead(block));
    this.declarations = context.declarations;
    // With a statement for each instruction, each has its own place in the source map.
    this.stacked = context.isDebug ? new Set() : stackedValues(graph.blocks);
    for (const { terminator } of graph.blocks) {
      const cast = terminator.kind === 'branch' ? this.castAfter(terminator, graph) : undefined;
      if (!cast) continue;
      this.given.add(cast);
      this.stacked.delete(cast.results[0]);
    }
    this.locals = new Locals(this.declarations, graph, this.stacked);
  }

  /** The cast that comes first where a test of the same type has passed. */
  castAfter({ yes, args: [condition] }: Branch, graph: FlowGraph): Instruction | undefined {
    const test = this.stacked.has(condition) ? condition.definition : undefined;
    if (test?.op.kind !== 'test' || graph.predecessorsOf(yes).length > 1) return undefined;
    const first = yes.instructions.find(({ op }) => op.kind !== 'const');
    const isSame = first?.op.kind === 'cast' && first.args[0] === test.args[0];
    return isSame && targetOf(first.results[0].type) === test.op.target ? first : undefined;
  }

  /** For a condition that is seldom true. */
  rarely(condition: Code): Code {
    return this.givesHints ? [condition, hint(false)] : condition;
  }

  place(span: Span | undefined): Code {
    return span && this.context.isDebug ? { kind: 'place', span } : NOTHING;
  }

  isStacked(value: Value): boolean {
    return this.stacked.has(value);
  }

  get(value: Value): Code {
    const { declarations } = this;
    if (value.definition && this.stacked.has(value)) return this.expression(value.definition);
    const constant = constantOf(value);
    if (constant === undefined) return getLocal(this.locals.indexOf(value));
    if (constant === null) return declarations.zero(value.type);
    if (typeof constant === 'string') return declarations.string(constant);
    return typeof constant === 'number' ? declarations.number(constant, value.type) : i32(declarations.site(constant));
  }

  getAll(values: readonly Value[]): Code[] {
    return values.map((value) => this.get(value));
  }

  set(value: Value, code: Code): Code {
    return this.locals.has(value) ? setLocal(this.locals.indexOf(value), code) : op('drop', code);
  }

  /** Takes the values on the stack, the last on top. */
  setAll(values: readonly Value[]): Code {
    return values.map((value) => this.set(value, NOTHING)).reverse();
  }

  /** Nothing for an instruction that is emitted where its result is used. */
  statement(instruction: Instruction): Code {
    const { op: operation, results, span } = instruction;
    if (operation.kind === 'const' || this.stacked.has(results[0]) || this.given.has(instruction)) return NOTHING;
    if (operation.kind === 'list' && operation.name !== 'length')
      return [this.place(span), emitList(instruction, operation, this)];
    return [this.place(span), this.expression(instruction), this.setAll(results)];
  }

  private expression({ op: operation, args, results }: Instruction): Code {
    const { declarations } = this;
    const operands = this.getAll(args);
    switch (operation.kind) {
      case 'primitive':
        if (operation.name === 'any.equalsUnit' && this.prefersSize)
          return op('i32.eq', call(declarations.helpers.use('any.compactUnit'), operands[0]), operands[1]);
        if (this.context.lacksStringBuiltins && operation.name in HOST_TWINS)
          return call(declarations.host(HOST_TWINS[operation.name]), operands);
        return emitPrimitive(operation.name, args, operands, declarations);
      case 'select': {
        const [condition, yes, no] = operands;
        return opWith('select_typed', vector([declarations.type(results[0].type)]), yes, no, condition);
      }
      case 'make':
        return declarations.structs.make(operation.struct, operands);
      case 'get':
      case 'set':
        return declarations.structs.access(operation.kind, operation.struct, operation.index, operands);
      case 'cast': {
        const target = targetOf(results[0].type);
        return target && args[0].type === 'any' ? opWith('ref.cast', declarations.heap(target), operands) : operands;
      }
      case 'test':
        return opWith('ref.test', declarations.heap(operation.target), operands);
      case 'isNull':
        return op('ref.is_null', operands);
      case 'call':
        return declarations.calls.call(operation.callee, operands);
      case 'host':
        return call(declarations.host(operation.name), operands);
      case 'getGlobal':
        return opWith('global.get', declarations.global(operation.global));
      case 'setGlobal':
        return opWith('global.set', declarations.global(operation.global), operands);
      case 'array':
        return this.array(operation, operands);
      case 'list':
        return opWith('struct.get', [declarations.heap(operation.list), fieldIndex('length')], operands);
      case 'const':
        return this.get(results[0]);
    }
  }

  private array({ name, array }: Extract<Op, { kind: 'array' }>, operands: Code[]): Code {
    const { declarations } = this;
    const type = declarations.heap(array);
    switch (name) {
      case 'length':
        return op('array.len', operands);
      case 'copy':
        return opWith('array.copy', [type, type], operands[0], i32(0), operands[1], i32(0), operands[2]);
      case 'copyRange':
        return opWith('array.copy', [type, type], operands);
      case 'load':
        declarations.module.memoryExports.add('memory');
        return call(declarations.arrayHelper(array, 'load'), operands);
      case 'new':
        return call(declarations.arrayHelper(array, 'new'), declarations.zero(array.item), operands);
      case 'get':
        return opWith(array.isPacked ? 'array.get_u' : 'array.get', type, operands);
      case 'set':
        return opWith('array.set', type, operands);
    }
  }
}
