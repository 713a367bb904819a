// The TypeScript declarations of a library: NAME.d.mts.

import type { LibraryInterface, MemberSummary, TypeSummary } from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
import { exportStatements, memberVariable } from './exports.ts';
import { docComment, indent, isIdentifierName, nameOrString, quote, variableFor } from './javascript.ts';
import type { Addition } from './target.ts';

export function libraryDeclarations(library: LibraryInterface, addition?: Addition): string {
  const members = library.members?.map(({ summary }) => summary);
  const types = new TypeWriter(members ? members.flatMap(typesOfMember) : [library.type]);
  const sections = members
    ? recordDeclarations(members, types)
    : [`declare const $$value: ${types.write(library.type)};`];
  const all = [
    ...types.aliases(),
    ...sections,
    addition ? `${docComment(addition.doc)}declare const $$addition: ${addition.type};` : '',
    exportStatements(members?.map(({ key }) => key) ?? [], addition?.name),
  ];
  return `${all.filter((section) => section !== '').join('\n\n')}\n`;
}

function recordDeclarations(members: readonly MemberSummary[], types: TypeWriter): string[] {
  const keys = members.map(({ key }) => key);
  const variables = keys.map(memberVariable);
  const declarations = members.map((member, index) => {
    const declared = member.parameters
      ? `function ${variables[index]}${types.signature(member)}`
      : `const ${variables[index]}: ${types.write(member.type)}`;
    return member.key === CALL_KEY ? '' : `${docComment(member.doc)}declare ${declared};`;
  });
  return [...declarations, `declare const $$value: ${types.object(members)};`];
}

function typesOfMember(member: MemberSummary): TypeSummary[] {
  return [...(member.parameters ?? []).map(({ type }) => type), member.type];
}

function partsOf(type: TypeSummary): TypeSummary[] {
  if (type.kind === 'list') return [type.item];
  if (type.kind === 'dict') return [type.key, type.value];
  if (type.kind === 'record') return type.members.flatMap(typesOfMember);
  return type.kind === 'union' ? type.options : [];
}

/** Writes a type in place if it is met once. One that is met again gets an alias, which also closes each cycle. */
class TypeWriter {
  readonly #aliases = new Map<TypeSummary, string>();

  constructor(roots: readonly TypeSummary[]) {
    const seen = new Set<TypeSummary>();
    const counts = new Map<string, number>();
    const visit = (type: TypeSummary): void => {
      const parts = partsOf(type);
      if (parts.length === 0 || this.#aliases.has(type)) return;
      if (seen.has(type)) {
        const base = type.kind === 'record' && isIdentifierName(type.name) ? type.name : 'Type';
        counts.set(base, (counts.get(base) ?? 0) + 1);
        // The suffix keeps it from hiding one of TypeScript's own types.
        this.#aliases.set(type, `${base}$${counts.get(base)}`);
      } else {
        seen.add(type);
        parts.forEach(visit);
      }
    };
    roots.forEach(visit);
  }

  aliases(): string[] {
    return [...this.#aliases].map(([type, alias]) => `type ${alias} = ${this.#spell(type)};`);
  }

  write(type: TypeSummary): string {
    return this.#aliases.get(type) ?? this.#spell(type);
  }

  signature({ parameters = [], type }: MemberSummary): string {
    const written = parameters.map(
      ({ name, optional, type }, index) => `${variableFor(name, index)}${optional ? '?' : ''}: ${this.write(type)}`,
    );
    return `(${written.join(', ')}): ${this.write(type)}`;
  }

  object(members: readonly MemberSummary[]): string {
    if (members.length === 0) return 'object';
    const lines = members.map((member) => {
      // A bare `new(…)` would declare a constructor.
      const key = member.key === CALL_KEY ? '' : member.key === 'new' ? quote('new') : nameOrString(member.key);
      const declared = member.parameters ? key + this.signature(member) : `readonly ${key}: ${this.write(member.type)}`;
      return `${docComment(member.doc)}${declared};`;
    });
    return `{\n${indent(lines.join('\n'))}\n}`;
  }

  #spell(type: TypeSummary): string {
    switch (type.kind) {
      case 'list':
        return `ReadonlyArray<${this.write(type.item)}>`;
      case 'dict':
        return `ReadonlyMap<${this.write(type.key)}, ${this.write(type.value)}>`;
      case 'record':
        return this.object(type.members);
      case 'union':
        return [...new Set(type.options.map((option) => this.write(option)))].join(' | ') || 'never';
      case 'view':
        return 'object';
      default:
        return type.kind;
    }
  }
}
