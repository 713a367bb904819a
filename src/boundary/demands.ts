// Works out from its uses what a value from JavaScript must be, and the form for which typed code is worth compiling.

import { isTracked, peerUse, type Tracked } from '../infer/uses.ts';
import { type FieldForm, type Form, scalarKindOf, spreadFieldsOf } from '../model/compiled-module.ts';
import { postorder } from '../support/graphs.ts';
import type { Trait, Type, Unknown } from '../types/atoms.ts';
import { atomsWithin } from '../types/shapes.ts';
import { blocksOf, calleesOf, type Instance, operationsIn } from '../types/typed-tree.ts';
import { CertainUses } from './certain-uses.ts';
import type { Call } from './usage.ts';

/** A `comparable` value is a number or string, a `sized` one a list or string, and of one with `none` nothing is asked. */
export type Demand =
  'number' | 'string' | 'boolean' | 'list' | 'record' | 'dict' | 'callable' | 'sized' | 'comparable' | 'none' | 'mixed';

const SCALARS = ['number', 'string', 'boolean'];
/** The fields that lists, strings and dicts have in Y. */
const BUILT_IN_FIELDS = ['length', 'empty', 'size'];

export function partsOf({ uses }: Tracked): Tracked[] {
  return [...uses.fields.values(), uses.item, uses.call?.result].filter((part) => part !== undefined).filter(isTracked);
}

/** The call's parameters, and all their fields, items and results. */
export function unknownsOf({ parameters }: Call): Tracked[] {
  return postorder(parameters, partsOf);
}

/** Those that go back out to JavaScript, in the result or as arguments of its functions. */
export function escaping(call: Call, within: (type: Type) => Type = atomsWithin): Set<Tracked> {
  const given = unknownsOf(call).flatMap(({ uses }) => uses.call?.arguments.flatMap(({ type }) => type) ?? []);
  const inside = (type: Type): Tracked[] => within(type).filter(isTracked);
  const held = ({ uses }: Tracked): Tracked[] =>
    inside([...(uses.item ? [uses.item] : []), ...[...uses.assigned.values()].flatMap(({ type }) => type)]);
  return new Set(postorder(inside([...call.root.result.type, ...given]), held));
}

export class Demands {
  private readonly sure = new Map<Unknown, ReadonlySet<string> | undefined>();
  private readonly wheneverRead = new Map<Unknown, ReadonlySet<string> | undefined>();
  private readonly rescued = new Set<Unknown>();

  learnFrom(calls: readonly Call[]): void {
    const [always, perRead] = [new CertainUses(false), new CertainUses(true)];
    for (const call of calls) {
      const [sure, wheneverRead] = [always.of(call.root), perRead.of(call.root)];
      for (const unknown of unknownsOf(call)) {
        this.sure.set(unknown, sure.get(unknown));
        this.wheneverRead.set(unknown, wheneverRead.get(unknown));
      }
    }
    const operationsOf = (roots: readonly Instance[]) =>
      postorder(roots, calleesOf).flatMap(({ body }) => operationsIn(body));
    const attempts = operationsOf(calls.map(({ root }) => root)).flatMap((operation) =>
      operation.kind === 'rescue' ? operationsIn(blocksOf(operation)[0]) : [],
    );
    for (const operation of operationsOf(attempts.flatMap((each) => (each.kind === 'call' ? [each.callee] : []))))
      if (operation.kind === 'use') this.rescued.add(operation.unknown);
  }

  /** Whether the use is made whenever the value is read at all. */
  isUsual(unknown: Unknown, use: string): boolean {
    return this.wheneverRead.get(unknown)?.has(use) === true;
  }

  has(unknown: Tracked, trait: Trait): boolean {
    return withRepresentatives(unknown).some(({ uses }) => uses.traits.has(trait));
  }

  /** The program may cope with other kinds than those it asks for. */
  isGuarded(unknown: Tracked): boolean {
    return this.has(unknown, 'inspected') || this.rescued.has(unknown);
  }

  /** Whether any other value than a number would fail at each of its uses. */
  isOnlyNumber(unknown: Tracked): boolean {
    const hasOnlyNumbersForPeers = peersOf(unknown).every((peer) => this.isSure(peer, 'number'));
    const isUntouched = withRepresentatives(unknown).every(({ uses }) => uses.traits.size === 0);
    return this.of(unknown) === 'number' && !this.isGuarded(unknown) && isUntouched && hasOnlyNumbersForPeers;
  }

  private isSure(unknown: Unknown, use: string): boolean {
    return this.sure.get(unknown)?.has(use) === true;
  }

  /** With `onlyUsual`, a use that the program may avoid does not count. */
  of(unknown: Tracked, onlyUsual = false): Demand {
    const { fields, members } = unknown.uses;
    const kinds = new Set(this.kindsAskedOf(unknown, onlyUsual));
    const peers = onlyUsual ? [] : withPeers(unknown);
    for (const peer of kinds.size === 0 ? peers : [])
      for (const kind of this.kindsAskedOf(peer, false)) if (kind === 'number' || kind === 'string') kinds.add(kind);
    const keys = [...fields.keys()].filter((key) => !onlyUsual || this.isUsual(unknown, `.${key}`));
    const isSize = (key: string): boolean => key === 'length' || key === 'empty';
    if (keys.length > 0) kinds.add(keys.every(isSize) && !kinds.has('tested') ? 'sized' : 'record');
    kinds.delete('tested');
    if (kinds.has('string') || kinds.has('list') || (kinds.has('record') && members.size === 0)) kinds.delete('sized');
    if (kinds.size === 0) return peers.some((peer) => peer.uses.peers.size > 0) ? 'comparable' : 'none';
    const isBlurred = withRepresentatives(unknown).some((other) => other !== unknown && partsOf(other).length > 0);
    return kinds.size > 1 || isBlurred ? 'mixed' : ([...kinds][0] as Demand);
  }

