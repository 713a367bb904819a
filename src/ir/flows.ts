// The ways in which a value passes from one block or function to another, and how to change what is passed.

import { remember } from '../support/collections.ts';
import { Builder } from './builder.ts';
import { blocksOf, calleeOf, replaceValues, rewriteBlock } from './graph.ts';
import { type Func, type Instruction, type IrType, newValue, type Terminator, type Value } from './nodes.ts';

/** Something that values are passed into: a parameter, or one of a function's results. */
export interface Port {
  readonly type: IrType;
}

export class Ports {
  private readonly results = new Map<Func, Port[]>();

  resultsOf(func: Func): Port[] {
    return remember(this.results, func, () => func.results.map((type) => ({ type })));
  }

  /** Where each operand goes, if this passes its operands on. */
  receiving(user: Instruction | Terminator, func: Func): readonly Port[] | undefined {
    const callee = calleeOf(user);
    if (callee || 'op' in user) return callee?.entry.parameters;
    return user.kind === 'jump' ? user.target.parameters : user.kind === 'return' ? this.resultsOf(func) : undefined;
  }

  /** What gets the results of a call. They must have the types of the callee's results. */
  gettingResults(user: Instruction | Terminator, func: Func): readonly Port[] {
    if ('op' in user) return user.op.kind === 'call' ? user.results : [];
    return user.kind === 'try' ? user.done.parameters : user.kind === 'tailCall' ? this.resultsOf(func) : [];
  }

  /** Whether any port that the function has, or passes something to, passes the test. */
  someIn(func: Func, holds: (port: Port) => boolean): boolean {
    if (func.entry.parameters.some(holds) || this.resultsOf(func).some(holds)) return true;
    for (const { parameters, instructions, terminator } of blocksOf(func)) {
      if (parameters.some(holds)) return true;
      for (const { op, results } of instructions)
        if (op.kind === 'call' && (op.callee.entry.parameters.some(holds) || results.some(holds))) return true;
      if (calleeOf(terminator)?.entry.parameters.some(holds)) return true;
    }
    return false;
  }
}

/** Passes a value as other values: a struct as its fields, or a whole number as an integer. */
export interface Recoding {
  readonly types: readonly IrType[];
  encode(builder: Builder, value: Value): Value[];
  decode(builder: Builder, parts: Value[]): Value;
}

/** The ports that get a call's results must be recoded as the callee's results are. Gives the functions that changed. */
export function recodePorts(
  functions: readonly Func[],
  ports: Ports,
  recodingOf: (port: Port) => Recoding | undefined,
): Func[] {
  const isRecoded = (port: Port): boolean => recodingOf(port) !== undefined;
  const changed = functions.filter((func) => ports.someIn(func, isRecoded));
  const finishing: (() => void)[] = [];
  for (const func of changed) {
    func.isSimplified = false;
    const replacements = new Map<Value, Value>();
    const receive = (values: readonly Value[]): { parts: Value[]; decode(builder: Builder): void } => {
      const groups = values.map((value) => recodingOf(value)?.types.map(newValue) ?? [value]);
      const decode = (builder: Builder): void => {
        values.forEach((value, index) => {
          const decoded = recodingOf(value)?.decode(builder, groups[index]);
          if (decoded) replacements.set(value, decoded);
        });
      };
      return { parts: groups.flat(), decode };
    };
    const send = (user: Instruction | Terminator, builder: Builder): void => {
      const targets = ports.receiving(user, func);
      if (!targets) return;
      user.args = user.args.flatMap(
        (arg, index) => recodingOf(targets[index])?.encode(builder, replacements.get(arg) ?? arg) ?? [arg],
      );
    };

    const blocks = blocksOf(func);
    for (const block of blocks) {
      const { parts, decode } = receive(block.parameters);
      finishing.push(() => Object.assign(block, { parameters: parts }));
      const rest = block.instructions;
      block.instructions = [];
      decode(new Builder(block));
      block.instructions = [...block.instructions, ...rest];
      const end = rewriteBlock(block, (instruction, builder) => {
        if (instruction.op.kind !== 'call') return false;
        send(instruction, builder);
        const received = receive(instruction.results);
        instruction.results = received.parts;
        for (const result of builder.add(instruction)) result.definition = instruction;
        received.decode(builder);
        return true;
      });
      send(block.terminator, end);
    }
    replaceValues(blocks, replacements);
    const results = ports.resultsOf(func).flatMap((port) => recodingOf(port)?.types ?? [port.type]);
    finishing.push(() => Object.assign(func, { results }));
  }
  for (const finish of finishing) finish();
  return changed;
}
