// The IR as text.

import { describePlace } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import { blocksOf, functionsOf } from './graph.ts';
import type { Block, Constant, Func, HeapType, IrModule, IrType, Op, Terminator, Value } from './nodes.ts';

/** Gives each thing a name of its own that is valid in WAT too. */
export class Names {
  private readonly given = new Map<object, string>();
  private readonly counts = new Map<string, number>();

  of(thing: { readonly name: string }): string {
    return remember(this.given, thing, () => {
      const base = thing.name.replace(/[^A-Za-z0-9_]/g, '_') || 'anonymous';
      const count = this.counts.get(base) ?? 0;
      this.counts.set(base, count + 1);
      return count === 0 ? base : `${base}.${count}`;
    });
  }
}

export function printModule(module: IrModule): string {
  const printer = new Printer();
  const functions = functionsOf(module)
    .reverse()
    .map((func) => printer.func(func));
  const exports = [...module.exports].map(
    ([name, func]) => `export ${JSON.stringify(name)} = ${printer.names.of(func)}`,
  );
  const types: string[] = [];
  for (const type of printer.types) types.push(printer.definition(type));
  return `${[types.join('\n'), exports.join('\n'), ...functions].filter((part) => part).join('\n\n')}\n`;
}

export function printFunction(func: Func): string {
  return new Printer().func(func);
}

function constantText(value: Constant): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  return typeof value === 'object' && value ? `@${describePlace(value)}` : JSON.stringify(value);
}

class Printer {
  readonly names = new Names();
  readonly types = new Set<HeapType>();
  private values = new Map<Value, string>();
  private labels = new Map<Block, string>();

  func(func: Func): string {
    const blocks = blocksOf(func);
    this.values = new Map();
    this.labels = new Map(blocks.map((block, index) => [block, `b${index}`]));
    const results = func.results.map((type) => this.type(type)).join(', ');
    const lines = [`func ${this.names.of(func)}(${this.declared(func.entry.parameters)}) -> (${results})`];
    for (const block of blocks) {
      const parameters = block.parameters.length > 0 ? `(${this.declared(block.parameters)})` : '';
      if (block !== func.entry) lines.push(`${this.labels.get(block)}${parameters}:`);
      for (const { op, args, results: defined } of block.instructions) {
        lines.push(
          `  ${defined.length > 0 ? `${this.declared(defined)} = ` : ''}${this.op(op)} ${this.used(args)}`.trimEnd(),
        );
      }
      lines.push(`  ${this.terminator(block.terminator)}`.trimEnd());
    }
    return lines.join('\n');
  }

  definition(type: HeapType): string {
    const name = this.names.of(type);
    if (type.kind === 'struct')
      return `struct ${name} {${type.fields.map((field) => `${field.name}: ${this.type(field.type)}`).join(', ')}}`;
    const item = type.kind === 'list' && type.isPacked ? 'i8' : this.type(type.item);
    return `${type.kind} ${name} of ${type.kind === 'list' && type.width > 1 ? `${type.width} x ` : ''}${item}`;
  }

  private type(type: IrType): string {
    return typeof type === 'string' ? type : `${this.heap(type.target)}${type.nullable ? '?' : ''}`;
  }

  private heap(type: HeapType): string {
    this.types.add(type);
    return this.names.of(type);
  }

  private used(values: readonly Value[]): string {
    return values.map((value) => remember(this.values, value, () => `%${this.values.size}`)).join(', ');
  }

  private declared(values: readonly Value[]): string {
    return values.map((value) => `${this.used([value])}: ${this.type(value.type)}`).join(', ');
  }

  private op(op: Op): string {
    switch (op.kind) {
      case 'const':
        return constantText(op.value);
      case 'primitive':
        return op.name;
      case 'make':
        return `make ${this.heap(op.struct)}`;
      case 'get':
      case 'set':
        return `${op.kind} ${this.heap(op.struct)}.${op.struct.fields[op.index]?.name}`;
      case 'test':
        return `test ${this.heap(op.target)}`;
      case 'call':
        return `call ${this.names.of(op.callee)}`;
      case 'getGlobal':
      case 'setGlobal':
        return `${op.kind} ${this.names.of(op.global)}`;
      case 'list':
        return `list.${op.name}${op.isOwned ? ' owned' : ''}${op.unchanged?.includes(true) ? ` keeping ${op.unchanged.flatMap((isSame, part) => (isSame ? part : []))} of` : ''}`;
      case 'host':
      case 'array':
        return `${op.kind}.${op.name}`;
      default:
        return op.kind;
    }
  }

  private terminator(terminator: Terminator): string {
    const args = this.used(terminator.args);
    const label = (block: Block): string | undefined => this.labels.get(block);
    switch (terminator.kind) {
      case 'jump':
        return `jump ${label(terminator.target)} ${args}`;
      case 'branch':
        return `branch ${args} ? ${label(terminator.yes)} : ${label(terminator.no)}`;
      case 'tailCall':
        return `tailCall ${this.names.of(terminator.callee)} ${args}`;
      case 'try':
        return `try ${this.names.of(terminator.callee)} ${args} then ${label(terminator.done)} catch ${label(terminator.caught)}`;
      default:
        return `${terminator.kind} ${args}`;
    }
  }
}
