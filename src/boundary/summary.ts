// Describes inferred types as JavaScript sees them.

import type { MemberSummary, TypeSummary } from '../model/compiled-module.ts';
import { type Atom, find, isBoolean, isText, kindName, type Shape, type Type, UNSET } from '../types/atoms.ts';
import { dataSlot } from '../types/layouts.ts';
import { isLibraryModule } from '../types/shapes.ts';
import { membersOf } from './roots.ts';
import type { Signatures } from './signatures.ts';

const UNKNOWN: TypeSummary = { kind: 'unknown' };

export class Summaries {
  private readonly known = new Map<Atom, TypeSummary>();
  private readonly signatures: Signatures | undefined;

  constructor(signatures?: Signatures) {
    this.signatures = signatures;
  }

  of(type: Type): TypeSummary {
    const distinct = new Map(
      type.map((atom) => [isBoolean(atom) || isText(atom) ? kindName(atom) : find(atom), find(atom)]),
    );
    distinct.delete(UNSET);
    const options = [...distinct.values()].map((atom) => this.ofAtom(atom));
    if (options.includes(UNKNOWN)) return UNKNOWN;
    return options.length === 1 ? options[0] : { kind: 'union', options };
  }

  /** Each summary is filed before its parts are worked out, so that a recursive type becomes a cycle. */
  private ofAtom(atom: Atom): TypeSummary {
    const known = this.known.get(atom);
    if (known) return known;
    const kind = kindName(atom);
    if (kind === 'number' || kind === 'string' || kind === 'boolean' || kind === 'null' || kind === 'view')
      return { kind };
    if (atom.kind === 'list') {
      const summary: TypeSummary = { kind: 'list', item: UNKNOWN };
      this.known.set(atom, summary);
      summary.item = this.of(atom.item.type);
      return summary;
    }
    if (atom.kind !== 'shape' || isLibraryModule(atom) || (atom.layout.special && kind !== 'dict')) return UNKNOWN;
    if (kind === 'dict') {
      const summary: TypeSummary = { kind, key: UNKNOWN, value: UNKNOWN };
      this.known.set(atom, summary);
      return Object.assign(summary, {
        key: this.of(dictItems(atom, '_keys')),
        value: this.of(dictItems(atom, '_values')),
      });
    }
    const members: MemberSummary[] = [];
    const summary: TypeSummary = { kind: 'record', name: atom.layout.name, members };
    this.known.set(atom, summary);
    for (const { key, member, method } of membersOf(atom)) {
      const result = method && this.signatures?.resultOf(atom, method);
      const parameters = method?.parameters.map(({ variable, fallback }, index) => {
        const crossing = (result && this.signatures?.crossingOf(method, index)) ?? 'any';
        return { name: variable.name, optional: !!fallback, type: crossing === 'any' ? UNKNOWN : { kind: crossing } };
      });
      const known = member.kind === 'data' && !member.late ? fieldType(atom, key) : result;
      const type = known ? this.of(known) : UNKNOWN;
      members.push({ key, doc: member.doc, parameters, type });
    }
    return summary;
  }
}

export function fieldType(shape: Shape, key: string): Type {
  const index = shape.layout.slotIndex.get(dataSlot(key));
  return index === undefined ? [] : shape.slots[index].type;
}

export function dictItems(dict: Shape, key: '_keys' | '_values'): Type {
  return fieldType(dict, key)
    .map(find)
    .flatMap((list) => (list.kind === 'list' ? list.item.type : []));
}
