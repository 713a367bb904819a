// Tail recursion modulo cons: recursion under a record becomes a loop that uses no stack.
//
//   map(l) = cons(f(l.item), map(l.next))   →   fill(l, last) = {last.next := cons(f(l.item), hole), fill(l.next, last.next)}
//
// The record is made first, with a hole where the call's result belongs, and the next turn of the loop fills that in.

import { Builder } from '../../ir/builder.ts';
import { copyFunction } from '../../ir/copy.ts';
import { blocksOf, functionsOf } from '../../ir/graph.ts';
import {
  type Block,
  type Func,
  type Instruction,
  type IrModule,
  newValue,
  type Struct,
  targetOf,
  type Value,
} from '../../ir/nodes.ts';
import { isRepeatable } from '../../ir/signatures.ts';

interface Site {
  readonly block: Block;
  readonly call: Instruction;
  readonly make: Instruction;
  readonly record: Struct;
  readonly link: number;
}

export function loopUnderRecords(module: IrModule): number {
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    const sites = sitesIn(func, func);
    const [first] = sites;
    if (!first || sites.some(({ record, link }) => record !== first.record || link !== first.link)) continue;
    // In a tree the hole would be on one side only, and mutable fields cost more than the calls that they save.
    if (first.record.fields.filter(({ type }) => targetOf(type) === first.record).length !== 1) continue;
    const loop = fillingLoop(func, first);
    for (const site of sites) {
      const [builder, made] = makeWithHole(site);
      builder.call(loop, [...site.call.args, made]);
      builder.return([builder.cast(made, func.results[0])]);
    }
    first.record.fields[first.link].mutable = true;
    rewrites += sites.length;
  }
  return rewrites;
}

function withoutCasts(value: Value): Value {
  return value.definition?.op.kind === 'cast' && value.type !== 'any' ? withoutCasts(value.definition.args[0]) : value;
}

/** The blocks of `func` that call `callee`, put its result in a record, and give that. */
function sitesIn(func: Func, callee: Func): Site[] {
  return blocksOf(func).flatMap((block): Site[] => {
    const { instructions, terminator } = block;
    const make =
      terminator.kind === 'return' && terminator.args.length === 1
        ? withoutCasts(terminator.args[0]).definition
        : undefined;
    const call = instructions.findLast(({ op }) => op.kind === 'call');
    if (make?.op.kind !== 'make' || call?.op.kind !== 'call' || call.op.callee !== callee) return [];
    const record = make.op.struct;
    const [result] = call.results;
    const link = make.args.findIndex((arg) => withoutCasts(arg) === result);
    const usesResult = ({ args }: Instruction): number => args.filter((arg) => withoutCasts(arg) === result).length;
    const canGoFirst = (each: Instruction): boolean =>
      each === make
        ? usesResult(each) === 1
        : (each.op.kind === 'cast' && each.results[0].type !== 'any') ||
          (isRepeatable(each.op) &&
            usesResult(each) === 0 &&
            !each.args.some((arg) => withoutCasts(arg) === make.results[0]));
    const fits = link >= 0 && record.fields[link].type === record.nullable && targetOf(result.type) === record;
    return fits && instructions.slice(instructions.indexOf(call) + 1).every(canGoFirst)
      ? [{ block, call, make, record, link }]
      : [];
  });
}

function makeWithHole({ block, call, make, record, link }: Site): [Builder, Value] {
  const dropped = [call.results[0], make.results[0]];
  block.instructions = block.instructions.filter(
    ({ results }) => !results.some((result) => dropped.includes(withoutCasts(result))),
  );
  const builder = new Builder(block);
  return [builder, builder.make(record, make.args.with(link, builder.constant(null, record.nullable)))];
}

/** A copy of the function that takes a record too, and puts its result in that record's hole. */
function fillingLoop(func: Func, { record, link }: Site): Func {
  const loop = copyFunction(func);
  const last = newValue(record.ref);
  const sites = new Map(sitesIn(loop, func).map((site) => [site.block, site]));
  const fill = (builder: Builder, value: Value): void =>
    builder.set(record, link, last, builder.cast(value, record.nullable));
  for (const block of blocksOf(loop)) {
    const { terminator } = block;
    const site = sites.get(block);
    const builder = new Builder(block);
    if (site) {
      const [, made] = makeWithHole(site);
      fill(builder, made);
      builder.end({ kind: 'tailCall', callee: loop, args: [...site.call.args, made] });
    } else if (terminator.kind === 'tailCall' && terminator.callee === func) {
      builder.end({ kind: 'tailCall', callee: loop, args: [...terminator.args, last] });
    } else if (terminator.kind === 'tailCall' || terminator.kind === 'return') {
      fill(
        builder,
        terminator.kind === 'return' ? terminator.args[0] : builder.call(terminator.callee, terminator.args)[0],
      );
      builder.return([]);
    }
  }
  loop.entry.parameters.push(last);
  loop.results = [];
  return loop;
}
