// Describes inferred types, and what uses demand, as JavaScript sees them.

import { isTracked, type Tracked } from '../infer/uses.ts';
import type { MemberSummary, ParameterSummary, TypeSummary } from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
import { postorder } from '../support/graphs.ts';
import {
  type Atom,
  FALSE,
  find,
  isPlain,
  kindName,
  type Shape,
  TRUE,
  type Type,
  UNSET,
  type Unknown,
} from '../types/atoms.ts';
import { dictItems, fieldType, hasMethods, isLibraryModule, plainRecord } from '../types/shapes.ts';
import { escaping, partsOf, unknownsOf } from './demands.ts';
import { type EntryMember, membersOf } from './roots.ts';
import type { Call, Usage } from './usage.ts';

const UNKNOWN: TypeSummary = { kind: 'unknown' };
const ANY: TypeSummary = { kind: 'any' };
const [NUMBER, STRING, BOOLEAN, NULL] = (['number', 'string', 'boolean', 'null'] as const).map((kind) => ({ kind }));

function union(all: readonly TypeSummary[]): TypeSummary {
  const options = [...new Set(all.flatMap((each) => (each.kind === 'union' ? each.options : [each])))];
  if (options.includes(ANY)) return ANY;
  if (options.includes(UNKNOWN)) return UNKNOWN;
  const kept = options.includes(STRING) ? options.filter(({ kind }) => kind !== 'literal') : options;
  return kept.length === 1 ? kept[0] : { kind: 'union', options: kept };
}

/** What a type holds as plain data. What a record with methods holds is part of a type that many signatures share. */
function dataWithin(type: Type): Atom[] {
  return postorder(type.map(find), (atom) => {
    const cells = atom.kind === 'list' ? [atom.item] : atom.kind === 'shape' && !hasMethods(atom) ? atom.slots : [];
    return cells.flatMap((cell) => cell.type.map(find));
  });
}

/** An overload in which each argument that may be a number or a string is of one of these kinds. */
class Narrowing {
  private readonly kind: TypeSummary;
  private readonly declared: Set<Unknown>;
  isInResult = false;
  changesResult = false;

  constructor(kind: TypeSummary, { parameters }: Call) {
    this.kind = kind;
    this.declared = new Set(parameters);
  }

  declare(unknown: Unknown): void {
    if (!this.isInResult) this.declared.add(unknown);
  }

  /** Only what the parameters' types speak of is known to have the kind. */
  of(unknown: Tracked): TypeSummary | undefined {
    const sources = [...unknown.uses.represents];
    const isDeclared = (each: Unknown): boolean => this.declared.has(each);
    if (!isDeclared(unknown) && !(sources.length > 0 && sources.every(isDeclared))) return undefined;
    this.changesResult ||= this.isInResult;
    return this.kind;
  }
}

/** `true` or `false`, if the field is always the same one. */
function flagOf(shape: Shape, key: string): boolean | undefined {
  const [only, ...others] = fieldType(shape, key);
  return others.length === 0 && (only === TRUE || only === FALSE) ? only === TRUE : undefined;
}

export class Summaries {
  private readonly usage: Usage;
  /** The type parameters of the signature that is being described. */
  private readonly parameters: ReadonlyMap<Unknown, TypeSummary>;
  private readonly outer: Summaries | undefined;
  private readonly narrowing: Narrowing | undefined;
  private readonly results = new Map<Atom, TypeSummary>();
  private readonly demanded = new Map<Unknown, TypeSummary>();

  constructor(
    usage: Usage,
    parameters: ReadonlyMap<Unknown, TypeSummary> = new Map(),
    outer?: Summaries,
    narrowing?: Narrowing,
  ) {
    this.usage = usage;
    this.parameters = parameters;
    this.outer = outer;
    this.narrowing = narrowing;
  }

  ofValue(): TypeSummary {
    return this.of(this.usage.type);
  }

  ofExport({ key, member: { doc }, method }: EntryMember): MemberSummary {
    const call = this.usage.calls.get(key);
    if (call) return { ...this.ofCall(call), doc, overloads: this.overloadsOf(call) };
    const [value] = this.usage.type.map(plainRecord);
    if (value && !method) return { key, doc, type: this.ofField(value, key) };
    return {
      key,
      doc,
      parameters: method?.parameters.map(({ variable }) => ({ name: variable.name, optional: true, type: UNKNOWN })),
      type: UNKNOWN,
    };
  }

