// A type is a set of atoms: scalars, string tags, record shapes and lists.

import type { Span } from '../source/source.ts';
import type { Layout } from './layouts.ts';

/**
 * Which code makes a record or list, or which sort of code a specialisation is. Typed code has a specialisation for each
 * set of argument types. Generic code has one for each method, one shape for each layout and one list, and sees only
 * values of its own world: see infer/rules/generalise.ts.
 */
export type World = 'typed' | 'generic';

/** Something to analyse again when a type that it has read grows. */
export interface Reader {
  invalidate(): void;
}

/** A type that can grow as more of the program is analysed. */
export interface Cell {
  type: Type;
  /** Most cells have one or two, for which a set is several times the size. */
  readers: readonly Reader[] | Set<Reader>;
  /** Its records are never taken into the pool. */
  isExact?: boolean;
}

interface Identified {
  /** Older atoms have smaller ids. */
  readonly id: number;
  /** A type has at most one atom of each group, and is sorted by group. */
  readonly group: number;
}

export interface Scalar extends Identified {
  /** `unset` is a global with no value yet, and `extern` a JavaScript value. Programs see nothing from there on. */
  readonly kind: 'false' | 'true' | 'null' | 'number' | 'string' | 'unset' | 'extern' | 'pooled' | 'int64' | 'bytes';
}

/** A string whose text is known. */
export interface Tag extends Identified {
  readonly kind: 'tag';
  readonly text: string;
}

export interface Shape extends Identified {
  readonly kind: 'shape';
  readonly layout: Layout;
  readonly slots: readonly Cell[];
  readonly world: World;
  /** Absent for the library's records. */
  readonly builtAt: Span | undefined;
  mergedInto: Shape | undefined;
}

export interface List extends Identified {
  readonly kind: 'list';
  readonly item: Cell;
  readonly world: World;
  mergedInto: List | undefined;
}

/** A value of any kind, on which everything succeeds. Only the checker has these. */
export interface Unknown extends Identified {
  readonly kind: 'unknown';
  /** Only for one that stands for a particular value from JavaScript. */
  readonly uses?: Uses;
}

/** What the program does with a value from JavaScript. */
export interface Uses {
  /** The value that it is a field, an item or the result of. */
  readonly parent: Unknown | undefined;
  /** Its key there, if it is a field. */
  readonly key: string | undefined;
  /** The kinds that the program asks for. `sized` is a list or a string. */
  readonly kinds: Set<string>;
  /** Those that the library asks for, which may have tested the kind first. */
  readonly libraryKinds: Set<string>;
  /** The unknowns that it is added to or compared with. */
  readonly peers: Set<Unknown>;
  readonly fields: Map<string, Unknown>;
  /** What `update` puts in its fields. */
  readonly assigned: Map<string, Cell>;
  /** The members of lists and strings that are called on it. */
  readonly members: Set<string>;
  readonly traits: Set<Trait>;
  item?: Unknown;
  /** What it is if it is a list. */
  list?: List;
  call?: { readonly arguments: Cell[]; readonly result: Unknown };
  /** The unknown that represents it where it meets too many others. */
  readonly representatives: Set<Unknown>;
  /** If it is such a representative, those others. */
  readonly represents: Set<Unknown>;
}

export type Trait =
  /** It is compared with `null`. */
  | 'nullable'
  /** Its kind is tested. */
  | 'inspected'
  /** Something looks at members that its other uses do not name. */
  | 'seen whole'
  /** It stands for its own parts too. */
  | 'recursive'
  /** It is an operand, in a program whose records may define the operator. */
  | 'overloaded';

export type Atom = Scalar | Tag | Shape | List | Unknown;
export type Type = readonly Atom[];

function scalar(kind: Scalar['kind'], id: number): Scalar {
  return { kind, id, group: id };
}

export const FALSE = scalar('false', 0);
export const TRUE = scalar('true', 1);
export const NULL = scalar('null', 2);
export const UNSET = scalar('unset', 3);
export const NUMBER = scalar('number', 4);
export const STRING = scalar('string', 5);
export const EXTERN = scalar('extern', 6);
/** Any record of the pool. It takes in the generic plain shapes that join it in a type, as `STRING` does tags. */
export const POOLED = scalar('pooled', 7);
export const INT64 = scalar('int64', 8);
/** A mutable array of bytes. */
export const BYTES = scalar('bytes', 9);
export const FIRST_FREE_ID = 10;

