// Converts values between representations, and tests which atom a value belongs to.

import { Builder, newFunc } from '../ir/builder.ts';
import { type Func, type Reference, targetOf, type Value } from '../ir/nodes.ts';
import { groupBy, remember, required } from '../support/collections.ts';
import { type Atom, coveredBy, describe, find, kindName, POOLED, STRING, type Type } from '../types/atoms.ts';
import { typeKey } from '../types/universe.ts';
import type { Representation, Representations } from './representations.ts';

/** Absent for a value that takes no space. */
export type Slot = Value | undefined;

const MOST_TESTS_IN_LINE = 3;

export function present(...slots: readonly Slot[]): Value[] {
  return slots.filter((slot) => slot !== undefined);
}

export class Conversions {
  private readonly representations: Representations;
  private readonly memberships = new Map<Representation, (atom: Atom) => boolean>();
  private readonly kindTexts = new Map<string, Func>();
  private readonly tagTexts = new Map<string, Func>();
  private readonly unpooledTests = new Map<string, Func>();

  constructor(representations: Representations) {
    this.representations = representations;
  }

  isIdentity(from: Representation, to: Representation): boolean {
    const isSame = from.type === to.type && from.nullUnit === to.nullUnit;
    return isSame && (from.type !== undefined || from.atoms[0] === to.atoms[0]);
  }

  /** For a value that is known to be one of the atoms of `to`. */
  narrow(builder: Builder, slot: Slot, from: Representation, to: Representation): Slot {
    if (!to.type) return undefined;
    const value = required(slot, 'value to narrow');
    if (from.type === to.type) return value;
    if (from.type !== 'any') return builder.cast(value, to.type);
    if (to.type === 'i32') return builder.primitive('any.toUnit', value);
    if (to.atoms[0] === STRING) return builder.primitive('extern.convert_any', value);
    const box = this.representations.boxes.get(to.atoms[0]);
    if (box) return builder.get(box, 0, builder.cast(value, box.ref));
    const type = to.type as Reference;
    if (!type.nullable) return builder.cast(value, type);
    const cast = (): Value[] => [builder.cast(builder.cast(value, type.target.ref), type)];
    return builder.choose(
      builder.primitive('any.isUnit', value),
      [type],
      () => [builder.constant(null, type)],
      cast,
    )[0];
  }

  /** For a `to` that has every atom of `from`. */
  widen(builder: Builder, slot: Slot, from: Representation, to: Representation): Slot {
    if (!from.atoms.every(remember(this.memberships, to, () => coveredBy(to.atoms))))
      throw new Error(`the type ${typeKey(from.atoms)} is not within ${typeKey(to.atoms)}`);
    if (!to.type) return undefined;
    const [first] = from.atoms;
    if (first.kind === 'tag' && to.atoms[0].kind !== 'tag') {
      const text = slot ? builder.call(this.tagText(from.atoms), [slot])[0] : builder.constant(first.text, 'extern');
      return to.type === 'any' ? builder.primitive('any.convert_extern', text) : text;
    }
    if (!slot) {
      if (targetOf(to.type)) return builder.constant(null, to.type);
      const number = builder.i32(this.representations.unitNumber(first));
      return to.type === 'any' ? builder.primitive('any.fromUnit', number) : number;
    }
    if (from.type === to.type) return slot;
    return to.type === 'any' ? this.toAny(builder, slot, from) : builder.cast(slot, to.type);
  }

  private toAny(builder: Builder, value: Value, from: Representation): Value {
    const [first] = from.atoms;
    if (from.type === 'i32') return builder.primitive('any.fromUnit', value);
    if (first === STRING) return builder.primitive('any.convert_extern', value);
    const box = this.representations.boxes.get(first);
    if (box) return builder.cast(builder.make(box, [value]), 'any');
    if (!from.nullUnit) return builder.cast(value, 'any');
    const unit = builder.primitive('any.fromUnit', builder.i32(this.representations.unitNumber(from.nullUnit)));
    const cast = (): Value[] => [builder.cast(builder.cast(value, (from.type as Reference).target.ref), 'any')];
    return builder.choose(builder.isNull(value), ['any'], () => [unit], cast)[0];
  }

