// Lowers the operations that work out one value without branching on the program's behalf.

import type { ListOperation, Value } from '../ir/nodes.ts';
import { hostSignature } from '../ir/signatures.ts';
import { hostFunction } from '../model/host-functions.ts';
import { groupBy, required } from '../support/collections.ts';
import { BOOLEAN, EXTERN, FALSE, find, isBoolean, NUMBER, TRUE, type Type, withoutTags } from '../types/atoms.ts';
import type { Operand, Operation } from '../types/typed-tree.ts';
import { isByteOperation, lowerByteOperation } from './bytes.ts';
import { present, type Slot } from './conversions.ts';
import type { FunctionLowering } from './function.ts';
import { fromIndex, lowerPrimitive, toIndex } from './primitives.ts';
import type { Representation } from './representations.ts';

type OperationOf<Kind> = Extract<Operation, { kind: Kind }>;

export function lowerData(lowering: FunctionLowering, operation: Operation, to: Representation): Slot {
  const { builder, module } = lowering;
  const { representations } = module;
  switch (operation.kind) {
    case 'number':
      return builder.constant(operation.value, 'f64');
    case 'text':
      return builder.constant(operation.value, 'extern');
    case 'site':
      return fromIndex(builder, lowering.site(operation.span));
    case 'table':
      return to.type && lowerTable(lowering, operation, to);
    case 'make': {
      const { slots } = find(operation.shape);
      if (!to.type) return undefined;
      const values = operation.values.flatMap(
        (value, index) => lowering.use(value, lowering.represent(slots[index].type)) ?? [],
      );
      return builder.make(representations.struct(operation.shape), values);
    }
    case 'slot': {
      const { shape, target } = operation;
      if (!to.type) return undefined;
      const index = required(representations.fieldIndex(shape, operation.index), 'field');
      return builder.get(representations.struct(shape), index, lowering.useAs(target, [shape]));
    }
    case 'writeCell': {
      const { shape, target } = operation;
      const value = lowering.use(operation.value, lowering.represent(find(shape).slots[0].type));
      if (value) builder.set(representations.struct(shape), 0, lowering.useAs(target, [shape]), value);
      return undefined;
    }
    case 'readGlobal':
      return lowering.readGlobal(operation.storage);
    case 'writeGlobal':
      lowering.writeGlobal(
        operation.storage,
        lowering.use(operation.value, lowering.represent(operation.storage.cell.type)),
      );
      return undefined;
    case 'host': {
      const { name } = operation;
      const { parameters, result } = hostFunction(name);
      const values = operation.arguments.map((operand, index) => {
        const value = parameters[index] === 'boolean' ? lowering.useAs(operand, BOOLEAN) : scalar(lowering, operand);
        return parameters[index] === 'index' ? toIndex(builder, value) : value;
      });
      const [value] = builder.emit({ kind: 'host', name }, values, hostSignature(name).results);
      return result === 'index' ? fromIndex(builder, value) : value;
    }
    case 'hold': {
      const uniform = representations.uniform(operation.channel.type);
      return builder.primitive('extern.convert_any', required(lowering.use(operation.value, uniform), 'held value'));
    }
    case 'held': {
      const value = builder.primitive('any.convert_extern', lowering.useAs(operation.value, [EXTERN]));
      return module.conversions.narrow(builder, value, representations.uniform(operation.channel.type), to);
    }
    case 'primitive':
      return primitive(lowering, operation, to);
    case 'list':
      return lowerList(lowering, operation, to);
    default:
      throw new Error(`cannot lower ${operation.kind} as data`);
  }
}

function scalar(lowering: FunctionLowering, operand: Operand): Value {
  return lowering.useAs(operand, operand.type.every(isBoolean) ? BOOLEAN : withoutTags(operand.type));
}

function primitive(
  lowering: FunctionLowering,
  { name, arguments: operands }: OperationOf<'primitive'>,
  to: Representation,
): Slot {
  const { builder, module } = lowering;
  const [first] = operands;
  if (name === 'widen') return lowering.use(first, to);
  if (isByteOperation(name))
    return lowerByteOperation(
      builder,
      name,
      module.representations.bytes,
      operands.map((each) => scalar(lowering, each)),
    );
  return lowerPrimitive(
    builder,
    name,
    operands.map((operand) =>
      name.startsWith('tag ') ? lowering.useAs(operand, operand.type) : scalar(lowering, operand),
    ),
  );
}

function lowerTable(lowering: FunctionLowering, { subject, rows }: OperationOf<'table'>, to: Representation): Value {
  const { builder, module } = lowering;
  const groups = [...groupBy(rows, ([, result]) => result)].map(([result, group]) => ({
    result,
    atoms: [...new Set(group.flatMap(([atoms]) => atoms.map(find)))],
  }));
  const atomsOf = (chosen: typeof groups): Type => chosen.flatMap(({ atoms }) => atoms);
  if (to.atoms.every(isBoolean)) {
    const [yes, no] = [TRUE, FALSE].map((truth) => atomsOf(groups.filter(({ result }) => result === truth)));
    return lowering.test(subject, yes, no);
  }
  const values = groups.map(({ result }) =>
    required(module.conversions.widen(builder, undefined, lowering.represent([result]), to), 'row'),
  );
  return values.reduceRight((otherwise, value, index) =>
    builder.select(lowering.test(subject, groups[index].atoms, atomsOf(groups.slice(index + 1))), value, otherwise),
  );
}

/** How many operands after the list are numbers. */
const INDEX_COUNTS: Readonly<Record<string, number>> = {
  withCapacity: 1,
  filled: 1,
  blank: 1,
  put: 1,
  at: 1,
  set: 1,
  slice: 2,
};

function lowerList(
  lowering: FunctionLowering,
  { name, list: atom, arguments: operands }: OperationOf<'list'>,
  to: Representation,
): Slot {
  const { builder } = lowering;
  const { representations } = lowering.module;
  const list = representations.list(atom);
  const item = representations.itemOf(atom);
  const start = ['of', 'withCapacity', 'filled', 'blank'].includes(name) ? 0 : 1;
  const values = operands.flatMap((operand, index) => {
    if (index < start) return [lowering.useAs(operand, [atom])];
    if (index < start + (INDEX_COUNTS[name] ?? 0)) return [toIndex(builder, lowering.useAs(operand, [NUMBER]))];
    return present(lowering.use(operand, item));
  });
  const op = { kind: 'list', name: name as ListOperation, list } as const;
  if (name === 'length') return fromIndex(builder, builder.value(op, values, 'i32'));
  return to.type && builder.value(op, values, to.type);
}
