// A layout is what records of one form have in common: their members, and the slots that hold their data.

import { type Core, type CoreOf, type Literal, type Method, requiredCount, type Variable } from '../core/tree.ts';
import { deprecation } from '../resolve/lints.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';

export type Member = {
  readonly doc?: string;
  readonly span?: Span;
} /** A field that `isCopied` is still as its JavaScript object has it, and is unset if that lacks it. */ & (
  | { readonly kind: 'data'; readonly late: boolean; readonly isCopied?: boolean }
  | { readonly kind: 'constant'; readonly value: () => Core }
  | { readonly kind: 'method'; readonly method: Method }
  /** Calls the member `key` of the record in a slot. */
  | {
      readonly kind: 'forward';
      readonly slot: string;
      readonly key: string;
      readonly arity?: readonly [fewest: number, most: number];
    }
  /** A method that has been or may be replaced. The slot holds a binder, or `null` while the original stands. */
  | { readonly kind: 'replaceable'; readonly slot: string; readonly original: Member | undefined }
);

export interface Slot {
  /** Unique in the layout. */
  readonly name: string;
  /** The key or variable that it holds. */
  readonly label: string;
}

export interface Layout {
  readonly id: number;
  readonly name: string;
  readonly special: 'dict' | 'view' | 'host' | 'dynamic' | 'sealed' | 'cell' | undefined;
  /** See infer/rules/projections.ts. */
  readonly projects?: string;
  /** For an extended layout, the keys that its last slot may hold. See infer/rules/additions.ts. */
  readonly addable?: ReadonlySet<string>;
  readonly members: ReadonlyMap<string, Member>;
  readonly slots: readonly Slot[];
  readonly slotIndex: ReadonlyMap<string, number>;
}

const SPECIAL_NAMES = new Map<string, Layout['special']>([
  ['Dict', 'dict'],
  ['View', 'view'],
  ['Host', 'host'],
  ['Opaque', 'host'],
  ['Dynamic', 'dynamic'],
]);

function specialOf({ span, name, members }: Literal): Layout['special'] {
  if (span.source.origin !== 'library' || name === '') return undefined;
  return SPECIAL_NAMES.get(name) ?? (members.some(({ key }) => key.startsWith('_')) ? 'sealed' : undefined);
}

export const ADDITIONS_SLOT = 'additions';

export function dataSlot(key: string): string {
  return `.${key}`;
}

export function captureSlot(literal: Literal, variable: Variable): string {
  return `${literal.id}:${variable.id}`;
}

export function binderSlot(key: string): string {
  return `binder of ${key}`;
}

export function isDataMember(member: Member): boolean {
  return member.kind === 'data' || member.kind === 'constant';
}

/** The library's special records keep their workings from programs. */
export function isHidden(layout: Layout, key: string): boolean {
  return layout.special !== undefined && key.startsWith('_');
}

export function visibleMembers(layout: Layout): [string, Member][] {
  return [...layout.members].filter(([key]) => !isHidden(layout, key));
}

export class Layouts {
  private readonly interned = new Map<string, Layout>();
  private readonly byNode = new Map<object, Layout>();
  private readonly updates = new Map<string, Layout>();
  /** Literals with the same keys share a layout, so a key can have several definitions. */
  private readonly origins = new Map<Layout, (Literal | Layout)[]>();
  private readonly patched = new Map<Literal, Set<Layout>>();
  private readonly derivations = new Set<string>();
  private readonly patchedFrom = new Map<Layout, Layout>();
  private readonly copiedMethods = new Map<Layout, number>();
  private readonly constantIds = new Map<object, number>();

  ofRecord(literal: Literal, fields: CoreOf<'record'>['fields']): Layout {
    return remember(this.byNode, fields.length > 0 ? fields : literal, () => {
      const given = new Map(fields.map((field) => [field.key, field]));
      const members = new Map<string, Member>();
      for (const member of literal.members) {
        const field = given.get(member.key);
        if (member.kind !== 'data') members.set(member.key, member);
        else if (field)
          members.set(member.key, { ...member, late: field.late === true, isCopied: literal.projects !== undefined });
      }
      const special = specialOf(literal);
      return this.from(
        literal,
        this.intern(special === 'dynamic' ? '' : literal.name, special, members, literal.projects),
      );
    });
  }

  ofFunction(method: Method): Layout {
    return remember(this.byNode, method, () =>
      this.intern('', undefined, new Map([[CALL_KEY, { kind: 'method', method }]])),
    );
  }

  /** A method that is named but not called. Those of one name are kept apart if they take different arguments. */
  ofBoundMethod(key: string, member: Member | undefined): Layout {
    const method = member?.kind === 'method' ? member.method : undefined;
    const arity = method && ([requiredCount(method), method.parameters.length] as const);
    return this.intern('', undefined, new Map([[CALL_KEY, { kind: 'forward', slot: 'bound', key, arity }]]));
  }

