// What a module declares besides its functions: types, imports, globals and helpers. Each is added on first use.

import { watSources } from '../generated/library.ts';
import { type ArrayType, type HeapType, type IrGlobal, type IrType, type ListType, targetOf } from '../ir/nodes.ts';
import { PRIMITIVES } from '../ir/primitives.ts';
import { Names } from '../ir/print.ts';
import { hostSignature } from '../ir/signatures.ts';
import type { Span } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';

const STRING_BUILTINS = [
  'concat',
  'equals',
  'compare',
  'length',
  'charCodeAt',
  'substring',
  'fromCharCode',
  'fromCodePoint',
];

/** Engines limit the number of imports, so any more strings are cut from one long one where they are used. */
const MOST_IMPORTED_STRINGS = 4096;

/** The top-level forms of a WAT text, by the name that each declares. */
function formsOf(text: string): Map<string, string> {
  const forms = text
    .replace(/;;.*/g, '')
    .split(/^(?=\()/m)
    .slice(1);
  return new Map(forms.map((form) => [required(/\$([^\s()]+)/.exec(form)?.[1], 'name of a form'), form.trim()]));
}

export class Declarations {
  readonly names = new Names();
  readonly strings: string[] = [];
  readonly sites = new Map<Span, number>();
  readonly types: string[] = [];
  readonly imports: string[] = [];
  readonly globals: string[] = [];
  readonly functions: string[] = [];
  canThrow = false;

  readonly tracksSharing: boolean;
  private readonly available = new Map([...formsOf(watSources['numbers.wat']), ...formsOf(watSources['values.wat'])]);
  private readonly stringCodes = new Map<string, string>();
  private pool: { readonly code: string; readonly index: number } | undefined;
  private readonly declared = new Map<unknown, string>();
  private readonly unfinished: (() => void)[] = [];

  constructor(tracksSharing: boolean) {
    this.tracksSharing = tracksSharing;
  }

  /** Every reference may be null here. Binaryen finds those that never are. */
  type(type: IrType): string {
    if (type === 'extern' || type === 'any') return `${type}ref`;
    return typeof type === 'string' ? type : `(ref null ${this.heap(type.target)})`;
  }

  heap(type: HeapType): string {
    return remember(this.declared, type, () => {
      if (type.kind === 'list') return this.list(type);
      const name = `$${this.names.of(type)}`;
      const field = (stored: IrType, mutable = false): string =>
        mutable ? `(mut ${this.type(stored)})` : this.type(stored);
      this.unfinished.push(() => {
        const fields =
          type.kind === 'struct'
            ? type.fields.map(({ type: stored, mutable }) => ` (field ${field(stored, mutable)})`)
            : [];
        this.types.push(
          `(type ${name} (${type.kind === 'array' ? `array ${type.isPacked ? '(mut i8)' : field(type.item, true)}` : `struct${fields.join('')}`}))`,
        );
      });
      return name;
    });
  }

  zero(type: IrType): string {
    if (type === 'extern') return '(ref.null extern)';
    return type === 'any' || targetOf(type) ? '(ref.null none)' : `(${type}.const 0)`;
  }

  /** The version that a new list of this type starts with. */
  freshVersion(list: string): string {
    return this.tracksSharing ? '(ref.null none)' : `(global.get ${this.helper(`${list.slice(1)}.alone`)})`;
  }

  string(text: string): string {
    return remember(this.stringCodes, text, () => {
      if (this.strings.length < MOST_IMPORTED_STRINGS) return this.importString(text);
      this.pool ??= { code: this.importString(''), index: this.strings.length - 1 };
      const start = this.strings[this.pool.index].length;
      this.strings[this.pool.index] += text;
      return `(call ${this.helper('string.substring')} ${this.pool.code} (i32.const ${start}) (i32.const ${start + text.length}))`;
    });
  }

  private importString(text: string): string {
    const index = this.strings.push(text) - 1;
    this.imports.push(`(import "s" "${index}" (global $s${index} externref))`);
    return `(global.get $s${index})`;
  }

  site(span: Span): number {
    return remember(this.sites, span, () => this.sites.size);
  }

  global(global: IrGlobal): string {
    return remember(this.declared, global, () => {
      const { type, initial } = global;
      const name = `$${this.names.of(global)}`;
      const number = `(i32.const ${initial})`;
      const value = typeof initial !== 'number' ? this.zero(type) : type === 'any' ? `(ref.i31 ${number})` : number;
      this.globals.push(`(global ${name} (mut ${this.type(type)}) ${value})`);
      return name;
    });
  }

  host(name: string): string {
    return remember(this.declared, `host ${name}`, () => {
      const { parameters, results } = hostSignature(name);
      return this.importFunction(
        'host',
        name,
        `host.${name}`,
        parameters,
        results.map((type) => this.type(type)),
      );
    });
  }

  hasHelper(name: string): boolean {
    return this.available.has(name) || name.startsWith('string.');
  }

  /** A form of wat/ with all that it refers to, or a string built-in. */
  helper(name: string): string {
    if (this.declared.has(name)) return `$${name}`;
    this.declared.set(name, '');
    const form = this.available.get(name);
    if (form) {
      (form.startsWith('(type') ? this.types : form.startsWith('(global') ? this.globals : this.functions).push(form);
      for (const [, used] of form.matchAll(/\$([^\s()]+)/g)) if (this.hasHelper(used)) this.helper(used);
      return `$${name}`;
    }
    const builtin = name.slice('string.'.length);
    const { parameters, result } = required(STRING_BUILTINS.includes(builtin) ? PRIMITIVES.get(name) : undefined, name);
    return this.importFunction('wasm:js-string', builtin, name, parameters, [
      result === 'extern' ? '(ref extern)' : 'i32',
    ]);
  }

  finish(): void {
    for (const finish of this.unfinished) finish();
  }

  private importFunction(
    module: string,
    field: string,
    name: string,
    parameters: readonly IrType[],
    results: readonly string[],
  ): string {
    const signature = `(param ${parameters.map((type) => this.type(type)).join(' ')}) (result ${results.join(' ')})`;
    this.imports.push(`(import "${module}" "${field}" (func $${name} ${signature}))`);
    return `$${name}`;
  }

  /** The helper that makes an array of this type. */
  newArray(array: ArrayType): string {
    const name = this.heap(array).slice(1);
    if (!this.available.has(`${name}.new`)) this.offerArray(name, array.item);
    return this.helper(`${name}.new`);
  }

  private offerArray(name: string, item: IrType): void {
    this.offer(watSources['arrays.wat'], { ARRAY: name, VALUE: this.type(item) });
  }

  private offer(template: string, substitutes: Readonly<Record<string, string>>): void {
    const text = template.replace(new RegExp(Object.keys(substitutes).join('|'), 'g'), (word) => substitutes[word]);
    for (const [name, form] of formsOf(text)) this.available.set(name, form);
  }

  /** Lists that store their items alike share a Wasm type and its helpers. */
  private list(list: ListType): string {
    const name = remember(this.declared, list.isDistinct || holdsItself(list) ? [list] : this.listKey(list), () => {
      const made = this.names.of({ name: 'List' });
      this.declared.set(list, `$${made}`);
      const substitutes: Readonly<Record<string, string>> = {
        LIST: made,
        ITEM: list.isPacked ? 'i8' : this.type(list.item),
        GET: list.isPacked ? 'get_u' : 'get',
        ROW: list.lendsItems ? this.heap(required(targetOf(list.item), 'row')).slice(1) : '',
        WIDTH: String(list.width),
        ZERO: this.zero(list.item),
        FRESH: this.tracksSharing ? '(ref.null none)' : `(global.get $${made}.alone)`,
      };
      const template = watSources['lists.wat'] + (list.lendsItems ? watSources['rows.wat'] : '');
      this.offer(template, substitutes);
      this.offerArray(`${made}.array`, list.item);
      return made;
    });
    return this.helper(name);
  }

  private listKey(list: ListType): string {
    return `list of ${list.lendsItems ? 'lent' : list.width} ${list.isPacked ? 'i8' : this.type(list.item)}`;
  }
}

function holdsItself(list: ListType): boolean {
  const seen = new Set<HeapType>();
  for (let inner = targetOf(list.item); inner?.kind === 'list' && !seen.has(inner); inner = targetOf(inner.item))
    seen.add(inner);
  return seen.has(list);
}
