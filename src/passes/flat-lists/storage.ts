// How a flat list is stored, and the functions that work on it.
//
// The items stand in the arrays of a segment, oldest first, and a list is a handle: a segment and a length. Prepending
// to the longest list of a segment fills its next slot. Prepending to any other starts a new segment that points at
// the old one, so a shared tail is never copied. The terminal is the handle of length 0.

import { Builder, newFunc } from '../../ir/builder.ts';
import {
  type ArrayType,
  type Func,
  heapType,
  type IrType,
  newBlock,
  newStruct,
  type Struct,
  type Value,
} from '../../ir/nodes.ts';

const [SEGMENT, LENGTH] = [0, 1];
/** The first three count from the terminal: to the segment's start, to its last item, and to its arrays' end. */
const [BASE, TOP, LIMIT, TAIL, FIRST_ARRAY] = [0, 1, 2, 3, 4];

const FIRST_CAPACITY = 4;
/** Segments double up to this size, and then grow by a quarter of the list, to leave little unused. */
const LARGE_CAPACITY = 4096;
/** A list that is indexed stays in one segment up to this size, though growing it means copying. */
const LARGEST_COPIED = 1 << 20;
const LONGEST_LIST = 1 << 30;

export class FlatList {
  /** The record's own struct, which becomes the handle. */
  readonly handle: Struct;
  /** The index of the field that held the rest of the list. */
  readonly link: number;
  /** Takes the record's fields. */
  readonly prepend: Func;

  private readonly segment: Struct;
  private readonly arrays: (ArrayType | undefined)[];
  private readonly seek: Func;

  constructor(record: Struct, link: number, isIndexed: boolean) {
    this.handle = record;
    this.link = link;
    const { fields } = record;
    this.arrays = fields.map(({ name, type }, index) =>
      index === link ? undefined : heapType<ArrayType>({ kind: 'array', name: `${record.name}_${name}`, item: type }),
    );
    this.segment = newStruct(`${record.name}_segment`, []);
    this.segment.fields = [
      { name: 'base', type: 'i32' },
      { name: 'top', type: 'i32', mutable: true },
      { name: 'limit', type: 'i32', mutable: isIndexed },
      { name: 'tail', type: this.segment.nullable },
      ...this.arrays.flatMap((array) => (array ? [{ name: array.name, type: array.ref, mutable: isIndexed }] : [])),
    ];
    record.fields = [
      { name: 'segment', type: this.segment.nullable },
      { name: 'length', type: 'i32' },
    ];
    record.isHandle = true;
    this.seek = this.buildSeek();
    this.prepend = this.buildPrepend(
      fields.map(({ type }, index) => (index === link ? record.ref : type)),
      this.buildMakeRoom(isIndexed),
    );
  }

  terminal(builder: Builder): Value {
    return builder.make(this.handle, [builder.constant(null, this.segment.nullable), builder.i32(0)]);
  }

  length(builder: Builder, list: Value): Value {
    return builder.get(this.handle, LENGTH, list);
  }

  /** A field of the first cell. */
  read(builder: Builder, list: Value, index: number): Value {
    const segment = this.segmentOf(builder, list);
    const shorter = builder.primitive('i32.sub', this.length(builder, list), builder.i32(1));
    const base = this.field(builder, segment, BASE);
    const array = this.arrays[index];
    if (array) {
      const slot = builder.primitive('i32.sub', shorter, base);
      return builder.value(
        { kind: 'array', name: 'get', array },
        [this.field(builder, segment, this.arrayField(array)), slot],
        array.item,
      );
    }
    const older = (): Value[] => [this.field(builder, segment, TAIL)];
    const [next] = builder.choose(builder.primitive('i32.eq', shorter, base), [this.segment.nullable], older, () => [
      builder.get(this.handle, SEGMENT, list),
    ]);
    return builder.make(this.handle, [next, shorter]);
  }

  /** The list without its first `count` items, which is less than its length. */
  drop(builder: Builder, list: Value, count: Value): Value {
    const length = builder.primitive('i32.sub', this.length(builder, list), count);
    const segment = builder.get(this.handle, SEGMENT, list);
    const isWithin = builder.primitive('i32.lt_s', this.field(builder, this.segmentOf(builder, list), BASE), length);
    const [found] = builder.choose(
      isWithin,
      [segment.type],
      () => [segment],
      () => builder.call(this.seek, [segment, length]),
    );
    return builder.make(this.handle, [found, length]);
  }

  private segmentOf(builder: Builder, list: Value): Value {
    return builder.cast(builder.get(this.handle, SEGMENT, list), this.segment.ref);
  }

  private field(builder: Builder, segment: Value, index: number): Value {
    return builder.get(this.segment, index, segment);
  }

  private arrayField(array: ArrayType): number {
    return FIRST_ARRAY + this.stored().indexOf(array);
  }

  private stored(): ArrayType[] {
    return this.arrays.filter((array) => array !== undefined);
  }