  /** `a + b` gives a number for numbers and a string for strings, which one signature cannot say. */
  private overloadsOf(call: Call): MemberSummary[] {
    const unknowns = unknownsOf(call);
    // Each would need its own copy of a recursive type.
    if (unknowns.some((unknown) => this.usage.demands.has(unknown, 'recursive'))) return [];
    if (!unknowns.some((unknown) => this.demandOf(unknown) === 'comparable')) return [];
    return [NUMBER, STRING].flatMap((kind) => {
      const narrowing = new Narrowing(kind, call);
      const overload = this.ofCall(call, narrowing);
      return narrowing.changesResult ? [overload] : [];
    });
  }

  ofCall(call: Call, narrowing?: Narrowing): MemberSummary {
    const leaving = escaping(call, dataWithin);
    const passing = unknownsOf(call).filter((unknown) => leaving.has(unknown) && this.passesThrough(unknown));
    const names = passing.map((_, index) => 'TUVW'[index] ?? `T${index + 1}`);
    const parameters = new Map(
      passing.map((unknown, index) => [unknown, { kind: 'parameter', name: names[index] } as const]),
    );
    const inner = passing.length > 0 || narrowing ? new Summaries(this.usage, parameters, this, narrowing) : this;
    const bound = (unknown: Tracked): TypeSummary =>
      this.demandOf(unknown) === 'record' ? inner.shapeOf(unknown, false) : UNKNOWN;
    const taken = {
      typeParameters: passing.map((unknown, index) => ({ name: names[index], bound: bound(unknown) })),
      parameters: inner.parametersOf(call),
    };
    if (narrowing) narrowing.isInResult = true;
    return { key: call.key, ...taken, type: inner.of(call.root.result.type) };
  }

  private parametersOf({ method, parameters }: Call): ParameterSummary[] {
    return method.parameters.map(({ variable, fallback }, index) => ({
      name: variable.name,
      optional: fallback !== undefined,
      type: this.demandedOf(parameters[index]),
    }));
  }

  private demandOf(unknown: Tracked): ReturnType<Usage['demands']['of']> {
    const { demands } = this.usage;
    const { parent, key } = unknown.uses;
    const isSize =
      (key === 'length' || key === 'empty') && parent && isTracked(parent) && this.demandOf(parent) !== 'record';
    if (isSize) return key === 'length' ? 'number' : 'boolean';
    return demands.of(unknown, demands.isGuarded(unknown));
  }

  /** Whether the caller's own type for it says more than its uses do. */
  private passesThrough(unknown: Tracked): boolean {
    const { demands } = this.usage;
    const demand = this.demandOf(unknown);
    const isTree = [unknown, ...partsOf(unknown)].some((each) => demands.has(each, 'recursive'));
    if (isTree || demands.has(unknown, 'nullable')) return false;
    if (demand === 'none' || demand === 'record') return true;
    // A parameter that is only sometimes used as a scalar can come back as anything.
    const isScalar = demand === 'number' || demand === 'string' || demand === 'boolean';
    return isScalar && !unknown.uses.parent && unknown.uses.peers.size === 0 && !demands.isUsual(unknown, demand);
  }

  /** The type of the arguments that will do for it. */
  demandedOf(unknown: Unknown | undefined): TypeSummary {
    if (!unknown || !isTracked(unknown)) return UNKNOWN;
    const { demands } = this.usage;
    this.narrowing?.declare(unknown);
    const type = this.parameters.get(unknown) ?? this.demanded.get(unknown) ?? this.shapeOf(unknown, true);
    const others: TypeSummary[] = demands.has(unknown, 'overloaded') ? [{ kind: 'object' }] : [];
    return union([type, ...others, ...(demands.has(unknown, 'nullable') ? [NULL] : [])]);
  }

