// Gives each IR value of a function a Wasm local. Those that live within one block share a pool.

import { usersIn } from '../ir/graph.ts';
import { type Block, constantOf, type Func, type Instruction, type Terminator, type Value } from '../ir/nodes.ts';
import { remember, required } from '../support/collections.ts';
import type { Declarations } from './declarations.ts';

export class Locals {
  /** The declarations of all but the parameters. */
  readonly declared: string[] = [];
  private readonly declarations: Declarations;
  private readonly indexes = new Map<Value, number>();
  private readonly scratches = new Map<string, number>();
  private readonly used: ReadonlyMap<Value, unknown>;
  private count = 0;

  constructor(declarations: Declarations, func: Func, blocks: readonly Block[]) {
    this.declarations = declarations;
    for (const parameter of func.entry.parameters) this.indexes.set(parameter, this.count++);
    const lastUses = new Map<Value, Instruction | Terminator>();
    this.used = lastUses;
    const homes = new Map<Value, Block>();
    const lasting = new Set<Value>();
    for (const block of blocks) {
      for (const user of usersIn(block)) {
        for (const arg of user.args) {
          lastUses.set(arg, user);
          if (homes.get(arg) !== block) lasting.add(arg);
        }
        for (const result of 'op' in user ? user.results : []) homes.set(result, block);
      }
    }
    const pools = new Map<string, number[]>();
    const poolOf = (value: Value): number[] => remember(pools, declarations.type(value.type), () => []);
    for (const block of blocks) {
      if (block !== func.entry)
        for (const parameter of block.parameters)
          this.indexes.set(parameter, this.fresh(declarations.type(parameter.type)));
      for (const user of usersIn(block)) {
        const results = 'op' in user && user.op.kind !== 'const' ? user.results : [];
        for (const result of results) {
          this.indexes.set(
            result,
            (lasting.has(result) ? undefined : poolOf(result).pop()) ?? this.fresh(declarations.type(result.type)),
          );
        }
        for (const value of new Set([...user.args, ...results])) {
          const index = this.indexes.get(value);
          if (index !== undefined && !lasting.has(value) && (lastUses.get(value) ?? user) === user)
            poolOf(value).push(index);
        }
      }
    }
  }

  isUsed(value: Value): boolean {
    return this.used.has(value);
  }

  get(value: Value): string {
    const constant = constantOf(value);
    if (constant === undefined) return `(local.get ${this.indexOf(value)})`;
    if (constant === null) return this.declarations.zero(value.type);
    if (typeof constant === 'string') return this.declarations.string(constant);
    return typeof constant === 'number'
      ? `(${value.type}.const ${numberText(constant)})`
      : `(i32.const ${this.declarations.site(constant)})`;
  }

  /** Without an expression, it takes the value on the stack. */
  set(value: Value, expression = ''): string {
    return `(local.set ${this.indexOf(value)} ${expression})`;
  }

  /** Takes the values on the stack, the last on top. */
  setAll(values: readonly Value[]): string {
    return values
      .toReversed()
      .map((value) => this.set(value))
      .join(' ');
  }

  /** A local for use within the code of one instruction. */
  scratch(type: string, purpose: string): number {
    return remember(this.scratches, `${purpose} ${type}`, () => this.fresh(type));
  }

  private indexOf(value: Value): number {
    return required(this.indexes.get(value), 'local');
  }

  private fresh(type: string): number {
    this.declared.push(`(local ${type})`);
    return this.count++;
  }
}

function numberText(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  return Object.is(value, -0) ? '-0' : String(value);
}
