// Works with the codes of characters, so that a scanner's `text.at(i) == "("` makes no string.

import type { Builder } from '../ir/builder.ts';
import { constantOf, numberOf, operandsOf, type Value } from '../ir/nodes.ts';

const LAST_UNIT = 0xffff;

const unitIn = (value: Value): Value | undefined => operandsOf(value, 'string.fromCharCode')?.[0];
const pointIn = (value: Value): Value | undefined => operandsOf(value, 'string.fromCodePoint')?.[0];

function isUnit(value: Value): boolean {
  const constant = constantOf(value);
  return unitIn(value) !== undefined || (typeof constant === 'string' && constant.length === 1);
}

export function foldCharacters(name: string, args: readonly Value[], builder: Builder): Value | undefined {
  const [a, b] = args;
  const codeOf = (value: Value): Value =>
    unitIn(value) ?? pointIn(value) ?? builder.i32(String(constantOf(value)).charCodeAt(0));
  const isPair = (point: Value): Value => builder.primitive('i32.gt_s', point, builder.i32(LAST_UNIT));
  const firstUnit = (value: Value): Value => {
    const point = pointIn(value);
    if (!point) return codeOf(value);
    const lead = builder.primitive(
      'i32.add',
      builder.primitive('i32.shr_u', point, builder.i32(10)),
      builder.i32(0xd7c0),
    );
    return builder.select(isPair(point), lead, point);
  };
  const isCharacter = (value: Value): boolean => isUnit(value) || pointIn(value) !== undefined;

  switch (name) {
    case 'string.length': {
      const [point, [, start, end] = []] = [pointIn(a), operandsOf(a, 'string.substring')];
      // The mask tells the range analysis that a length is not negative.
      if (start)
        return builder.primitive('i32.and', builder.primitive('i32.sub', end, start), builder.i32(2 ** 31 - 1));
      return point ? builder.primitive('i32.add', isPair(point), builder.i32(1)) : unitIn(a) && builder.i32(1);
    }
    case 'string.charCodeAt':
      return numberOf(b) === 0 && isCharacter(a) && constantOf(a) === undefined ? firstUnit(a) : undefined;
    case 'string.solePoint':
      return unitIn(a) ?? pointIn(a);
    case 'string.equals': {
      // The other side is often the same in each turn of a loop.
      const codes = args.some((each) => unitIn(each) ?? pointIn(each))
        ? args.map((each) => (isCharacter(each) ? codeOf(each) : builder.primitive('string.solePoint', each)))
        : undefined;
      return codes && builder.primitive('i32.eq', ...codes);
    }
    case 'string.compare': {
      // Only the sign is ever used. A pair comes just after its first unit.
      if (!args.every(isCharacter) || !args.some(isUnit)) return undefined;
      const rank = (value: Value): Value => {
        const point = pointIn(value);
        const doubled = builder.primitive('i32.shl', firstUnit(value), builder.i32(1));
        return point ? builder.primitive('i32.add', doubled, isPair(point)) : doubled;
      };
      return builder.primitive('i32.sub', ...args.map(args.every(isUnit) ? codeOf : rank));
    }
    default:
      return undefined;
  }
}
