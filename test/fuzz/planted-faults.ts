// A plausible mistake for each pass. The referee's thread writes them into the source as it loads it.

import { readdirSync, readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';

export interface PlantedFault {
  /** An expression that stands in one file of src/passes, and the mistake to make in its place. */
  readonly right: string;
  readonly wrong: string;
  /** A round known to catch it. The search starts there only to save time. */
  readonly seed: number;
  /** Where to look for it, if not among all programs. */
  readonly among?: 'calls' | 'loops';
}

/** By pass. A name with a colon is that of a further fault, in one part of a pass. */
export const PLANTED_FAULTS: Readonly<Record<string, PlantedFault>> = {
  poison: { right: 'tainted.has(each)', wrong: 'false', seed: 3, among: 'calls' },
  simplify: {
    right: 'right === 1 ? a : left === 1 ? b : undefined',
    wrong: '(Math.abs(right) === 1 ? a : undefined)',
    seed: 18,
  },
  inline: {
    right: 'builder.jump(blocks[0], args)',
    wrong: `builder.jump(blocks[0], callee.method?.span.source.origin === 'local' ? args.map((arg) => args.find(({ type }) => type === arg.type)) : args)`,
    seed: 3,
  },
  parameters: { right: 'Object.is(other, first)', wrong: 'other !== undefined', seed: 11 },
  'flat-lists': {
    right: "builder.primitive('i32.ne', this.field(builder, present, TOP), length)",
    wrong: 'builder.i32(0)',
    seed: 5,
  },
  'tail-cons': {
    right: "{ kind: 'tailCall', callee: loop, args: [...site.call.args, made] }",
    wrong: "{ kind: 'tailCall', callee: loop, args: [...site.call.args, last] }",
    seed: 14,
  },
  loops: {
    right: 'new Builder(block).jump(head, block.terminator.args)',
    wrong: `new Builder(block).jump(head, block.terminator.args.map((arg) => (func.method?.span.source.origin === 'local' && head.parameters.includes(arg) ? head.parameters.findLast(({ type }) => type === arg.type) : arg)))`,
    seed: 3,
  },
  unbox: {
    right: 'builder.get(struct, index, value)',
    wrong: 'builder.get(struct, struct.fields.findIndex(({ type }) => type === struct.fields[index].type), value)',
    seed: 3,
  },
  cursors: {
    right: "builder.constant(step, 'f64')",
    wrong: "builder.constant(step + 1, 'f64')",
    seed: 3,
    among: 'loops',
  },
  fusion: { right: 'areIndependent(made, read)', wrong: 'true', seed: 17, among: 'loops' },
  'fusion: replay': { right: '(made & read & FAILS) !== 0', wrong: 'false', seed: 3, among: 'loops' },
  peel: {
    right: '[...latch.terminator.args, ...passed]',
    wrong:
      '[...latch.terminator.args.map((arg, index) => (constantOf(arg) === undefined ? head.parameters[index] : arg)), ...passed]',
    seed: 25,
    among: 'loops',
  },
  hoist: {
    right: 'args.some((arg) => varying.has(arg))',
    wrong: `(instruction.args = args.map((arg) => (op.kind !== 'primitive' && loop.preheader.terminator.args[loop.head.parameters.indexOf(arg)]) || arg)).some((arg) => varying.has(arg))`,
    seed: 29,
  },
  'integers: guards': {
    right: '[...args, ...rest]',
    wrong:
      '[...(isEntry ? args : head.parameters), ...rest].map((arg, at) => (at === 0 || isEntry ? arg : [...args, ...rest][at]))',
    seed: 13,
    among: 'loops',
  },
  'integers: signs of zero': { right: '!seen.has(place)', wrong: 'true', seed: 105, among: 'loops' },
  integers: {
    right: 'low >= I32.low && high <= I32.high',
    wrong: 'low >= I32.low && high <= 2 ** 32',
    seed: 4,
  },
  'inline-items': {
    right: 'builder.make(record, values)',
    wrong: 'builder.make(record, values.map((value) => values.find(({ type }) => type === value.type)))',
    seed: 33,
  },
  runs: {
    right: "builder.primitive('i32.eq', index, run[2])",
    wrong: "builder.primitive('i32.ne', run[2], builder.i32(0))",
    seed: 2,
    among: 'loops',
  },
  'string-switches': { right: 'text.length === 1', wrong: 'true', seed: 2, among: 'loops' },
  sink: {
    right: "op.kind !== 'list' && isRepeatable(op)",
    wrong: "op.kind === 'host' || op.kind === 'call'",
    seed: 3,
    among: 'loops',
  },
  reuse: { right: 'user.args[1] === put.args[1]', wrong: 'true', seed: 9, among: 'loops' },
  'reuse: rows': {
    right: "builder.value({ kind: 'list', name: 'isOwned', list: typeOfList(outer) }, [outer], 'i32')",
    wrong:
      "user.op.isLast ? builder.i32(1) : builder.value({ kind: 'list', name: 'isOwned', list: typeOfList(outer) }, [outer], 'i32')",
    seed: 3,
    among: 'loops',
  },
  'in-place': {
    right: "use === 'store' || live.has(arg)",
    wrong: "use === 'store'",
    seed: 3,
  },
  'unchanged-fields': {
    right: 'isSameField && oldest(read.args[0], field) === oldest(list, field)',
    wrong: 'isSameField || field > 0',
    seed: 33,
  },
  'owned-lists': {
    right: 'shared.has(args[0])',
    wrong: 'false',
    seed: 3,
  },
  'list-headers': { right: 'canBeOffset ? start : undefined', wrong: 'undefined', seed: 1 },
  'list-headers: stale lists': { right: 'canBeSlow && !count', wrong: 'false', seed: 12, among: 'loops' },
  'read-ahead': { right: 'builder.i32(UNITS)', wrong: 'builder.i32(UNITS + 1)', seed: 1, among: 'loops' },
  reentry: {
    right: '[...latch.parameters, ...invariants]',
    wrong: '[...head.parameters.slice(0, -1), ...invariants]',
    seed: 20,
  },
};

/** Plants every fault asleep, so that one thread, with Binaryen loaded once, serves for all. Gives what wakes one. */
export function plantFaults(): (pass: string | undefined) => void {
  const folder = new URL('../../src/passes/', import.meta.url);
  const urls = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => new URL(name, folder));
  const sources = new Map(urls.map((url) => [url.href, readFileSync(url, 'utf8')]));
  for (const [pass, { right, wrong }] of Object.entries(PLANTED_FAULTS)) {
    const [url, source] = [...sources].find(([, text]) => text.includes(right)) ?? [];
    if (!url || !source) throw new Error(`to plant a fault in ${pass}, choose other code: no pass holds ${right}`);
    sources.set(
      url,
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
