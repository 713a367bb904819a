// Chooses how the values of each type are stored.
//
// A unit is an atom with just one value: `true`, `null`, a tag, or a record whose fields are all units. A type of one
// unit takes no space, and a type of several is an i32. One struct or list is a reference, with null for one unit
// beside it. Any other mix is the uniform `any`, in which numbers are boxed and units are small integers.

import type { ArrayType } from '../ir/nodes.ts';
import { heapType, type IrType, type ListType, newStruct, type Struct } from '../ir/nodes.ts';
import { describePlace } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';
import {
  type Atom,
  BYTES,
  EXTERN,
  find,
  INT64,
  isBoolean,
  type List,
  NUMBER,
  type Shape,
  STRING,
  type Type,
  UNSET,
} from '../types/atoms.ts';
import type { Universe } from '../types/universe.ts';

export interface Representation {
  readonly atoms: Type;
  /** Absent if the value takes no space. */
  readonly type: IrType | undefined;
  /** The unit that a null reference stands for. */
  readonly nullUnit?: Atom;
}

export class Representations {
  readonly bytes: ArrayType = heapType<ArrayType>({ kind: 'array', name: 'Bytes', item: 'i32', isPacked: true });
  /** For the scalars that an `any` cannot hold as they are. */
  readonly boxes: ReadonlyMap<Atom, Struct> = new Map([
    [NUMBER, newStruct('Number', [{ name: 'value', type: 'f64' }])],
    [EXTERN, newStruct('Extern', [{ name: 'value', type: 'extern' }])],
    [INT64, newStruct('Int64', [{ name: 'value', type: 'i64' }])],
    [BYTES, newStruct('BytesBox', [{ name: 'value', type: this.bytes.ref }])],
  ]);

  private readonly listsInUnions: ReadonlySet<Atom>;
  private readonly units = new Map<Shape, boolean>();
  private readonly unitNumbers = new Map<Atom, number>();
  private readonly structs = new Map<Shape, Struct>();
  private readonly fieldIndexes = new Map<Shape, (number | undefined)[]>();
  private readonly lists = new Map<List, ListType>();
  private readonly known = new WeakMap<Type, Representation>();
  private readonly unfinished: (() => void)[] = [];

  constructor(universe: Universe) {
    this.listsInUnions = universe.listsInUnions();
  }

  of(type: Type): Representation {
    return remember(this.known, type, () => this.choose([...new Set(type.map(find))]));
  }

  /** The uniform representation, whatever the type. */
  uniform(type: Type): Representation {
    return { atoms: this.of(type).atoms, type: 'any' };
  }

  /** A list stores something for each item, even for a unit. */
  itemOf(list: List): Representation {
    const item = this.of(find(list).item.type);
    return item.type ? item : { ...item, type: 'i32' };
  }

  isUnit(atom: Atom): boolean {
    if (atom.kind !== 'shape') return atom.kind === 'tag' || atom.id <= UNSET.id;
    const shape = find(atom);
    if (!this.units.has(shape)) {
      this.units.set(shape, false);
      const isEmpty = ({ type }: { type: Type }): boolean => type.length === 1 && this.isUnit(type[0]);
      this.units.set(shape, shape.layout.special !== 'cell' && shape.slots.every(isEmpty));
    }
    return this.units.get(shape) === true;
  }

  unitNumber(atom: Atom): number {
    return atom.id <= UNSET.id
      ? atom.id
      : remember(this.unitNumbers, find(atom), () => UNSET.id + 1 + this.unitNumbers.size);
  }

  /** The struct or list behind an atom that is not a unit or a string, when it is in an `any`. */
  heapTypeOf(atom: Atom): Struct | ListType {
    if (atom.kind === 'shape') return this.struct(atom);
    if (atom.kind === 'list') return this.list(atom);
    return required(this.boxes.get(atom), `box for ${atom.kind}`);
  }

  struct(atom: Shape): Struct {
    const shape = find(atom);
    return this.finished(this.structs, shape, newStruct(shape.layout.name || 'record', []), (struct) => {
      const { slots, special, name, members } = shape.layout;
      const indexes = shape.slots.map(({ type: slotType }, index) => {
        const { type } = this.of(slotType);
        return type && struct.fields.push({ name: slots[index].label, type, mutable: special === 'cell' }) - 1;
      });
      this.fieldIndexes.set(shape, indexes);
      const keys = [...members].flatMap(([key, member]) => (member.kind === 'data' ? [key] : []));
      if (shape.builtAt && shape.world === 'typed')
        struct.description = `${name}{${keys.join(', ')}} at ${describePlace(shape.builtAt)}`;
      struct.links = slots
        .filter((_, index) => shape.slots[index].type.map(find).includes(shape))
        .map(({ label }) => label);
    });
  }

  /** Absent for a slot that takes no space. */
  fieldIndex(shape: Shape, slot: number): number | undefined {
    this.struct(shape);
    return this.fieldIndexes.get(find(shape))?.[slot];
  }

  list(atom: List): ListType {
    const list = find(atom);
    const isDistinct = this.listsInUnions.has(list);
    const made = heapType<ListType>({ kind: 'list', name: 'List', item: 'i32', width: 1, isPacked: false, isDistinct });
    return this.finished(this.lists, list, made, () => {
      made.item = this.itemOf(list).type ?? 'i32';
      made.isPacked = list.item.type.every(isBoolean);
    });
  }

  /** Types refer to each other in long chains, so their parts are filled in by a loop and not by recursion. */
  private finished<Key, Made>(store: Map<Key, Made>, key: Key, made: Made, fill: (made: Made) => void): Made {
    const known = store.get(key);
    if (known) return known;
    store.set(key, made);
    if (this.unfinished.push(() => fill(made)) === 1) {
      for (const finish of this.unfinished) finish();
      this.unfinished.length = 0;
    }
    return made;
  }

  private choose(atoms: Type): Representation {
    const units = atoms.filter((atom) => this.isUnit(atom));
    const others = atoms.filter((atom) => !this.isUnit(atom));
    const [only] = others;
    if (others.length === 0) return { atoms, type: atoms.length > 1 ? 'i32' : undefined };
    const scalar = only === STRING ? 'extern' : this.boxes.get(only)?.fields[0].type;
    if (atoms.length === 1 && scalar) return { atoms, type: scalar };
    if (others.length > 1 || units.length > 1 || (only.kind !== 'shape' && only.kind !== 'list'))
      return { atoms, type: 'any' };
    const target = this.heapTypeOf(only);
    return units.length === 0 ? { atoms, type: target.ref } : { atoms, type: target.nullable, nullUnit: units[0] };
  }
}