  /** Whether a value is one of `wanted`, given that it is one of those or of `others`. */
  test(builder: Builder, slot: Slot, stored: Representation, wanted: Type, others: Type): Value {
    if (wanted.length === 0 || others.length === 0) return builder.i32(others.length === 0 ? 1 : 0);
    const value = required(slot, 'value to test');
    const isOneOf = (atoms: Type, rest: Type): Value =>
      rest.includes(POOLED) && atoms.length > MOST_TESTS_IN_LINE
        ? builder.call(this.unpooledTest(stored, atoms), [value])[0]
        : this.anyTest(builder, value, stored, atoms, rest);
    return this.cost(stored, wanted, others) <= this.cost(stored, others, wanted)
      ? isOneOf(wanted, others)
      : builder.primitive('i32.eqz', isOneOf(others, wanted));
  }

  private cost(stored: Representation, atoms: Type, rest: Type): number {
    // A pooled record is known only by being none of the others.
    if (atoms.includes(POOLED)) return Number.POSITIVE_INFINITY;
    const units = atoms.filter((atom) => this.representations.isUnit(atom)).length;
    if (stored.type !== 'any') return stored.nullUnit ? 1 - units : units;
    return atoms.length - units + (this.canBeUnit(rest) ? 2 * units : Math.min(units, 1));
  }

  private canBeUnit(type: Type): boolean {
    return type.some((atom) => atom === POOLED || this.representations.isUnit(atom));
  }

  /** Most uses of a value from JavaScript rule out the same few kinds. */
  private unpooledTest(stored: Representation, atoms: Type): Func {
    return remember(this.unpooledTests, typeKey(atoms), () => {
      const func = Object.assign(newFunc('isOneOf', ['any'], ['i32']), { prefersSize: true });
      const builder = new Builder(func.entry);
      builder.return([this.anyTest(builder, func.entry.parameters[0], stored, atoms, [POOLED])]);
      return func;
    });
  }

  private anyTest(builder: Builder, value: Value, stored: Representation, atoms: Type, rest: Type): Value {
    const { representations } = this;
    const isUnit = (atom: Atom): boolean => representations.isUnit(atom);
    if (stored.nullUnit) return builder.isNull(value);
    const equals = (atom: Atom): Value =>
      builder.primitive(
        stored.type === 'any' ? 'any.equalsUnit' : 'i32.eq',
        value,
        builder.i32(representations.unitNumber(atom)),
      );
    const units = atoms.filter(isUnit);
    const unitTests =
      units.length > 0 && !this.canBeUnit(rest) ? [builder.primitive('any.isUnit', value)] : units.map(equals);
    const otherTests = atoms
      .filter((atom) => !isUnit(atom))
      .map((atom) =>
        atom === STRING
          ? builder.primitive('any.isString', value)
          : builder.value({ kind: 'test', target: representations.heapTypeOf(find(atom)) }, [value], 'i32'),
      );
    return [...unitTests, ...otherTests].reduce((a, b) => builder.primitive('i32.or', a, b));
  }

  /** A function that adds a value's kind to an error message. */
  kindText(stored: Representation): Func {
    return remember(this.kindTexts, typeKey(stored.atoms), () => {
      const func = Object.assign(
        newFunc('kindText', [required(stored.type, 'type with several kinds'), 'extern'], ['extern']),
        { isCold: true },
      );
      const builder = new Builder(func.entry);
      const groups = [...groupBy(stored.atoms, kindName).values()].sort((a, b) => a.length - b.length);
      groups.forEach((atoms, index) => {
        const give = (): void =>
          builder.return([
            builder.primitive('string.concat', func.entry.parameters[1], builder.constant(describe(atoms), 'extern')),
          ]);
        if (index === groups.length - 1) give();
        else
          builder.when(
            this.test(builder, func.entry.parameters[0], stored, atoms, groups.slice(index + 1).flat()),
            give,
          );
      });
      return func;
    });
  }

  private tagText(tags: Type): Func {
    return remember(this.tagTexts, typeKey(tags), () => {
      const func = newFunc('tagText', ['i32'], ['extern']);
      const builder = new Builder(func.entry);
      tags.forEach((tag, index) => {
        const give = (): void => builder.return([builder.constant(tag.kind === 'tag' ? tag.text : '', 'extern')]);
        if (index === tags.length - 1) give();
        else
          builder.when(
            builder.primitive('i32.eq', func.entry.parameters[0], builder.i32(this.representations.unitNumber(tag))),
            give,
          );
      });
      return func;
    });
  }
}
