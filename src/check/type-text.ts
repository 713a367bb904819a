// Inferred types as text for people.

import type { MemberSummary, TypeSummary } from '../model/compiled-module.ts';
import { partsOf } from '../model/summaries.ts';
import { CALL_KEY } from '../source/ast.ts';
import { type Atom, FALSE, find, kindName, type Shape, TRUE, type Type, UNSET } from '../types/atoms.ts';
import { visibleMembers } from '../types/layouts.ts';
import { dictItems, fieldType } from '../types/shapes.ts';
import type { Instance } from '../types/typed-tree.ts';

const DEEPEST = 3;
const MOST_PARTS = 12;

function listed(parts: readonly string[], separator: string): string {
  return [...parts.slice(0, MOST_PARTS), ...(parts.length > MOST_PARTS ? ['…'] : [])].join(separator);
}

/** `around` holds the records and lists that this type is a part of. */
export function typeText(type: Type, around: readonly Atom[] = []): string {
  const atoms = [...new Set(type.map(find))].filter((atom) => atom !== UNSET);
  if (atoms.some(({ kind }) => kind === 'unknown')) return 'any';
  const isBoolean = (atom: Atom): boolean =>
    (atom === TRUE || atom === FALSE) && (around.length === 0 || (atoms.includes(TRUE) && atoms.includes(FALSE)));
  const texts = atoms.slice(0, MOST_PARTS + 2).map((atom) => (isBoolean(atom) ? 'boolean' : atomText(atom, around)));
  return texts.length === 0 ? 'nothing' : listed([...new Set(texts)], ' | ');
}

function atomText(atom: Atom, around: readonly Atom[]): string {
  if (atom.kind === 'tag') return JSON.stringify(atom.text);
  if (atom.kind !== 'list' && atom.kind !== 'shape') return atom.kind === 'extern' ? 'host' : atom.kind;
  const isCut = around.includes(atom) || around.length >= DEEPEST;
  const inner = (type: Type): string => (isCut ? '…' : typeText(type, [...around, atom]));
  if (atom.kind === 'list') return `[${atom.item.type.length === 0 ? '' : inner(atom.item.type)}]`;
  const { special, name } = atom.layout;
  if (special === 'dict') return `Dict{${inner(dictItems(atom, '_keys'))} = ${inner(dictItems(atom, '_values'))}}`;
  if (special) return kindName(atom);
  return `${name}{${isCut ? '…' : membersText(atom, inner)}}`;
}

function membersText(shape: Shape, inner: (type: Type) => string): string {
  const parts = visibleMembers(shape.layout).map(([key, member], index) => {
    if (index > MOST_PARTS || member.kind === 'constant') return key;
    if (member.kind === 'data') return member.late ? key : `${key}: ${inner(fieldType(shape, key))}`;
    const parameters =
      member.kind === 'method' ? member.method.parameters.map(({ variable }) => variable.name).join(', ') : '…';
    return `${key === CALL_KEY ? '' : key}(${parameters})`;
  });
  return listed(parts, ', ');
}

export function signatureText({ method, parameters, result }: Instance): string {
  const types = parameters.slice(method.receiver ? 1 : 0);
  const written = method.parameters.map(({ variable }, index) => `${variable.name}: ${typeText(types[index].type)}`);
  return `${method.name === CALL_KEY ? '' : method.name}(${written.join(', ')}): ${typeText(result.type)}`;
}

/** `around` holds the types that this one is a part of, and `bounds` what stands for each type parameter. */
export function summaryText(
  type: TypeSummary,
  around: readonly TypeSummary[] = [],
  bounds: Bounds = new Map(),
): string {
  if (around.includes(type) || (around.length >= DEEPEST && partsOf(type).length > 0)) return '…';
  const inner = (part: TypeSummary): string => summaryText(part, [...around, type], bounds);
  switch (type.kind) {
    case 'unknown':
      return 'any';
    case 'object':
      return 'record';
    case 'literal':
      return JSON.stringify(type.text);
    case 'parameter':
      return summaryText(bounds.get(type.name) ?? { kind: 'unknown' }, around, bounds);
    case 'updated':
      return summaryText(type.base, around, bounds);
    case 'list':
      return `[${inner(type.item)}]`;
    case 'dict':
      return `Dict{${inner(type.key)} = ${inner(type.value)}}`;
    case 'promise':
      return `promise of ${inner(type.value)}`;
    case 'union':
      return (
        listed([...new Set(type.options.map((option) => summaryText(option, around, bounds)))], ' | ') || 'nothing'
      );
    case 'record':
      return `${type.name}{${listed(
        type.members.map((member) => memberText(member, [...around, type], bounds)),
        ', ',
      )}}`;
    default:
      return type.kind;
  }
}

type Bounds = ReadonlyMap<string, TypeSummary>;

export function memberText(
  member: MemberSummary,
  around: readonly TypeSummary[] = [],
  outer: Bounds = new Map(),
): string {
  const { key, optional, typeParameters = [], parameters, type } = member;
  const bounds = new Map([...outer, ...typeParameters.map(({ name, bound }) => [name, bound] as const)]);
  const text = (part: TypeSummary): string => summaryText(part, around, bounds);
  if (!parameters) return `${key}${optional ? '?' : ''}: ${text(type)}`;
  if (around.length > 0 && key !== CALL_KEY) return `${key}(${parameters.map(({ name }) => name).join(', ')})`;
  const written = parameters.map((parameter) => `${parameter.name}: ${text(parameter.type)}`);
  return `${key === CALL_KEY ? '' : key}(${written.join(', ')}): ${text(type)}`;
}
