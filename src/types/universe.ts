// Makes atoms and joins types.
//
// Shapes with the same layout and the same sorts of fields form a group. Where two of a group meet in one type they
// are merged for good, which keeps types finite and folds a record that contains its own kind into a recursive type.

import { MOST_TAGS } from '../resolve/survey.ts';
import type { Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import {
  type Atom,
  addReader,
  type Cell,
  FEW_ATOMS,
  FIRST_FREE_ID,
  find,
  isBoolean,
  isPoolable,
  isText,
  type List,
  NEVER,
  newCell,
  POOLED,
  type Shape,
  STRING,
  sameType,
  type Tag,
  type Type,
  type Unknown,
  type World,
} from './atoms.ts';
import type { Layout } from './layouts.ts';
import { Pool } from './pool.ts';

/** Past this many of the program's generic records in one type, they join the pool. The library has few. */
const MOST_UNPOOLED = 8;
const MOST_LISTS = 4;
const MOST_UNKNOWNS = 4;

function sortOf(type: Type): string {
  if (type.length > 0 && type.every(isText)) return 's';
  if (type.length > 0 && type.every(({ kind }) => kind === 'unknown' || kind === 'number')) return 'n';
  return type.length > 0 && type.every(isBoolean) ? 'b' : 'o';
}

export function typeKey(type: Type): string {
  return type.length === 1 ? String(find(type[0]).id) : type.map((atom) => find(atom).id).join('|');
}

/** The sorts of a list's items. Lists in one type have none in common, or they are merged. */
function itemSorts(list: List): number[] {
  return find(list).item.type.map((atom) => (atom.kind === 'list' ? -1 : isBoolean(atom) ? 0 : atom.group));
}

export class Universe {
  /** The id of the next atom. */
  clock = FIRST_FREE_ID;
  readonly unknown: Unknown = { kind: 'unknown', ...this.identity() };
  readonly genericList: List = this.newList('generic');
  /** Every value that has been handed to JavaScript. */
  readonly pinned: Cell = newCell(NEVER);
  readonly pool = new Pool();
  /** The values that the library has given its own glue to hold, by the name under which it asks for them back. */
  readonly channels = new Map<string, Cell>();

  private readonly tags = new Map<string, Tag>();
  private readonly groups = new Map<string, number>();
  private readonly shapes = new Map<string, Shape>();
  private readonly genericShapes = new Map<Layout, Shape>();
  private readonly severalLists = new Map<string, Type>();
  private readonly representatives = new Map<Cell, Required<Unknown>>();
  private readonly merges: [kept: Cell, dropped: Cell][] = [];
  private isMerging = false;

  tag(text: string): Tag {
    return remember(this.tags, text, () => ({ kind: 'tag', ...this.identity(), text }));
  }

  channel(name: string): Cell {
    return remember(this.channels, name, () => newCell(NEVER));
  }

  newUnknown(parent?: Unknown, key?: string): Required<Unknown> {
    const sets = { kinds: new Set<string>(), libraryKinds: new Set<string>(), members: new Set<string>() };
    const links = {
      peers: new Set<Unknown>(),
      representatives: new Set<Unknown>(),
      represents: new Set<Unknown>(),
      fields: new Map(),
      assigned: new Map(),
    };
    return { kind: 'unknown', ...this.identity(), uses: { parent, key, ...sets, ...links, traits: new Set() } };
  }

  newList(world: World = 'typed'): List {
    return { kind: 'list', ...this.identity(), item: newCell(NEVER), world, mergedInto: undefined };
  }

  shape(layout: Layout, types: readonly Type[], builtAt: Span | undefined): Shape {
    const key = `${layout.id} ${types.map(typeKey).join(',')}`;
    return find(remember(this.shapes, key, () => this.newShape(layout, types.map(sortOf).join(''), types, builtAt)));
  }

  /** The one generic shape of the layout, whose slots grow to hold these types. */
  genericShape(layout: Layout, types: readonly Type[], builtAt: Span | undefined): Shape {
    const shape = remember(this.genericShapes, layout, (): Shape => {
      const slots = layout.slots.map(() => newCell(NEVER));
      return { kind: 'shape', ...this.identity(), layout, slots, world: 'generic', builtAt, mergedInto: undefined };
    });
    for (const [index, type] of types.entries()) this.grow(shape.slots[index], type);
    return shape;
  }

  newShape(layout: Layout, variety: string, types: readonly Type[], builtAt: Span | undefined): Shape {
    const { id } = this.identity();
    const group = remember(this.groups, `${layout.id} ${variety}`, () => id);
    const slots = types.map(newCell);
    return { kind: 'shape', id, group, layout, slots, world: 'typed', builtAt, mergedInto: undefined };
  }

  grow(cell: Cell, type: Type): void {
    this.growOnly(cell, type);
    this.finishMerges();
  }

  join(types: readonly Type[]): Type {
    const [first = NEVER] = types;
    if (types.every((type) => sameType(type, first))) return first;
    const joined = this.normalise(types.flat());
    this.finishMerges();
    return joined;
  }

  /** The type with its generic records taken into the pool. */
  pooled(type: Type): Type {
    return type.some(isPoolable) ? this.join([type, [POOLED]]) : type;
  }

  /** Merges the lists of one type whose items have grown alike since they met. */
  mergeAlikeLists(): void {
    for (let before = -1; before !== this.mergedLists; ) {
      before = this.mergedLists;
      for (const lists of [...this.severalLists.values()]) this.normalise(lists);
      this.finishMerges();
    }
  }

  /** The lists that share a type with another, and so must be told apart at run time. */
  listsInUnions(): Set<Atom> {
    const unions = [...this.severalLists.values()].map((lists) => new Set(lists.map(find)));
    return new Set(unions.flatMap((lists) => (lists.size > 1 ? [...lists] : [])));
  }

  private mergedLists = 0;

  private identity(): { id: number; group: number } {
    const id = this.clock++;
    return { id, group: id };
  }

  private growOnly(cell: Cell, type: Type): void {
    if (type.length === 0 || sameType(cell.type, type)) return;
    const isOld = (atom: Atom): boolean => atom.kind !== 'list' && cell.type.includes(atom);
    if (type.length <= FEW_ATOMS && type.every(isOld)) return;
    const before = new Set(cell.type);
    cell.type = this.withFewUnknowns(cell, this.normalise([...cell.type, ...type], cell.isExact));
    const old = new Set([...before].map(find));
    if (cell.type.some((atom) => !old.has(atom))) for (const reader of cell.readers) reader.invalidate();
  }

  /** The parameters of many exports can meet in one helper. One unknown then represents them, and its uses count for each. */
  private withFewUnknowns(cell: Cell, type: Type): Type {
    const unknowns = type.filter((atom) => atom.kind === 'unknown');
    if (unknowns.length <= MOST_UNKNOWNS && !this.representatives.has(cell)) return type;
    const representative = remember(this.representatives, cell, () => this.newUnknown());
    for (const unknown of unknowns.filter((each) => each !== representative)) {
      unknown.uses?.representatives.add(representative);
      representative.uses.represents.add(unknown);
    }
    return this.normalise([representative, ...type.filter((atom) => atom.kind !== 'unknown')]);
  }

  private normalise(atoms: Type, isExact = false): Type {
    const byGroup = new Map<number, Atom>();
    const lists = new Set<List>();
    const hasPool =
      atoms.includes(POOLED) ||
      (!isExact && new Set(atoms.filter((atom) => isPoolable(atom) && atom.builtAt)).size > MOST_UNPOOLED);
    if (hasPool) byGroup.set(POOLED.group, POOLED);
    for (const stale of atoms) {
      const atom = find(stale);
      const rival = byGroup.get(atom.group);
      if (atom.kind === 'list') lists.add(atom);
      else if (hasPool && isPoolable(atom)) this.pool.admit(atom);
      else if (rival?.kind === 'shape' && atom.kind === 'shape') byGroup.set(atom.group, this.merge(rival, atom));
      else byGroup.set(atom.group, atom);
    }
    let result = [...byGroup.values(), ...this.distinctLists([...lists])];
    const tags = result.filter((atom) => atom.kind === 'tag').length;
    if (tags > 0 && (tags < result.length || tags > MOST_TAGS))
      result = [STRING, ...result.filter((atom) => !isText(atom))];
    return result.sort((a, b) => a.group - b.group);
  }

  private distinctLists(lists: readonly List[]): List[] {
    if (lists.length < 2) return [...lists];
    const holdsScalars = (list: List): boolean => sortOf(list.item.type) !== 'o';
    const areAlike = (a: List, b: List): boolean => {
      const [ours, theirs] = [itemSorts(a), new Set(itemSorts(b))];
      if (ours.length === 0 || theirs.size === 0 || ours.some((sort) => theirs.has(sort))) return true;
      return lists.length > MOST_LISTS && !holdsScalars(a) && !holdsScalars(b);
    };
    const kept: List[] = [];
    for (const list of lists) {
      const index = kept.findIndex((other) => other.world === list.world && areAlike(other, list));
      if (index < 0) kept.push(list);
      else kept[index] = this.merge(kept[index], list);
    }
    if (kept.length > 1) this.severalLists.set(typeKey(kept), kept);
    return kept;
  }

  /** The older one stays, so that keys made from ids settle. */
  private merge<Merged extends Shape | List>(a: Merged, b: Merged): Merged {
    if (a === b) return a;
    const [kept, dropped]: Merged[] = a.id < b.id ? [a, b] : [b, a];
    Object.assign(dropped, { mergedInto: kept });
    if (kept.kind === 'list') this.mergedLists++;
    const cells = (atom: Shape | List): readonly Cell[] => (atom.kind === 'list' ? [atom.item] : atom.slots);
    const theirs = cells(dropped);
    for (const [index, cell] of cells(kept).entries()) this.merges.push([cell, theirs[index]]);
    return kept;
  }

  private finishMerges(): void {
    if (this.isMerging) return;
    this.isMerging = true;
    // In order, so that a cell has all its types before it is itself merged away.
    for (const [kept, dropped] of this.merges) {
      this.growOnly(kept, dropped.type);
      const seen = new Set(dropped.type.map(find));
      const hasGrown = kept.type.some((atom) => !seen.has(find(atom)));
      for (const reader of dropped.readers) {
        addReader(kept, reader);
        if (hasGrown) reader.invalidate();
      }
    }
    this.merges.length = 0;
    this.isMerging = false;
  }
}