  /** Each summary is filed before its parts are worked out, so that a recursive type becomes a cycle. */
  private shapeOf(unknown: Tracked, isDemand: boolean): TypeSummary {
    const { item, fields, call, members } = unknown.uses;
    const demand = this.demandOf(unknown);
    if (demand === 'number' || demand === 'string' || demand === 'boolean')
      return demand === 'number' ? NUMBER : demand === 'string' ? STRING : BOOLEAN;
    if (demand === 'comparable') return this.narrowing?.of(unknown) ?? union([NUMBER, STRING]);
    if (demand === 'dict') return { kind: 'dict', key: UNKNOWN, value: UNKNOWN };
    if (demand === 'none' || demand === 'mixed') return UNKNOWN;
    // One of the program's own records, or a dict, may have the members that it was taken to have as a list.
    if ([...members, ...(demand === 'record' ? [] : fields.keys())].some((key) => this.usage.isKeyOfResult(key)))
      return UNKNOWN;
    if (demand === 'list' || demand === 'sized') {
      const list: TypeSummary = { kind: 'list', item: UNKNOWN, isDemand };
      this.demanded.set(unknown, list);
      list.item = this.demandedOf(item);
      const others = demand === 'sized' && ['unknown', 'string', 'parameter'].includes(list.item.kind) ? [STRING] : [];
      const type = union([
        list,
        ...others,
        ...(members.size === 0 && demand === 'sized' ? [this.recordOf(unknown, isDemand, [])] : []),
      ]);
      this.demanded.set(unknown, type);
      return type;
    }
    if (demand === 'record') {
      const isDict = [...fields.keys()].every((key) => this.usage.isKeyOfDict(key));
      if (isDict) return fields.size > 0 ? { kind: 'object' } : UNKNOWN;
      const members: MemberSummary[] = [];
      this.demanded.set(unknown, { kind: 'record', name: '', members, isDemand });
      this.recordOf(unknown, isDemand, members);
      return this.demanded.get(unknown) ?? UNKNOWN;
    }
    const signature: MemberSummary[] = [];
    const fn: TypeSummary = { kind: 'record', name: '', members: signature };
    this.demanded.set(unknown, fn);
    const parameters = (call?.arguments ?? []).map(({ type }, index) => ({
      name: `argument${index + 1}`,
      optional: false,
      type: this.of(type),
    }));
    signature.push({ key: CALL_KEY, parameters, type: this.demandedOf(call?.result) });
    return call ? fn : UNKNOWN;
  }

  private recordOf(unknown: Tracked, isDemand: boolean, members: MemberSummary[]): TypeSummary {
    for (const [key, field] of unknown.uses.fields)
      members.push({ key, optional: !this.usage.demands.isUsual(unknown, `.${key}`), type: this.demandedOf(field) });
    return { kind: 'record', name: '', members, isDemand };
  }

  /** `keepsTags` is for a field that tells the records of a union apart. */
  of(type: Type, keepsTags = false): TypeSummary {
    const atoms = [...new Set(type.map(find))].filter((atom) => atom !== UNSET);
    const { tags } = this.usage.solver.program.survey;
    const isLiteral = keepsTags || atoms.some((atom) => atom.kind === 'tag' && tags.has(atom.text) && atoms.length > 1);
    const records = atoms.filter(isPlain);
    const isTag = (shape: Shape, key: string): boolean => fieldType(shape, key)[0]?.kind === 'tag';
    const shared = records.length > 1 ? [...records[0].layout.members.keys()] : [];
    const isFlag = (key: string): boolean =>
      [true, false].every((flag) => records.some((shape) => flagOf(shape, key) === flag));
    const tagKey = shared.find((key) => records.every((shape) => isTag(shape, key))) ?? shared.find(isFlag);
    return union(
      atoms.map((atom) =>
        atom.kind === 'tag' && isLiteral ? { kind: 'literal', text: atom.text } : this.ofAtom(atom, tagKey),
      ),
    );
  }

  private ofField(shape: Shape, key: string, tagKey?: string): TypeSummary {
    const member = shape.layout.members.get(key);
    if (member?.kind !== 'data' || member.late) return UNKNOWN;
    if (hasMethods(shape) && fieldType(shape, key).some((atom) => this.isOfAnyKind(atom))) return ANY;
    const flag = key === tagKey ? flagOf(shape, key) : undefined;
    if (flag !== undefined) return { kind: 'literal', text: flag };
    return this.of(fieldType(shape, key), key === tagKey || this.usage.solver.program.survey.tagKeys.has(key));
  }

