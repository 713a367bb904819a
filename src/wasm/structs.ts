// Emits the types of structs, and their instructions. One with too many fields keeps the last ones in another.

import { newStruct, type Struct, type StructField } from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';
import { type Code, opWith, unsigned, vector } from './binary/code.ts';
import { TYPE_CODES } from './binary/opcodes.ts';
import type { Declarations } from './declarations.ts';
import { MOST_FIELDS } from './limits.ts';

/** The index of the field that refers to the overflow. */
const LINK = MOST_FIELDS - 1;

export class Structs {
  private readonly declarations: Declarations;
  private readonly overflows = new Map<Struct, Struct>();

  constructor(declarations: Declarations) {
    this.declarations = declarations;
  }

  definition(struct: Struct): Code {
    const overflow = this.overflowOf(struct);
    const fields: StructField[] = overflow
      ? [...struct.fields.slice(0, LINK), { name: 'overflow', type: overflow.ref }]
      : struct.fields;
    const storage = ({ type, mutable }: StructField): Code => [this.declarations.type(type), mutable ? 1 : 0];
    return [TYPE_CODES.struct, vector(fields.map(storage))];
  }

  make(struct: Struct, values: readonly Code[]): Code {
    const overflow = this.overflowOf(struct);
    const fields = overflow ? [values.slice(0, LINK), this.make(overflow, values.slice(LINK))] : values;
    return opWith('struct.new', this.declarations.heap(struct), fields);
  }

  access(name: 'get' | 'set', struct: Struct, index: number, [target, ...value]: readonly Code[]): Code {
    const overflow = index >= LINK ? this.overflowOf(struct) : undefined;
    const type = this.declarations.heap(struct);
    if (!overflow) return opWith(`struct.${name}`, [type, unsigned(index)], target, value);
    return this.access(name, overflow, index - LINK, [opWith('struct.get', [type, unsigned(LINK)], target), value]);
  }

  private overflowOf(struct: Struct): Struct | undefined {
    if (struct.fields.length <= MOST_FIELDS) return undefined;
    return remember(this.overflows, struct, () => newStruct(struct.name, struct.fields.slice(LINK)));
  }
}
