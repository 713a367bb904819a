// Keeps a string that a scanner builds a character at a time as a run of the scanned text, until it is needed.
//
//   loop(i, word):                             loop(i, before, from, to):
//     if ends: use word                   →      if ends: use before + text.slice(from, to)
//     loop(i + 1, word + text.at(i))             loop(i + 1, before, from, to + 1)        # if i == to

import type { Builder } from '../../ir/builder.ts';
import { functionsOf, rewriteBlock, type Use, usersAfter, usesIn, valuesDefinedIn } from '../../ir/graph.ts';
import { type Loop, loopOf } from '../../ir/loops.ts';
import {
  type Block,
  type Instruction,
  type IrModule,
  newValue,
  operandsOf,
  type Terminator,
  type Value,
} from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';

/** One string as it goes round the loop, and the instructions that add a character of `text` to it. */
interface Accumulator {
  readonly text: Value;
  readonly versions: ReadonlySet<Value>;
  readonly appends: ReadonlySet<Instruction | Terminator>;
}

export function keepRuns(module: IrModule): number {
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    const strings = func.prefersSize
      ? []
      : (loopOf(func)?.head.parameters.filter(({ type }) => type === 'extern') ?? []);
    for (const parameter of strings) {
      const loop = loopOf(func) as Loop;
      const accumulator = accumulatorOf(loop, parameter);
      if (!accumulator) continue;
      rewrite(loop, accumulator);
      func.isSimplified = false;
      rewrites++;
    }
  }
  return rewrites;
}

/** The text and the index that a character was read from. */
function originOf(character: Value): Value[] | undefined {
  return operandsOf(operandsOf(character, 'string.fromCharCode')?.[0] ?? character, 'string.charCodeAt');
}

function accumulatorOf({ graph, head, blocks }: Loop, parameter: Value): Accumulator | undefined {
  const uses = usesIn(graph.blocks);
  const varying = new Set([...blocks].flatMap(valuesDefinedIn));
  const versions = new Set([parameter]);
  const appends = new Set<Instruction | Terminator>();
  const readings: [Value, Use][] = [];
  let text: Value | undefined;
  for (const version of versions) {
    for (const use of uses.get(version) ?? []) {
      const { user } = use;
      const [first, second] = ('op' in user && user.results[0] && operandsOf(user.results[0], 'string.concat')) || [];
      const [source] = (first === version && originOf(second)) || [];
      if ('op' in user && source && !varying.has(source) && source === (text ?? source)) {
        text = source;
        appends.add(user);
        versions.add(user.results[0]);
      } else if (!('op' in user) && user.kind === 'jump') {
        for (const [index, arg] of user.args.entries())
          if (arg === version) versions.add(user.target.parameters[index]);
      } else readings.push([version, use]);
    }
  }
  // To put together a string that then goes on growing would copy it again and again.
  const goesOn = ([version, { user }]: [Value, Use]): boolean =>
    usersAfter(graph.blocks, user, version).some(
      (later) => later.args.includes(version) && (appends.has(later) || (!('op' in later) && later.kind === 'jump')),
    );
  const isAlone = head.parameters.every((other) => other === parameter || !versions.has(other));
  return text && isAlone && !readings.some(goesOn) ? { text, versions, appends } : undefined;
}

function rewrite({ graph }: Loop, { text, versions, appends }: Accumulator): void {
  const parts = new Map<Value, Value[]>();
  for (const block of graph.blocks)
    for (const parameter of block.parameters)
      if (versions.has(parameter)) parts.set(parameter, [newValue('extern'), newValue('i32'), newValue('i32')]);
  const whole = (builder: Builder, [before, from, to]: readonly Value[]): Value =>
    builder.choose(
      builder.primitive('i32.eq', from, to),
      ['extern'],
      () => [before],
      () => [builder.primitive('string.concat', before, builder.primitive('string.substring', text, from, to))],
    )[0];
  const dominators = new Map(graph.blocks.map((block) => [block, graph.dominatorOf(block)]));
  /** The strings that have been put together by the end of each block. */
  const wholes = new Map<Block | undefined, Map<Value, Value>>();

  for (const block of graph.blocks) {
    const known = new Map(wholes.get(dominators.get(block)));
    wholes.set(block, known);
    const read = (user: Instruction | Terminator, builder: Builder): void => {
      user.args = user.args.map((arg) =>
        versions.has(arg) ? remember(known, arg, () => whole(builder, parts.get(arg) as Value[])) : arg,
      );
    };
    const { terminator } = block;
    const end = rewriteBlock(block, (instruction, builder) => {
      if (!appends.has(instruction)) {
        read(instruction, builder);
        return false;
      }
      const run = parts.get(instruction.args[0]) as Value[];
      const index = (originOf(instruction.args[1]) as Value[])[1];
      const follows = builder.primitive('i32.eq', index, run[2]);
      const start = builder.choose(
        follows,
        ['extern', 'i32'],
        () => run.slice(0, 2),
        () => [whole(builder, run), index],
      );
      parts.set(instruction.results[0], [...start, builder.primitive('i32.add', index, builder.i32(1))]);
      return true;
    });
    if (terminator.kind === 'jump') {
      const { parameters } = terminator.target;
      terminator.args = terminator.args.flatMap(
        (arg, index) => parts.get(arg) ?? (versions.has(parameters[index]) ? [arg, end.i32(0), end.i32(0)] : [arg]),
      );
    } else {
      read(terminator, end);
      end.block.terminator = terminator;
    }
  }
  for (const block of graph.blocks)
    block.parameters = block.parameters.flatMap((parameter) => parts.get(parameter) ?? parameter);
}
