// Answers questions about a list from how it was made, so that `xs.next.item` makes no list and keeps none alive.

import type { Builder } from '../ir/builder.ts';
import { type Instruction, numberOf, type Op, type Value } from '../ir/nodes.ts';

export function foldList(
  { args, results }: Instruction,
  op: Extract<Op, { kind: 'list' }>,
  builder: Builder,
): Value[] | undefined {
  const source = args[0]?.definition;
  if (source?.op.kind !== 'list' || source.op.list !== op.list) return undefined;
  const [original, start, end] = source.args;
  const again = (operands: Value[]): Value[] =>
    builder.emit(
      op,
      operands,
      results.map(({ type }) => type),
    );
  const shifted = (): Value[] => args.slice(1).map((index) => builder.primitive('i32.add', start, index));
  const { width } = op.list;

  switch (`${op.name} of ${source.op.name}`) {
    case 'length of of':
      return [builder.i32(source.args.length / width)];
    case 'length of filled':
    case 'length of blank':
      return [original];
    case 'length of set':
    case 'length of own':
      return again([original]);
    case 'length of slice':
      // The mask tells the range analysis that a length is not negative.
      return [builder.primitive('i32.and', builder.primitive('i32.sub', end, start), builder.i32(2 ** 31 - 1))];
    case 'at of slice':
    case 'slice of slice':
      return again([original, ...shifted()]);
    case 'at of set':
      return args[1] === start ? source.args.slice(2) : undefined;
    case 'at of of': {
      const index = numberOf(args[1]) ?? -1;
      return index >= 0 && index * width < source.args.length
        ? source.args.slice(index * width, (index + 1) * width)
        : undefined;
    }
    default:
      return undefined;
  }
}
