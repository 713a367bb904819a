// A plausible mistake for each pass. The referee's thread writes them into the source as it loads it.

import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';

export interface PlantedFault {
  /** Under src/passes. */
  readonly file: string;
  /** An expression in that file, and the mistake to make in its place. */
  readonly right: string;
  readonly wrong: string;
  /** A round known to catch it. The search starts there only to save time. */
  readonly seed: number;
}

export const PLANTED_FAULTS: Readonly<Record<string, PlantedFault>> = {
  simplify: { file: 'fold.ts', right: 'hasExactInverse(right)', wrong: 'right !== 0', seed: 21 },
  inline: {
    file: 'inline.ts',
    right: 'builder.jump(blocks[0], args)',
    wrong: `builder.jump(blocks[0], callee.method?.span.source.origin === 'local' ? args.map((arg) => args.find(({ type }) => type === arg.type)) : args)`,
    seed: 3,
  },
  parameters: { file: 'parameters.ts', right: 'Object.is(other, first)', wrong: 'other !== undefined', seed: 1 },
  'flat-lists': {
    file: 'flat-lists/storage.ts',
    right: "builder.primitive('i32.ne', this.field(builder, present, TOP), length)",
    wrong: 'builder.i32(0)',
    seed: 26,
  },
  loops: {
    file: 'loops.ts',
    right: 'new Builder(block).jump(head, block.terminator.args)',
    wrong: `new Builder(block).jump(head, block.terminator.args.map((arg) => (func.method?.span.source.origin === 'local' && head.parameters.includes(arg) ? head.parameters.findLast(({ type }) => type === arg.type) : arg)))`,
    seed: 15,
  },
  unbox: {
    file: 'unbox.ts',
    right: 'builder.get(struct, index, value)',
    wrong: 'builder.get(struct, struct.fields.findIndex(({ type }) => type === struct.fields[index].type), value)',
    seed: 1,
  },
  integers: {
    file: 'ranges/range.ts',
    right: 'Object.is(value, -0)',
    wrong: 'false',
    seed: 57,
  },
  'inline-items': {
    file: 'inline-items.ts',
    right: 'builder.make(record, values)',
    wrong: 'builder.make(record, values.map((value) => values.find(({ type }) => type === value.type)))',
    seed: 7,
  },
  'in-place': {
    file: 'in-place.ts',
    right: 'user.args.some((other, at) => other === arg && at !== index)',
    wrong: 'false',
    seed: 36,
  },
  'unchanged-fields': {
    file: 'inline-items.ts',
    right: 'isSameField && oldest(read.args[0], field) === oldest(list, field)',
    wrong: "read?.op.kind === 'list'",
    seed: 19,
  },
  'owned-lists': {
    file: 'owned-lists.ts',
    right: 'seeds.push(...results.filter(listOf))',
    wrong: 'undefined',
    seed: 27,
  },
  reentry: {
    file: 'reentry.ts',
    right: '[...latch.parameters, ...invariants]',
    wrong: '[...head.parameters.slice(0, -1), ...invariants]',
    seed: 24,
  },
};

/** Plants every fault asleep, so that one thread, with Binaryen loaded once, serves for all. Gives what wakes one. */
export function plantFaults(): (pass: string | undefined) => void {
  const sources = new Map<string, string>();
  for (const [pass, { file, right, wrong }] of Object.entries(PLANTED_FAULTS)) {
    const url = new URL(`../../src/passes/${file}`, import.meta.url);
    const source = sources.get(url.href) ?? readFileSync(url, 'utf8');
    if (!source.includes(right))
      throw new Error(`to plant a fault in ${pass}, choose other code: ${file} lacks ${right}`);
    sources.set(
      url.href,
      source.replace(right, () => `(globalThis.faultyPass === '${pass}' ? ${wrong} : ${right})`),
    );
  }
  registerHooks({
    load: (url, context, next) =>
      sources.has(url)
        ? { format: 'module-typescript', source: sources.get(url), shortCircuit: true }
        : next(url, context),
  });
  return (faultyPass) => Object.assign(globalThis, { faultyPass });
}
