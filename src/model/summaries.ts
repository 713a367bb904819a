// Walks the summaries of types.

import type { MemberSummary, TypeSummary } from './compiled-module.ts';

export function typesOfMember(member: MemberSummary): TypeSummary[] {
  const { overloads = [], typeParameters = [], parameters = [], type } = member;
  const own = [...typeParameters.map(({ bound }) => bound), ...parameters.map((parameter) => parameter.type), type];
  return [...overloads.flatMap(typesOfMember), ...own];
}

export function partsOf(type: TypeSummary): TypeSummary[] {
  switch (type.kind) {
    case 'list':
      return [type.item];
    case 'dict':
      return [type.key, type.value];
    case 'promise':
      return [type.value];
    case 'record':
      return type.members.flatMap(typesOfMember);
    case 'updated':
      return [type.base, ...type.members.flatMap(typesOfMember)];
    case 'union':
      return type.options;
    default:
      return [];
  }
}
