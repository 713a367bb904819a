// What a module declares besides its functions: types, imports, globals and helpers. Each is added on first use.

import type { ListUses } from '../ir/list-uses.ts';
import {
  type ArrayType,
  type Func,
  type HeapType,
  type IrGlobal,
  type IrType,
  type ListType,
  targetOf,
} from '../ir/nodes.ts';
import { PRIMITIVES } from '../ir/primitives.ts';
import { Names } from '../ir/print.ts';
import { hostSignature } from '../ir/signatures.ts';
import type { Span } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';
import {
  type Code,
  call,
  type Entity,
  f64,
  i32,
  i64,
  newEntity,
  op,
  opcode,
  opWith,
  signed,
  vector,
} from './binary/code.ts';
import { TYPE_CODES } from './binary/opcodes.ts';
import { WasmModule } from './binary/sections.ts';
import { Calls } from './calls.ts';
import { Helpers } from './helpers.ts';
import { Structs } from './structs.ts';

/** Engines limit the number of imports, so any more strings are cut from one long one where they are used. */
const MOST_IMPORTED_STRINGS = 4096;

function keyOf(code: Code): string {
  if (typeof code === 'number') return String(code);
  return 'kind' in code ? `$${(code as Entity).name}` : code.map(keyOf).join();
}

export class Declarations {
  readonly module = new WasmModule();
  readonly helpers: Helpers = new Helpers(this.module, this);
  readonly structs: Structs = new Structs(this);
  readonly calls: Calls = new Calls(this);
  readonly strings: string[] = [];
  readonly sites = new Map<Span, number>();
  readonly tracksSharing: boolean;
  readonly listUses: ListUses;

  private readonly names = new Names();
  private readonly stringCodes = new Map<string, Code>();
  private pool: { readonly code: Code; readonly index: number } | undefined;
  private readonly declared = new Map<unknown, Entity>();
  private readonly unfinished: (() => void)[] = [];

  constructor(tracksSharing: boolean, listUses: ListUses) {
    this.listUses = listUses;
    this.tracksSharing = tracksSharing;
  }

  /** Every reference may be null here. Binaryen finds those that never are. */
  type(type: IrType): Code {
    return typeof type === 'string' ? TYPE_CODES[type] : [TYPE_CODES.nullable, this.heap(type.target)];
  }

  /** The same for IR types that are one Wasm type. */
  identityOf(type: IrType): string | Entity {
    return typeof type === 'string' ? type : this.heap(type.target);
  }

  types(types: readonly IrType[]): Code {
    return vector(types.map((type) => this.type(type)));
  }

  heap(type: HeapType): Entity {
    return remember(this.declared, type, () => {
      if (type.kind === 'list') return this.list(type);
      if (type.kind === 'array' && type.list) return this.helpers.use(`${this.heap(type.list).name}.array`);
      const entity = newEntity(this.names.of(type));
      this.unfinished.push(() => {
        const code =
          type.kind === 'array'
            ? [TYPE_CODES.array, type.isPacked ? TYPE_CODES.i8 : this.type(type.item), 1]
            : this.structs.definition(type);
        this.module.heapTypes.push({ entity, code });
      });
      return entity;
    });
  }

  /** Takes the vector of the parameters' types, and that of the results'. */
  signature(types: Code): Entity {
    const key = `signature ${keyOf(types)}`;
    return remember(this.declared, key, () => {
      const entity = newEntity(key);
      this.module.signatures.push({ entity, code: [TYPE_CODES.func, types] });
      return entity;
    });
  }

  func(func: Func): Entity {
    return remember(this.declared, func, () => newEntity(this.names.of(func)));
  }

  /** The index of the tag of run-time errors. */
  errorTag(): Code {
    this.module.errorTag ??= this.signature([this.types(['extern', 'i32']), this.types([])]);
    return 0;
  }

  number(value: number, type: IrType): Code {
    return type === 'f64' ? f64(value) : type === 'i64' ? i64(value) : i32(value);
  }

  zero(type: IrType): Code {
    if (type === 'extern') return opWith('ref.null', TYPE_CODES.extern);
    return type === 'any' || targetOf(type) ? opWith('ref.null', TYPE_CODES.none) : this.number(0, type);
  }

  /** The version that a new list of this type starts with. */
  freshVersion(list: Entity): Code {
    return this.tracksSharing ? this.zero('any') : opWith('global.get', this.helpers.use(`${list.name}.alone`));
  }

  string(text: string): Code {
    return remember(this.stringCodes, text, () => {
      if (this.strings.length < MOST_IMPORTED_STRINGS) return this.importString(text);
      this.pool ??= { code: this.importString(''), index: this.strings.length - 1 };
      const start = this.strings[this.pool.index].length;
      this.strings[this.pool.index] += text;
      return call(this.builtin('string.substring'), this.pool.code, i32(start), i32(start + text.length));
    });
  }