  private helper(name: string, parameters: IrType[], result: IrType): [Func, Builder, ...Value[]] {
    const func = newFunc(`${this.handle.name}_${name}`, parameters, [result]);
    return [func, new Builder(func.entry), ...func.entry.parameters];
  }

  /** Finds the segment in which a list of some length begins. */
  private buildSeek(): Func {
    const { nullable, ref } = this.segment;
    const [func, builder, segment, length] = this.helper('seek', [nullable, 'i32'], nullable);
    builder.when(builder.isNull(segment), () => builder.return([segment]));
    const present = builder.cast(segment, ref);
    builder.when(builder.primitive('i32.lt_s', this.field(builder, present, BASE), length), () =>
      builder.return([segment]),
    );
    builder.end({ kind: 'tailCall', callee: func, args: [this.field(builder, present, TAIL), length] });
    return Object.assign(func, { isCold: true });
  }

  private buildPrepend(types: IrType[], makeRoom: Func): Func {
    const [func, builder, ...values] = this.helper('prepend', types, this.handle.ref);
    const tail = values[this.link];
    const [old, length] = [builder.get(this.handle, SEGMENT, tail), this.length(builder, tail)];
    const [slow, ready] = [newBlock(), newBlock([this.segment.ref])];
    builder.when(builder.isNull(old), () => builder.jump(slow));
    const present = builder.cast(old, this.segment.ref);
    builder.when(builder.primitive('i32.ne', this.field(builder, present, TOP), length), () => builder.jump(slow));
    builder.when(builder.primitive('i32.eq', this.field(builder, present, LIMIT), length), () => builder.jump(slow));
    builder.jump(ready, [present]);
    builder.block = slow;
    builder.jump(ready, [...builder.call(makeRoom, [old, length])]);

    builder.block = ready;
    const [segment] = ready.parameters;
    const slot = builder.primitive('i32.sub', length, this.field(builder, segment, BASE));
    this.arrays.forEach((array, index) => {
      if (array)
        builder.emit(
          { kind: 'array', name: 'set', array },
          [this.field(builder, segment, this.arrayField(array)), slot, values[index]],
          [],
        );
    });
    const longer = builder.primitive('i32.add', length, builder.i32(1));
    builder.set(this.segment, TOP, segment, longer);
    builder.return([builder.make(this.handle, [builder.cast(segment, this.segment.nullable), longer])]);
    return func;
  }

  /** Gives a segment whose next slot follows a list of this length. */
  private buildMakeRoom(isIndexed: boolean): Func {
    const { nullable, ref } = this.segment;
    const [func, builder, old, length] = this.helper('makeRoom', [nullable, 'i32'], ref);
    const less = (a: Value, b: number): Value => builder.primitive('i32.lt_s', a, builder.i32(b));
    const allocate = (array: ArrayType, capacity: Value): Value =>
      builder.value({ kind: 'array', name: 'new', array }, [capacity], array.ref);
    const start = newBlock(['i32']);
    builder.when(builder.isNull(old), () => builder.jump(start, [builder.i32(FIRST_CAPACITY)]));
    const segment = builder.cast(old, ref);
    builder.when(builder.primitive('i32.ne', this.field(builder, segment, TOP), length), () =>
      builder.jump(start, [builder.i32(FIRST_CAPACITY)]),
    );

    const count = builder.primitive('i32.sub', length, this.field(builder, segment, BASE));
    const doubled = builder.primitive('i32.add', count, count);
    if (isIndexed) {
      builder.when(less(count, LARGEST_COPIED), () => {
        for (const array of this.stored()) {
          const larger = allocate(array, doubled);
          builder.emit(
            { kind: 'array', name: 'copy', array },
            [larger, this.field(builder, segment, this.arrayField(array)), count],
            [],
          );
          builder.set(this.segment, this.arrayField(array), segment, larger);
        }
        builder.set(this.segment, LIMIT, segment, builder.primitive('i32.add', length, count));
        builder.return([segment]);
      });
    }
    // Only the first list to outgrow a segment gets a large one after it.
    builder.set(this.segment, TOP, segment, builder.i32(-1));
    const quarter = builder.primitive(
      'i32.add',
      builder.primitive('i32.shr_u', length, builder.i32(2)),
      builder.i32(LARGE_CAPACITY),
    );
    builder.jump(start, [builder.select(less(count, LARGE_CAPACITY), doubled, quarter)]);

    builder.block = start;
    // Past the longest list, asking for more than any engine has makes it report that.
    const capacity = builder.select(less(length, LONGEST_LIST), start.parameters[0], builder.i32(2 ** 31 - 1));
    const arrays = this.stored().map((array) => allocate(array, capacity));
    builder.return([
      builder.make(this.segment, [length, length, builder.primitive('i32.add', length, capacity), old, ...arrays]),
    ]);
    return Object.assign(func, { isCold: true });
  }
}
