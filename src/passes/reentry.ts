// Lets a long loop move on to optimised code.
//
// Engines first run Wasm unoptimised, and switch only when a function is next called. So a loop that may be entered
// just once gets a function of its own, and now and then calls that afresh in place of jumping back.

import { Builder, newFunc } from '../ir/builder.ts';
import { Frequencies, TURNS } from '../ir/frequency.ts';
import { FlowGraph, functionsOf, replaceValues, successorsOf, usersIn, valuesDefinedIn } from '../ir/graph.ts';
import { type Block, constantOf, type Func, type IrModule, newBlock, newValue, type Value } from '../ir/nodes.ts';
import { postorder } from '../support/graphs.ts';

const TURNS_BETWEEN_CALLS = 4096;
/** A loop that is entered more often than this gets its switch at one of those calls. */
const MOST_ENTRIES = 2 * TURNS;

export function addReentries(module: IrModule): number {
  const frequencies = new Frequencies(module);
  let rewrites = 0;
  for (const func of functionsOf(module)) {
    const graph = new FlowGraph(func);
    const head = graph.blocks.find((block) => graph.isLoopHead(block));
    if (
      head &&
      !func.isCold &&
      !func.prefersSize &&
      frequencies.ofFunction(func) <= MOST_ENTRIES &&
      outline(func, graph, head)
    )
      rewrites++;
  }
  return rewrites;
}

function outline(func: Func, graph: FlowGraph, head: Block): boolean {
  const blocks = postorder([head], successorsOf);
  const inside = new Set(blocks);
  const sources = graph.predecessorsOf(head);
  const hasOtherWayIn = blocks.some(
    (block) => block !== head && graph.predecessorsOf(block).some((from) => !inside.has(from)),
  );
  if (hasOtherWayIn || sources.some(({ terminator }) => terminator.kind !== 'jump')) return false;

  const defined = new Set(blocks.flatMap(valuesDefinedIn));
  const outer = [...new Set(blocks.flatMap(usersIn).flatMap(({ args }) => args.filter((arg) => !defined.has(arg))))];
  const passed = outer.filter((value) => constantOf(value) === undefined);
  const loop = newFunc(
    func.name,
    [...head.parameters, ...passed].map(({ type }) => type),
    func.results,
    func.method,
  );
  const start = new Builder(loop.entry);
  const invariants = loop.entry.parameters.slice(head.parameters.length);
  const inner = (value: Value): Value =>
    invariants[passed.indexOf(value)] ?? start.constant(constantOf(value) ?? null, value.type);
  replaceValues(blocks, new Map(outer.map((value) => [value, inner(value)])));

  const latch = newBlock(head.parameters.map(({ type }) => type));
  for (const from of sources) {
    const { args } = from.terminator;
    if (inside.has(from)) new Builder(from).jump(latch, args);
    else new Builder(from).end({ kind: 'tailCall', callee: loop, args: [...args, ...passed] });
  }
  start.jump(head, [...loop.entry.parameters.slice(0, head.parameters.length), start.i32(TURNS_BETWEEN_CALLS)]);
  const turns = newValue('i32');
  head.parameters.push(turns);
  const builder = new Builder(latch);
  const left = builder.primitive('i32.sub', turns, builder.i32(1));
  builder.when(builder.primitive('i32.ne', left, builder.i32(0)), () =>
    builder.jump(head, [...latch.parameters, left]),
  );
  builder.end({ kind: 'tailCall', callee: loop, args: [...latch.parameters, ...invariants] });
  return true;
}
