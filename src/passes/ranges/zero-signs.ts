// Finds the numbers for which -0 can be told from 0, so that all the others may be integers, which have one zero.
//
// The sign of a zero shows in a division by it, and outside the module. From there the analysis goes backwards.

import type { Ports } from '../../ir/flows.ts';
import { calleeOf, usersOf } from '../../ir/graph.ts';
import type { Func, Instruction, IrModule, Value } from '../../ir/nodes.ts';
import { remember } from '../../support/collections.ts';
import { postorder } from '../../support/graphs.ts';
import { type Place, placeOf, type Ranges } from './analysis.ts';
import type { Range } from './range.ts';

/** These write both zeros alike. */
const BLIND_HOST_FUNCTIONS = ['numberText', 'jsonNumber', 'writeJsonNumber', 'fixedText'];

/** The same ranges, without the -0 of each number whose sign nothing can see. */
export function ignoreUnseenSigns(module: IrModule, functions: readonly Func[], ports: Ports, ranges: Ranges): Ranges {
  const seen = placesWithSeenSign(module, functions, ports, ranges);
  const plain = (place: Place, range: Range): Range =>
    range.negativeZero && !seen.has(place) ? { ...range, negativeZero: false } : range;
  const primitives = new Map<Instruction, readonly Range[]>();
  for (const [instruction, known] of ranges.primitives)
    primitives.set(instruction, known.with(-1, plain(instruction.results[0], known[known.length - 1])));
  return {
    of: (place) => plain(place, ranges.of(place)),
    ofValue: (value) => plain(value, ranges.ofValue(value)),
    primitives,
  };
}

function placesWithSeenSign(module: IrModule, functions: readonly Func[], ports: Ports, ranges: Ranges): Set<Place> {
  const seeds: Place[] = [...module.exports.values()].flatMap((func) => ports.resultsOf(func));
  /** Where the sign of each comes from. */
  const sources = new Map<Place, Place[]>();
  const link = (to: Place, from: Place): unknown => remember(sources, to, () => []).push(from);

  function visit(instruction: Instruction): void {
    const { op, args, results } = instruction;
    const [place, firstStored = 0] = placeOf(op, args.length) ?? [];
    if (place) {
      for (const arg of args.slice(firstStored)) if (arg.type === 'f64') link(place, arg);
      for (const result of results) if (result.type === 'f64') link(result, place);
    } else if (op.kind === 'make') {
      for (const [index, arg] of args.entries()) if (arg.type === 'f64') link(op.struct.fields[index], arg);
    } else if (op.kind === 'host') {
      if (!BLIND_HOST_FUNCTIONS.includes(op.name)) seeds.push(...args);
    } else if (results[0]?.type === 'f64') {
      const name = op.kind === 'primitive' ? op.name : '';
      if (name === 'f64.div') seeds.push(args[1]);
      for (const arg of signSources(name, args, ranges.primitives.get(instruction))) link(results[0], arg);
    }
  }

  for (const func of functions) {
    for (const user of usersOf(func)) {
      const callee = calleeOf(user);
      for (const [index, port] of ports.receiving(user, func)?.entries() ?? [])
        if (port.type === 'f64') link(port, user.args[index]);
      for (const [index, port] of ports.gettingResults(user, func).entries())
        if (callee && port.type === 'f64') link(port, ports.resultsOf(callee)[index]);
      if (!callee && 'op' in user) visit(user);
    }
  }
  return new Set(postorder(seeds, (place) => sources.get(place) ?? []));
}

/** A sum is -0 only if both terms are, and a difference only if the first is. */
function signSources(name: string, args: readonly Value[], known: readonly Range[] | undefined): readonly Value[] {
  if (name === 'f64.abs') return [];
  if (name === 'f64.rem') return [args[0]];
  const isSum = name === 'f64.add' || name === 'f64.sub';
  return isSum && known?.[2].negativeZero === false ? [] : args;
}
