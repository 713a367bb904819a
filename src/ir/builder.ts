// Appends instructions to a block.

import type { Span } from '../source/source.ts';
import { required } from '../support/collections.ts';
import {
  type Block,
  type Constant,
  type Func,
  type Instruction,
  type IrType,
  newBlock,
  newInstruction,
  type Op,
  type Struct,
  type Terminator,
  type Value,
} from './nodes.ts';
import { PRIMITIVES } from './primitives.ts';

export function newFunc(name: string, parameters: readonly IrType[], results: IrType[], method?: Func['method']): Func {
  return { name, method, results, entry: newBlock(parameters) };
}

export class Builder {
  block: Block;
  span: Span | undefined;

  constructor(block: Block) {
    this.block = block;
  }

  add(instruction: Instruction): Value[] {
    this.block.instructions.push(instruction);
    return instruction.results;
  }

  emit(op: Op, args: Value[], types: readonly IrType[]): Value[] {
    return this.add(newInstruction(op, args, types, this.span));
  }

  value(op: Op, args: Value[], type: IrType): Value {
    return this.emit(op, args, [type])[0];
  }

  constant(value: Constant, type: IrType): Value {
    return this.value({ kind: 'const', value }, [], type);
  }

  i32(value: number): Value {
    return this.constant(value, 'i32');
  }

  primitive(name: string, ...args: Value[]): Value {
    return this.value({ kind: 'primitive', name }, args, required(PRIMITIVES.get(name), name).result);
  }

  select(condition: Value, yes: Value, no: Value): Value {
    return this.value({ kind: 'select' }, [condition, yes, no], yes.type);
  }

  make(struct: Struct, values: Value[]): Value {
    return this.value({ kind: 'make', struct }, values, struct.ref);
  }

  get(struct: Struct, index: number, target: Value): Value {
    return this.value({ kind: 'get', struct, index }, [target], struct.fields[index].type);
  }

  set(struct: Struct, index: number, target: Value, value: Value): void {
    this.emit({ kind: 'set', struct, index }, [target, value], []);
  }

  cast(value: Value, type: IrType): Value {
    return value.type === type ? value : this.value({ kind: 'cast' }, [value], type);
  }

  isNull(value: Value): Value {
    return this.value({ kind: 'isNull' }, [value], 'i32');
  }

  call(callee: Func, args: Value[]): Value[] {
    return this.emit({ kind: 'call', callee }, args, callee.results);
  }

  end(terminator: Terminator): void {
    this.block.terminator = { ...terminator, span: terminator.span ?? this.span };
  }

  jump(target: Block, args: Value[] = []): void {
    this.end({ kind: 'jump', target, args });
  }

  return(args: Value[]): void {
    this.end({ kind: 'return', args });
  }

  /** Builds `taken`, which must end its block, for when the condition holds. Goes on for when it does not. */
  when(condition: Value, taken: () => void): void {
    const [yes, no] = [newBlock(), newBlock()];
    this.end({ kind: 'branch', args: [condition], yes, no });
    this.block = yes;
    taken();
    this.block = no;
  }

  choose(condition: Value, types: readonly IrType[], yes: () => Value[], no: () => Value[]): Value[] {
    const after = newBlock(types);
    this.when(condition, () => this.jump(after, yes()));
    this.jump(after, no());
    this.block = after;
    return after.parameters;
  }
}