export const NEVER: Type = [];
export const BOOLEAN: Type = [FALSE, TRUE];

const NO_READERS: readonly Reader[] = [];
const MOST_LISTED_READERS = 8;

export function newCell(type: Type): Cell {
  return { type, readers: NO_READERS };
}

export function addReader(cell: Cell, reader: Reader): void {
  const { readers } = cell;
  if (readers instanceof Set) readers.add(reader);
  else if (!readers.includes(reader))
    cell.readers = readers.length < MOST_LISTED_READERS ? readers.concat([reader]) : new Set(readers).add(reader);
}

/** The atom that this one has been merged into, or itself. */
export function find<Found extends Atom>(atom: Found): Found {
  let root: Atom = atom;
  while ((root.kind === 'shape' || root.kind === 'list') && root.mergedInto) root = root.mergedInto;
  return root as Found;
}

export function isBoolean(atom: Atom): boolean {
  return atom === TRUE || atom === FALSE;
}

export function isText(atom: Atom): boolean {
  return atom === STRING || atom.kind === 'tag';
}

/** A record that is not one of the library's special ones. */
export function isPlain(atom: Atom): atom is Shape {
  return atom.kind === 'shape' && !atom.layout.special;
}

export function isPoolable(atom: Atom): atom is Shape {
  return isPlain(atom) && atom.world === 'generic';
}

export function isGeneric(atom: Atom): boolean {
  return atom === POOLED || ((atom.kind === 'shape' || atom.kind === 'list') && atom.world === 'generic');
}

/** A record or list that generic code must convert. A mutable cell is shared as it is. */
export function isTyped(atom: Atom): atom is Shape | List {
  return (atom.kind === 'list' || (atom.kind === 'shape' && atom.layout.special !== 'cell')) && atom.world === 'typed';
}

/** Whether the type has just one value, and that is not a record. */
export function isKnown(type: Type): boolean {
  return type.length === 1 && (type[0].id <= UNSET.id || type[0].kind === 'tag');
}

export function withoutTags(type: Type): Type {
  return type[0]?.kind === 'tag' ? [STRING] : type;
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || (a.length === b.length && a.every((atom, index) => find(atom) === find(b[index])));
}

/** The atoms of `type` that share values with `other`. */
export function overlap(type: Type, other: Type): Type {
  return type === other ? type : type.filter(overlapsWith(other));
}

/** Tests whether an atom shares values with the type. */
export function overlapsWith(type: Type): (atom: Atom) => boolean {
  const atoms = membersOf(type);
  return (atom) =>
    covers(atoms, atom) || (atom === STRING ? type[0]?.kind === 'tag' : atom === POOLED && type.some(isPoolable));
}

export function isWithin(type: Type, other: Type): boolean {
  return type.every(coveredBy(other));
}

/** Tests whether all the values of an atom belong to the type. */
export function coveredBy(type: Type): (atom: Atom) => boolean {
  const atoms = membersOf(type);
  return (atom) => covers(atoms, atom);
}

/** Searching a type this short is quicker than making a set of it. */
export const FEW_ATOMS = 12;

type Members = Pick<ReadonlySet<Atom>, 'has'>;

function membersOf(type: Type): Members {
  const atoms = type.map(find);
  return type.length > FEW_ATOMS ? new Set(atoms) : { has: (atom) => atoms.includes(atom) };
}

function covers(atoms: Members, atom: Atom): boolean {
  return atoms.has(find(atom)) || (atom.kind === 'tag' ? atoms.has(STRING) : isPoolable(atom) && atoms.has(POOLED));
}

/** What `kindOf` gives. */
export function kindName(atom: Atom): string {
  if (isBoolean(atom)) return 'boolean';
  if (atom.kind === 'tag') return 'string';
  if (atom.kind === 'extern') return 'host';
  if (atom === POOLED) return 'record';
  if (atom.kind !== 'shape') return atom.kind;
  const { special } = atom.layout;
  return special === 'dict' || special === 'view' || special === 'host' ? special : 'record';
}

export function describeKind(kind: string): string {
  return kind === 'null' ? kind : kind === 'host' ? 'a host value' : `a ${kind}`;
}

/** As in "a number or null". */
export function describe(type: Type): string {
  const kinds = [...new Set(type.map(kindName))].filter((kind) => kind !== 'unknown');
  return kinds.length > 0 ? kinds.map(describeKind).join(' or ') : 'a value';
}
