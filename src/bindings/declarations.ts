// The TypeScript declarations of a library: NAME.d.mts.

import type { LibraryInterface, MemberSummary, TypeSummary } from '../model/compiled-module.ts';
import { partsOf, typesOfMember } from '../model/summaries.ts';
import { CALL_KEY } from '../source/ast.ts';
import { postorder } from '../support/graphs.ts';
import { exportStatements, memberVariable } from './exports.ts';
import { docComment, indent, isIdentifierName, nameOrString, quote, variableFor } from './javascript.ts';
import type { Addition } from './target.ts';

export function libraryDeclarations(library: LibraryInterface, addition?: Addition): string {
  const members = library.members?.map(({ summary }) => summary);
  const types = new TypeWriter(members ? members.flatMap(typesOfMember) : [library.type]);
  const sections = members
    ? recordDeclarations(members, types)
    : [`declare const $$value: ${types.write(library.type)};`];
  const aliases = types.aliases();
  const all = [
    ...types.helpers,
    ...aliases,
    ...sections,
    addition ? `${docComment(addition.doc)}declare const $$addition: ${addition.type};` : '',
    exportStatements(members?.map(({ key }) => key) ?? [], addition?.name),
  ];
  return `${all.filter((section) => section !== '').join('\n\n')}\n`;
}

function recordDeclarations(members: readonly MemberSummary[], types: TypeWriter): string[] {
  const keys = members.map(({ key }) => key);
  const variables = keys.map(memberVariable);
  const declarations = members.map((whole, index) => {
    const lines = withOverloads(whole).map((member) => {
      const declared = member.parameters
        ? `function ${variables[index]}${types.signature(member)}`
        : `const ${variables[index]}: ${types.write(member.type)}`;
      return `${docComment(member.doc)}declare ${declared};`;
    });
    return whole.key === CALL_KEY ? '' : lines.join('\n');
  });
  return [...declarations, `declare const $$value: ${types.object(members)};`];
}

function withOverloads(member: MemberSummary): MemberSummary[] {
  return [...(member.overloads ?? []).map((overload) => ({ ...overload, doc: member.doc })), member];
}

function typeParametersIn(type: TypeSummary): string[] {
  return postorder([type], partsOf).flatMap((part) => (part.kind === 'parameter' ? [part.name] : []));
}

/** Without this, TypeScript refuses an object literal that has more fields than it needs. */
const HAVING = 'type Having<Fields> = Fields | (Fields & { readonly [key: string]: unknown });';
const NUMBERS = 'type Numbers = ReadonlyArray<number> | (ArrayBufferView & ArrayLike<number>);';

/** Writes a type in place if it is met once. One that is met again gets an alias, which also closes each cycle. */
class TypeWriter {
  /** The declarations that the types written so far rely on. */
  readonly helpers = new Set<string>();
  readonly #aliases = new Map<TypeSummary, string>();
  /** TypeScript infers nothing from a bound, so one that names other type parameters is repeated at its first use. */
  readonly #unsaidBounds = new Map<string, TypeSummary>();

  constructor(roots: readonly TypeSummary[]) {
    const seen = new Set<TypeSummary>();
    const counts = new Map<string, number>();
    const visit = (type: TypeSummary): void => {
      const parts = partsOf(type);
      if (parts.length === 0 || this.#aliases.has(type)) return;
      if (seen.has(type) && type.kind !== 'union') {
        const base = type.kind === 'record' && isIdentifierName(type.name) ? type.name : 'Type';
        counts.set(base, (counts.get(base) ?? 0) + 1);
        // The suffix keeps it from hiding one of TypeScript's own types.
        const free = typeParametersIn(type);
        this.#aliases.set(type, `${base}$${counts.get(base)}${free.length > 0 ? `<${free.join(', ')}>` : ''}`);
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

  signature({ typeParameters = [], parameters = [], type }: MemberSummary): string {
    const variables = typeParameters.map(({ name, bound }) =>
      bound.kind === 'unknown' ? name : `${name} extends ${this.write(bound)}`,
    );
    for (const { name, bound } of typeParameters)
      if (typeParametersIn(bound).length > 0) this.#unsaidBounds.set(name, bound);
    const written = parameters.map(
      ({ name, optional, type }, index) => `${variableFor(name, index)}${optional ? '?' : ''}: ${this.write(type)}`,
    );
    for (const { name } of typeParameters) this.#unsaidBounds.delete(name);
    return `${variables.length > 0 ? `<${variables.join(', ')}>` : ''}(${written.join(', ')}): ${this.write(type)}`;
  }

  object(members: readonly MemberSummary[]): string {
    if (members.length === 0) return 'object';
    const lines = members.flatMap(withOverloads).map((member) => {
      // A bare `new(…)` would declare a constructor.
      const key = member.key === CALL_KEY ? '' : member.key === 'new' ? quote('new') : nameOrString(member.key);
      const declared = member.parameters
        ? key + this.signature(member)
        : `readonly ${key}${member.optional ? '?' : ''}: ${this.write(member.type)}`;
      return `${docComment(member.doc)}${declared};`;
    });
    return `{\n${indent(lines.join('\n'))}\n}`;
  }

  #using(helper: string, type: string): string {
    this.helpers.add(helper);
    return type;
  }

  #spell(type: TypeSummary): string {
    switch (type.kind) {
      case 'literal':
        return typeof type.text === 'string' ? quote(type.text) : String(type.text);
      case 'parameter': {
        const bound = this.#unsaidBounds.get(type.name);
        this.#unsaidBounds.delete(type.name);
        return bound ? `(${type.name} & ${this.write(bound)})` : type.name;
      }
      case 'bytes':
        return 'Uint8Array';
      case 'promise':
        return `Promise<${this.write(type.value)}>`;
      case 'updated': {
        const base = type.base.kind === 'parameter' ? type.base.name : this.write(type.base);
        const fields = type.members.map(
          ({ key, type: given }) =>
            `readonly ${nameOrString(key)}: ${base}[${quote(key)} & keyof ${base}] | ${this.write(given)}`,
        );
        return `(Omit<${base}, ${type.members.map(({ key }) => quote(key)).join(' | ')}> & { ${fields.join('; ')} })`;
      }
      case 'list':
        if (type.isDemand && type.item.kind === 'number') return this.#using(NUMBERS, 'Numbers');
        if (type.isDemand && type.item.kind === 'unknown')
          return `ReadonlyArray<unknown> | ${this.#using(NUMBERS, 'Numbers')}`;
        return `ReadonlyArray<${this.write(type.item)}>`;
      case 'dict':
        return `ReadonlyMap<${this.write(type.key)}, ${this.write(type.value)}>`;
      case 'record':
        return type.isDemand ? this.#using(HAVING, `Having<${this.object(type.members)}>`) : this.object(type.members);
      case 'union':
        return [...new Set(type.options.map((option) => this.write(option)))].join(' | ') || 'never';
      case 'view':
        return 'object';
      default:
        return type.kind;
    }
  }
}
