// Switch lowering for strings: a string that is compared with several constants is first reduced to an integer.
//
//   if op == "add": …                          key = length(op) << 16 | op[0]
//   if op == "push": …                    →    if key == key("add") && op == "add": …
//   if op == "+": …                            if key == key("push") && op == "push": …
//                                              if key == key("+"): …

import { switchKey } from '../../runtime/host/strings.ts';
import { FlowGraph, functionsOf, replaceValues, rewriteBlock } from '../ir/graph.ts';
import { constantOf, type Func, type Instruction, type IrModule, type Value } from '../ir/nodes.ts';

/** Finding the key costs about as much as two comparisons. */
const FEWEST_CASES = 4;
/** Longer strings share a key, so that no length overflows into that of a short one. */
const LONGEST = 0x7fff;

export function switchOnStrings(module: IrModule): number {
  return functionsOf(module).reduce((sum, func) => sum + (func.prefersSize || func.isBulk ? 0 : switchIn(func)), 0);
}

function caseOf({ op, args }: Instruction): { subject: Value; text: string } | undefined {
  if (op.kind !== 'primitive' || op.name !== 'string.equals') return undefined;
  const [subject, constant] = constantOf(args[0]) === undefined ? args : args.toReversed();
  const text = constantOf(constant);
  return typeof text === 'string' && text !== '' && text.length < LONGEST ? { subject, text } : undefined;
}

function switchIn(func: Func): number {
  const graph = new FlowGraph(func);
  /** The comparisons of one subject, by the one among them that comes before all the others. */
  const groups = new Map<Instruction, Instruction[]>();
  const open = new Map<Value, Instruction[]>();
  graph.walkDominators((block) => {
    const opened: Value[] = [];
    for (const instruction of block.instructions) {
      const subject = caseOf(instruction)?.subject;
      if (!subject || open.get(subject)?.push(instruction)) continue;
      const group = [instruction];
      groups.set(instruction, group);
      open.set(subject, group);
      opened.push(subject);
    }
    return () => {
      for (const subject of opened) open.delete(subject);
    };
  });
  const chosen = [...groups.values()].filter((group) => group.length >= FEWEST_CASES);
  if (chosen.length === 0) return 0;

  const keys = new Map<Instruction, Value>();
  const replacements = new Map<Value, Value>();
  for (const block of graph.blocks) {
    rewriteBlock(block, (instruction, builder) => {
      const { subject, text } = caseOf(instruction) ?? {};
      const group = groups.get(instruction) ?? [];
      const key =
        subject && group.length >= FEWEST_CASES
          ? builder.primitive('string.switchKey', subject)
          : keys.get(instruction);
      if (!key || !text) return false;
      for (const member of group) keys.set(member, key);
      const fits = builder.primitive('i32.eq', key, builder.i32(switchKey(text)));
      const compare = (): Value[] => [builder.primitive('string.equals', ...instruction.args)];
      const [answer] = text.length === 1 ? [fits] : builder.choose(fits, ['i32'], compare, () => [builder.i32(0)]);
      replacements.set(instruction.results[0], answer);
      return true;
    });
  }
  replaceValues(new FlowGraph(func).blocks, replacements);
  func.isSimplified = false;
  return chosen.length;
}
