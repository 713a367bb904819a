// The place at which the generator is writing: the names in scope, the room left, and the source of chance.

import type { Random } from 'fast-check';
import { ANY, type Binding, BOOLEAN, fits, INDEX, NUMBER, STRING, type Type } from './types.ts';

/** A weight, which may be 0 or `false`, and what to write if it is drawn. */
export type Choice<Result = string> = readonly [number | false, () => Result];

/** What all the writers of one program share. */
export interface Draft {
  readonly random: Random;
  /** Makes names unique among the programs of one file. */
  readonly prefix: string;
  readonly types: Type[];
  /** Definitions by name, which go at the top of the program. */
  readonly helpers: Map<string, string>;
  readonly write: (writer: Writer, type: Type) => string;
  /** A program that can wait is compiled differently, so most must not. */
  readonly waits: boolean;
  names: number;
}

export class Writer {
  readonly draft: Draft;
  readonly scope: readonly Binding[];
  readonly size: number;

  constructor(draft: Draft, scope: readonly Binding[], size: number) {
    this.draft = draft;
    this.scope = scope;
    this.size = size;
  }

  int(least: number, most: number): number {
    return this.draft.random.nextInt(least, most);
  }

  chance(percent: number): boolean {
    return this.int(0, 99) < percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)];
  }

  /** One of the alternatives between bars. */
  word(alternatives: string): string {
    return this.pick(alternatives.split('|'));
  }

  times<Item>(least: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.int(least, most) }, (_, index) => make(index));
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result: Item[] = [];
    for (const item of items) result.splice(this.int(0, result.length), 0, item);
    return result;
  }

  choose<Result>(choices: readonly Choice<Result>[]): Result {
    let left = this.int(
      1,
      choices.reduce((total, [weight]) => total + Number(weight), 0),
    );
    for (const [weight, make] of choices) {
      left -= Number(weight);
      if (left <= 0) return make();
    }
    throw new Error('there is nothing to choose from');
  }

  fresh(stem: string): string {
    return `${stem}${this.draft.names++}`;
  }

  variable(type: Type, stem = 'v'): Binding {
    return { name: this.fresh(stem), type };
  }

  with(...bindings: readonly Binding[]): Writer {
    const { draft, scope, size } = this.without(bindings.map(({ name }) => name));
    return new Writer(draft, [...scope, ...bindings], size);
  }

  without(names: readonly string[]): Writer {
    return new Writer(
      this.draft,
      this.scope.filter(({ name }) => !names.includes(name)),
      this.size,
    );
  }

  sized(size: number): Writer {
    return new Writer(this.draft, this.scope, size);
  }

  /** Favours those bound most recently. */
  recent(bindings: readonly Binding[]): Binding {
    return bindings[Math.max(this.int(0, bindings.length - 1), this.int(0, bindings.length - 1))];
  }

  visible(type: Type): Binding[] {
    return this.scope.filter((binding) => fits(binding.type, type));
  }

  someType(): Type {
    return this.choose<Type>([
      [3, () => NUMBER],
      [3, () => this.pick([INDEX, INDEX, STRING, STRING, BOOLEAN, ANY])],
      [this.draft.types.length > 0 && 12, () => this.pick(this.draft.types)],
    ]);
  }

  /** A part of what this writer is writing. */
  expression(type: Type, share = 1): string {
    return this.draft.write(this.sized((this.size * share * this.int(25, 55)) / 100), type);
  }

  /** A small part. */
  operand(type: Type): string {
    return this.expression(type, 0.4);
  }

  /** A function as a value. */
  callable(parameters: readonly Type[], body: (writer: Writer, ...names: string[]) => string): string {
    const bindings = parameters.map((type) => this.variable(type, 'p'));
    const names = bindings.map(({ name }) => name);
    return `{(${names.join(', ')}) = ${body(this.with(...bindings), ...names)}}`;
  }

  giving(parameters: readonly Type[], result: Type): string {
    return this.callable(parameters, (inner) => inner.expression(result));
  }

  /** Gives `value` a name, so that `use` can mention it more than once. */
  naming(value: string, type: Type, use: (writer: Writer, name: string) => string): string {
    if (/^(?!true|false|null)[a-z]\w*$/.test(value)) return use(this, value);
    if (this.chance(30)) return `${this.callable([type], use)}(${value})`;
    const binding = this.variable(type);
    return this.letting([`${binding.name} = ${value}`], use(this.with(binding), binding.name));
  }

  /** A block, or the let-record that means the same. */
  letting(items: readonly string[], result: string): string {
    return this.chance(60)
      ? `{${[...items, result].join(', ')}}`
      : `{${[...items, `result = ${result}`].join(', ')}}.result`;
  }

  /** Adds a definition to the top of the program, once, and gives its name. `$` in the definition stands for the name. */
  helper(name: string, definition: () => string): string {
    const { helpers } = this.draft;
    if (!helpers.has(name)) {
      helpers.set(name, '');
      helpers.set(name, definition().replace(/\$(?!\{)/g, name));
    }
    return name;
  }
}