  private importString(text: string): Code {
    const field = String(this.strings.push(text) - 1);
    const entity = newEntity(`string.${field}`);
    this.module.imports.push({ entity, from: 's', field, kind: 'global', type: [TYPE_CODES.extern, 0] });
    return opWith('global.get', entity);
  }

  site(span: Span): number {
    return remember(this.sites, span, () => this.sites.size);
  }

  global(global: IrGlobal): Entity {
    return remember(this.declared, global, () => {
      const { type, initial } = global;
      const entity = newEntity(this.names.of(global));
      const number = typeof initial === 'number' && this.number(initial, type);
      const value = number === false ? this.zero(type) : type === 'any' ? op('ref.i31', number) : number;
      this.module.globals.push({ entity, code: [this.type(type), 1, value] });
      return entity;
    });
  }

  host(name: string): Entity {
    if (this.helpers.has(name)) {
      this.module.memoryExports.add('tape');
      return this.helpers.use(name);
    }
    return remember(this.declared, `host ${name}`, () => {
      const { parameters, results } = hostSignature(name);
      return this.importFunction('host', name, `host.${name}`, [this.types(parameters), this.types(results)]);
    });
  }

  /** One of the engine's string built-ins, by the name of its primitive. */
  builtin(name: string): Entity {
    return remember(this.declared, name, () => {
      const { parameters, result } = required(name.startsWith('string.') ? PRIMITIVES.get(name) : undefined, name);
      const results = vector([result === 'extern' ? [TYPE_CODES.ref, TYPE_CODES.extern] : this.type(result)]);
      return this.importFunction('wasm:js-string', name.slice('string.'.length), name, [
        this.types(parameters),
        results,
      ]);
    });
  }

  finish(): void {
    for (const finish of this.unfinished) finish();
  }

  private importFunction(from: string, field: string, name: string, types: Code): Entity {
    const entity = newEntity(name);
    this.module.imports.push({ entity, from, field, kind: 'func', type: this.signature(types) });
    return entity;
  }

  /** A function of arrays.wat, for this type. */
  arrayHelper(array: ArrayType, name: 'new' | 'load'): Entity {
    const type = this.heap(array);
    if (!this.helpers.has(`${type.name}.new`)) {
      this.helpers.adopt(type);
      this.offerArray(type.name, array.item);
    }
    return this.helpers.use(`${type.name}.${name}`);
  }

  private offerArray(name: string, item: IrType): void {
    this.helpers.offer('arrays.wat', { names: { ARRAY: name }, words: { VALUE: this.type(item) } });
  }

  /** Lists that store their items alike share a Wasm type and its helpers. */
  private list(list: ListType): Entity {
    return remember(this.declared, list.isDistinct || holdsItself(list) ? [list] : this.listKey(list), () => {
      const name = this.names.of({ name: 'List' });
      const entity = this.helpers.mention(name);
      this.declared.set(list, entity);
      const row = list.lendsItems ? this.heap(required(targetOf(list.item), 'row')).name : '';
      const get = list.isPacked ? 'get_u' : 'get';
      const alone = (): Code => opWith('global.get', this.helpers.mention(`${name}.alone`));
      const words = {
        ITEM: list.isPacked ? TYPE_CODES.i8 : this.type(list.item),
        'array.GET': opcode(`array.${get}`),
        'struct.GET': opcode(`struct.${get}`),
        WIDTH: signed(list.width),
        ZERO: this.zero(list.item),
        FRESH: this.tracksSharing ? this.zero('any') : alone(),
      };
      const substitutes = { names: { LIST: name, ROW: row }, words };
      this.helpers.offer('lists.wat', substitutes);
      this.helpers.offer('compact.wat', substitutes);
      if (!this.listUses.canBeSegmented(list)) this.helpers.offer('unsegmented.wat', substitutes);
      if (list.lendsItems) this.helpers.offer('rows.wat', substitutes);
      this.offerArray(`${name}.array`, list.item);
      this.helpers.use(this.tracksSharing ? name : `${name}.alone`);
      return entity;
    });
  }

  private listKey(list: ListType): string {
    return `list of ${list.lendsItems ? 'lent' : list.width} ${list.isPacked ? 'i8' : keyOf(this.type(list.item))}`;
  }
}

function holdsItself(list: ListType): boolean {
  const seen = new Set<HeapType>();
  for (let inner = targetOf(list.item); inner?.kind === 'list' && !seen.has(inner); inner = targetOf(inner.item))
    seen.add(inner);
  return seen.has(list);
}