  private kindsAskedOf(unknown: Tracked, onlyUsual: boolean): string[] {
    const usual = (kinds: ReadonlySet<string>): string[] => [...kinds].filter((kind) => this.isUsual(unknown, kind));
    const isInspected = this.has(unknown, 'inspected');
    return withRepresentatives(unknown).flatMap(({ uses: { kinds, libraryKinds } }) => [
      ...(onlyUsual ? usual(kinds) : kinds),
      ...(onlyUsual || isInspected ? usual(libraryKinds) : libraryKinds),
    ]);
  }

  /** The forms of the call's parameters, if each has one. */
  formsOf(call: Call): Form[] | undefined {
    const leaving = escaping(call);
    const forms = call.parameters.map((unknown) => this.formOf(unknown, leaving, false));
    return forms.every((form) => form !== undefined) ? forms : undefined;
  }

  private formOf(unknown: Unknown | undefined, leaving: ReadonlySet<Tracked>, isInWhole: boolean): Form | undefined {
    if (!unknown || !isTracked(unknown)) return { kind: 'scalar' };
    if (this.has(unknown, 'recursive')) return undefined;
    const { item, parent, fields, kinds } = unknown.uses;
    const isWhole = isInWhole || this.has(unknown, 'seen whole');
    const nullable = this.has(unknown, 'nullable') || (parent !== undefined && this.has(unknown, 'inspected'));
    const demand = this.of(unknown);
    switch (demand) {
      case 'number':
      case 'string':
      case 'boolean':
        return { kind: demand, nullable };
      case 'comparable':
        return parent ? { kind: 'scalar' } : { kind: 'number', nullable };
      case 'none':
        return { kind: 'scalar' };
      case 'mixed':
        return partsOf(unknown).length === 0 && [...kinds].every((kind) => SCALARS.includes(kind))
          ? { kind: 'scalar' }
          : undefined;
      case 'callable':
        return { kind: 'callback', nullable };
      case 'sized':
      case 'list': {
        if (demand === 'sized' && item && isTracked(item) && this.of(item) === 'string')
          return { kind: 'string', nullable };
        const form = this.formOf(item, leaving, isWhole);
        return form && { kind: 'list', item: form, nullable };
      }
      case 'record': {
        const forms: FieldForm[] = [];
        for (const [key, field] of fields) {
          const form = this.formOf(field, leaving, false);
          if (form && key !== 'Render') forms.push({ key, form, optional: !this.isUsual(unknown, `.${key}`) });
        }
        const isKnown = !isWhole && fields.size > 0 && forms.length === fields.size;
        return isKnown ? { kind: 'record', fields: forms, keepsSource: leaving.has(unknown), nullable } : undefined;
      }
      default:
        return undefined;
    }
  }

  /** For each parameter, its form if any other value is sure to make the call fail. */
  requiredForms(call: Call, isKnownKey: (key: string) => boolean): (Form | undefined)[] {
    const leaving = escaping(call);
    const required = call.parameters.map((unknown) => {
      const form = this.formOf(unknown, leaving, false);
      return form && this.requires(unknown, form, isKnownKey) ? form : undefined;
    });
    // What follows a call of a member is known only if the value is the list or string that it was taken for.
    const isGuess = call.parameters.some(
      (unknown, index) => !required[index] && postorder([unknown], partsOf).some(({ uses }) => uses.members.size > 0),
    );
    return isGuess ? required.map(() => undefined) : required;
  }

  private requires(unknown: Unknown | undefined, form: Form, isKnownKey: (key: string) => boolean): boolean {
    if (!unknown || !isTracked(unknown) || this.isGuarded(unknown) || this.has(unknown, 'overloaded')) return false;
    const kind = scalarKindOf(form);
    if (kind) {
      const surePeers = (each: Tracked): Tracked[] => peersOf(each).filter((peer) => this.isSure(each, peerUse(peer)));
      return postorder([unknown], surePeers).some(
        (each) => this.isSure(each, kind) && ![...each.uses.members].some(isKnownKey),
      );
    }
    const isRequired = ({ key, form: field }: FieldForm): boolean =>
      !BUILT_IN_FIELDS.includes(key) && this.requires(unknown.uses.fields.get(key), field, isKnownKey);
    return spreadFieldsOf(form)?.every(isRequired) ?? false;
  }
}

function ownPeersOf({ uses }: Tracked): Tracked[] {
  return [...uses.peers].filter(isTracked).flatMap((peer) => [peer, ...peer.uses.represents].filter(isTracked));
}

function peersOf(unknown: Tracked): Tracked[] {
  return withRepresentatives(unknown).flatMap(ownPeersOf);
}

/** The unknown, its peers, theirs, and so on. Many share a representative, which is looked at only once. */
function withPeers(unknown: Tracked): Tracked[] {
  const seen = new Set<Tracked>();
  return postorder([unknown], (each) => postorder([each], representativesOf, seen).flatMap(ownPeersOf));
}

function representativesOf({ uses }: Tracked): Tracked[] {
  return [...uses.representatives].filter(isTracked);
}

function withRepresentatives(unknown: Tracked): Tracked[] {
  if (unknown.uses.representatives.size === 0) return [unknown];
  return postorder([unknown], representativesOf);
}