  ofCell(site: object): Layout {
    return this.ofHolder(site, 'Cell', 'cell', 1);
  }

  /** A record with no members, for the compiler's own use. Each site has a layout of its own. */
  ofHolder(site: object, name: string, special: 'cell' | 'sealed', size: number): Layout {
    return remember(this.byNode, site, () => {
      const slots = Array.from({ length: size }, (_, index) => ({ name: String(index), label: 'value' }));
      return { id: -1 - this.byNode.size, name, special, members: new Map(), slots, slotIndex: new Map() };
    });
  }

  /** `changes` is worked out only the first time that this layout meets this patch. */
  updated(base: Layout, patch: string, changes: () => Iterable<readonly [string, Member]>, name = base.name): Layout {
    return remember(this.updates, `${base.id} ${patch}`, () => {
      const layout = this.intern(
        name,
        base.special,
        new Map([...base.members, ...changes()]),
        base.projects,
        base.addable,
      );
      if (!this.origins.has(layout) && layout !== base) this.patchedFrom.set(layout, base);
      return this.from(base, layout);
    });
  }

  extended(base: Layout, addable: ReadonlySet<string>): Layout {
    return remember(this.updates, `${base.id} extended`, () =>
      this.from(base, this.intern(base.name, base.special, base.members, base.projects, addable)),
    );
  }

  /** Whether a `derive` may make a new layout of this one. The first so many that ask may. */
  allowsDerivation(base: Layout, patch: string, budget: number): boolean {
    const key = `${base.id} ${patch}`;
    if (this.derivations.size < budget) this.derivations.add(key);
    return this.derivations.has(key);
  }

  /**
   * Whether a patch's methods may be built into a new layout. Each layout has its own copy of every method, so all those
   * that stem from one share a budget of methods.
   */
  allowsPatch(base: Layout, patch: Literal, budget: number): boolean {
    const members = [...base.members.values()];
    if (members.some(({ kind }) => kind === 'replaceable')) return false;
    const bases = remember(this.patched, patch, () => new Set());
    if (bases.has(base)) return true;
    let first = base;
    for (let earlier = this.patchedFrom.get(first); earlier; earlier = this.patchedFrom.get(first)) first = earlier;
    const spent = this.copiedMethods.get(first) ?? 0;
    if (spent > budget) return false;
    this.copiedMethods.set(first, spent + members.filter(({ kind }) => kind === 'method').length);
    bases.add(base);
    return true;
  }

  /** Where the literals that records of this layout come from define a key. */
  definitionsOf(layout: Layout, key: string): Span[] {
    const origins = postorder<Literal | Layout>([layout], (each) => ('slots' in each && this.origins.get(each)) || []);
    return origins.flatMap((each) =>
      'slots' in each ? [] : (each.members.find((member) => member.key === key)?.span ?? []),
    );
  }

  private from(origin: Literal | Layout, layout: Layout): Layout {
    remember(this.origins, layout, () => []).push(origin);
    return layout;
  }

  private intern(
    name: string,
    special: Layout['special'],
    members: ReadonlyMap<string, Member>,
    projects?: string,
    addable?: ReadonlySet<string>,
  ): Layout {
    const described = [...members].map(([key, member]) => [key, this.describe(member), deprecation(member.doc)]);
    return remember(this.interned, JSON.stringify([name, special, described, projects, !addable]), () => {
      const slots = slotsFor(members);
      if (addable) slots.push({ name: ADDITIONS_SLOT, label: ADDITIONS_SLOT });
      const slotIndex = new Map(slots.map((slot, index) => [slot.name, index]));
      return { id: this.interned.size, name, special, projects, addable, members, slots, slotIndex };
    });
  }

  private describe(member: Member): string {
    switch (member.kind) {
      case 'data':
        return member.late ? 'late' : member.isCopied ? 'copied' : '';
      case 'constant':
        return `constant ${remember(this.constantIds, member.value, () => this.constantIds.size)}`;
      case 'method':
        return `method ${member.method.id}`;
      case 'forward':
        return `${member.slot} ${member.arity} ${member.key}`;
      case 'replaceable':
        return `replaceable ${member.original && this.describe(member.original)}`;
    }
  }
}

/** What a replaced method captured is left behind. */
function slotsFor(members: ReadonlyMap<string, Member>): Slot[] {
  const slots = new Map<string, string>();
  const literals = new Set<Literal>();
  for (const [key, outer] of members) {
    if (outer.kind === 'replaceable') slots.set(outer.slot, 'binder');
    const member = outer.kind === 'replaceable' ? outer.original : outer;
    if (member?.kind === 'data') slots.set(dataSlot(key), key);
    else if (member?.kind === 'forward') slots.set(member.slot, 'target');
    else if (member?.kind === 'method' && member.method.literal) literals.add(member.method.literal);
  }
  for (const literal of literals) {
    for (const variable of literal.captures) slots.set(captureSlot(literal, variable), variable.name);
  }
  return [...slots].map(([name, label]) => ({ name, label }));
}
