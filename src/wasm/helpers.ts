// Links the forms of wat/ into a module: each on first use, with all that it refers to.

import { type HelperForm, helperFields, helperForms } from '../generated/helpers.ts';
import { remember, required } from '../support/collections.ts';
import { type Code, type Entity, newEntity } from './binary/code.ts';
import type { WasmModule } from './binary/sections.ts';
import { Writer } from './binary/writer.ts';

/** What a template's parameters stand for. */
export interface Substitutes {
  /** For the part of a `$NAME` before its first dot. */
  readonly names: Readonly<Record<string, string>>;
  readonly words: Readonly<Record<string, Code>>;
}

/** What the helpers need of the rest of the module. */
interface Surroundings {
  signature(types: Code): Entity;
  /** A function that is not in wat/. */
  builtin(name: string): Entity;
}

export function fieldIndex(name: string): number {
  return required(helperFields[name], name);
}

export class Helpers {
  private readonly module: WasmModule;
  private readonly surroundings: Surroundings;
  private readonly offered = new Map<string, { readonly form: HelperForm; readonly substitutes: Substitutes }>();
  private readonly entities = new Map<string, Entity>();
  private readonly linked = new Set<Entity>();

  constructor(module: WasmModule, surroundings: Surroundings) {
    this.module = module;
    this.surroundings = surroundings;
    for (const file of ['numbers.wat', 'values.wat', 'tape.wat']) this.offer(file, { names: {}, words: {} });
  }

  /** A form replaces any of the same name that was offered before. */
  offer(file: string, substitutes: Substitutes): void {
    for (const form of helperForms[file]) this.offered.set(filledIn(form.name, substitutes), { form, substitutes });
  }

  has(name: string): boolean {
    return this.offered.has(name);
  }

  /** The entity of a form, which need not have been offered yet. Types that hold each other need this. */
  mention(name: string): Entity {
    return remember(this.entities, name, () => newEntity(name));
  }

  /** Lets forms refer to an entity that is declared elsewhere. */
  adopt(entity: Entity): void {
    this.entities.set(entity.name, entity);
  }

  use(name: string): Entity {
    const offer = this.offered.get(name);
    if (!offer) return this.entities.get(name) ?? this.surroundings.builtin(name);
    const entity = this.mention(name);
    if (this.linked.has(entity)) return entity;
    this.linked.add(entity);
    const { form, substitutes } = offer;
    const fill = (bytes: HelperForm['code']): Code =>
      bytes.map((byte) => {
        if (typeof byte === 'number') return byte;
        return byte[0] === '$'
          ? this.use(filledIn(byte.slice(1), substitutes))
          : required(substitutes.words[byte], byte);
      });
    const code = fill(form.code);
    if (form.signature) {
      const signature = this.surroundings.signature(fill(form.signature));
      this.module.functions.push({ entity, signature, body: new Writer().write(code) });
    } else if (form.kind === 'type') this.module.heapTypes.push({ entity, code, fields: form.fields });
    else this.module.globals.push({ entity, code });
    return entity;
  }
}

function filledIn(name: string, { names }: Substitutes): string {
  return name.replace(/^[A-Z]+/, (parameter) => required(names[parameter], parameter));
}
