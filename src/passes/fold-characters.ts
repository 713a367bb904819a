// Works with the codes of one-character strings, so that a scanner's `text.at(i) == "("` makes no string.

import type { Builder } from '../ir/builder.ts';
import { constantOf, numberOf, operandsOf, type Value } from '../ir/nodes.ts';

export function foldCharacters(name: string, args: readonly Value[], builder: Builder): Value | undefined {
  const [a, b] = args;
  const codeIn = (value: Value): Value | undefined => operandsOf(value, 'string.fromCharCode')?.[0];
  const isCharacter = (value: Value): boolean => {
    const constant = constantOf(value);
    return codeIn(value) !== undefined || (typeof constant === 'string' && constant.length === 1);
  };
  const codeOf = (value: Value): Value => codeIn(value) ?? builder.i32(String(constantOf(value)).charCodeAt(0));

  switch (name) {
    case 'string.length':
      return codeIn(a) && builder.i32(1);
    case 'string.charCodeAt':
      return numberOf(b) === 0 ? codeIn(a) : undefined;
    case 'string.equals':
    case 'string.compare':
      // Only the sign of a comparison is ever used.
      return args.every(isCharacter)
        ? builder.primitive(name === 'string.equals' ? 'i32.eq' : 'i32.sub', codeOf(a), codeOf(b))
        : undefined;
    default:
      return undefined;
  }
}