  /** Whether it is a value from JavaScript whose uses leave its kind open. */
  private isOfAnyKind(atom: Atom): boolean {
    return atom.kind === 'unknown' && isTracked(atom) && ['none', 'comparable', 'mixed'].includes(this.demandOf(atom));
  }

  private ofAtom(atom: Atom, tagKey: string | undefined): TypeSummary {
    const known = this.results.get(atom);
    if (known) return known;
    if (atom.kind === 'unknown') return isTracked(atom) ? this.ofPassed(atom) : UNKNOWN;
    const kind = kindName(atom);
    const scalar = [NUMBER, STRING, BOOLEAN, NULL].find((each) => each.kind === kind);
    if (scalar || kind === 'view') return scalar ?? { kind: 'view' };
    if (atom.kind === 'list')
      return this.filed(atom, { kind: 'list', item: UNKNOWN }, () => ({ item: this.of(atom.item.type) }));
    if (atom.kind !== 'shape' || isLibraryModule(atom)) return UNKNOWN;
    const { special, name, members: own } = atom.layout;
    if (special === 'dict') {
      const items = (key: '_keys' | '_values'): TypeSummary => (own.has(key) ? this.of(dictItems(atom, key)) : UNKNOWN);
      return this.filed(atom, { kind: 'dict', key: UNKNOWN, value: UNKNOWN }, () => ({
        key: items('_keys'),
        value: items('_values'),
      }));
    }
    if (special === 'host' && own.has('_result')) {
      const held = fieldType(atom, '_result').flatMap((cell) =>
        cell.kind === 'shape' ? find(cell).slots[0].type : [],
      );
      return this.filed(atom, { kind: 'promise', value: UNKNOWN }, () => ({ value: this.of(held) }));
    }
    if (special === 'sealed' && name === 'Bytes') return { kind: 'bytes' };
    if (special && (special !== 'sealed' || own.has('_toJs'))) return UNKNOWN;
    if (this.outer && hasMethods(atom)) return this.outer.ofAtom(atom, tagKey);
    const members: MemberSummary[] = [];
    const summary: TypeSummary = { kind: 'record', name, members };
    this.results.set(atom, summary);
    for (const { key, member, method } of membersOf(atom)) {
      const calls = method ? this.usage.callsOf(method, atom) : [];
      const loose = method?.parameters.map(({ variable, fallback }) => ({
        name: variable.name,
        optional: !!fallback,
        type: UNKNOWN,
      }));
      const result = calls.length > 0 ? this.of(calls.flatMap(({ root }) => root.result.type)) : UNKNOWN;
      const parameters = calls.length > 0 ? this.parametersOf(calls[0]) : loose;
      members.push({ key, doc: member.doc, parameters, type: method ? result : this.ofField(atom, key, tagKey) });
    }
    return summary;
  }

  private filed(atom: Atom, summary: TypeSummary, parts: () => object): TypeSummary {
    this.results.set(atom, summary);
    return Object.assign(summary, parts());
  }

  /** A value from JavaScript, on its way back. */
  private ofPassed(unknown: Tracked): TypeSummary {
    const { demands } = this.usage;
    const base = this.parameters.get(unknown);
    const changed = [...unknown.uses.assigned].filter(([, { type }]) => type.length > 0);
    if (base && changed.length === 0) return base;
    if (base) {
      const members: MemberSummary[] = [];
      return this.filed(unknown, { kind: 'updated', base, members }, () => {
        for (const [key, { type }] of changed) members.push({ key, type: this.of(type) });
        return {};
      });
    }
    const demand = this.demandOf(unknown);
    const { item } = unknown.uses;
    if (demand === 'list')
      return this.filed(unknown, { kind: 'list', item: UNKNOWN }, () => ({ item: item ? this.of([item]) : UNKNOWN }));
    if (demand === 'sized' || changed.length > 0) return demand === 'record' ? { kind: 'object' } : UNKNOWN;
    const type = this.shapeOf(unknown, false);
    return demands.has(unknown, 'overloaded') ? UNKNOWN : type;
  }
}
