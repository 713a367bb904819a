// Emits a function's blocks as Wasm's nested blocks and loops, by walking its dominator tree (Ramsey, "Beyond Relooper").
//
// The code for a block never falls off its end. A block with several ways in is placed after a Wasm `block` that
// they all break out of, and any other block in line at its one way in.

import { isDetour } from '../ir/frequency.ts';
import type { FlowGraph } from '../ir/graph.ts';
import { afterCalls, loopOf } from '../ir/loops.ts';
import type { Block, Func, Value } from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';
import { type Code, call, END, hint, type Label, NOTHING, newLabel, op, open, opWith } from './binary/code.ts';
import { TYPE_CODES } from './binary/opcodes.ts';
import type { Writer } from './binary/writer.ts';
import type { Branch, Emission } from './instructions.ts';

type Piece = Code | Block;

/** The flags of `br_on_cast` for an operand that may be null and a target that may not. */
const FROM_NULLABLE = 1;

const isBlock = (piece: Piece): piece is Block => typeof piece === 'object' && 'terminator' in piece;

/**
 * A loop in which only some turns make a call is written as two, with the same start. These blocks go back to the outer
 * one, so that in the inner one the engine need not keep its values on the stack.
 */
function latchesOfOuterLoop(func: Func): Block[] {
  const loop = loopOf(func);
  if (!loop) return [];
  const slow = afterCalls(loop);
  const latches = loop.latches.filter((from) => slow.has(from));
  return latches.length < loop.latches.length ? latches : [];
}

export function emitBlocks(func: Func, graph: FlowGraph, emission: Emission, out: Writer): void {
  const { declarations, locals } = emission;
  const merges = new Set(
    graph.blocks.filter(
      (block) => graph.predecessorsOf(block).filter((from) => !graph.isBackEdge(from, block)).length > 1,
    ),
  );
  const [loopLabels, mergeLabels] = [new Map<Block, Label>(), new Map<Block, Label>()];

  const isRare = (block: Block): boolean => emission.givesHints && isDetour(block, func);

  const outerLatches = emission.givesHints ? latchesOfOuterLoop(func) : [];
  const outerLabel = newLabel();

  function goTo(from: Block, to: Block): Piece {
    if (outerLatches.includes(from)) return opWith('br', outerLabel);
    if (graph.isBackEdge(from, to)) return opWith('br', remember(loopLabels, to, newLabel));
    return merges.has(to) ? opWith('br', remember(mergeLabels, to, newLabel)) : to;
  }

  function moves(parameters: readonly Value[], args: readonly Value[]): Code {
    const localOf = (value: Value): number | undefined => (locals.has(value) ? locals.indexOf(value) : undefined);
    const needed = [...args.keys()].filter(
      (index) =>
        emission.isStacked(args[index]) ||
        (locals.has(parameters[index]) && localOf(parameters[index]) !== localOf(args[index])),
    );
    const reads = (value: Value): (number | undefined)[] =>
      emission.isStacked(value) ? (value.definition?.args.flatMap(reads) ?? []) : [localOf(value)];
    const written = new Set<number | undefined>();
    const clashes = needed.some((index) => {
      const readsWritten = reads(args[index]).some((local) => local !== undefined && written.has(local));
      written.add(localOf(parameters[index]));
      return readsWritten;
    });
    if (!clashes) return needed.map((index) => emission.set(parameters[index], emission.get(args[index])));
    return [
      needed.map((index) => emission.get(args[index])),
      emission.setAll(needed.map((index) => parameters[index])),
    ];
  }

  function branch(block: Block, terminator: Branch): Piece[] {
    const {
      yes,
      no,
      args: [condition],
    } = terminator;
    // The shorter side is nested, so that a long chain of tests stays flat.
    const nestsNo =
      !merges.has(yes) && graph.dominatedBy(yes).length > 0 && (merges.has(no) || graph.dominatedBy(no).length === 0);
    const [nested, following] = (nestsNo ? [no, yes] : [yes, no]).map((to) => goTo(block, to));
    const test = emission.isStacked(condition) ? condition.definition : undefined;
    if (test?.op.kind !== 'test') {
      const code = emission.get(condition);
      const [inner, outer] = (nestsNo ? [no, yes] : [yes, no]).map(isRare);
      return [
        nestsNo ? op('i32.eqz', code) : code,
        inner === outer || graph.loopDepthOf(block) === 0 ? NOTHING : hint(outer),
        open('if'),
        nested,
        END,
        following,
      ];
    }
    // Engines branch on this directly, where they would first turn a `ref.test` into a number.
    const label = newLabel();
    const target = declarations.heap(test.op.target);
    const immediates = [FROM_NULLABLE, label, TYPE_CODES.any, target];
    const cast = opWith(nestsNo ? 'br_on_cast' : 'br_on_cast_fail', immediates, emission.get(test.args[0]));
    const narrowed = emission.castAfter(terminator, graph)?.results[0];
    const keep = narrowed ? emission.set(narrowed, NOTHING) : op('drop');
    return nestsNo
      ? [open('block', label, [TYPE_CODES.ref, target]), op('drop', cast), nested, END, keep, following]
      : [open('block', label, TYPE_CODES.any), cast, keep, nested, END, op('drop'), following];
  }

  function ending(block: Block): Piece[] {
    const { terminator } = block;
    if (terminator.kind === 'branch') return branch(block, terminator);
    if (terminator.kind === 'jump')
      return [moves(terminator.target.parameters, terminator.args), goTo(block, terminator.target)];
    const args = emission.getAll(terminator.args);
    switch (terminator.kind) {
      case 'return':
        return [declarations.calls.return(func, args)];
      case 'tailCall':
        return [declarations.calls.tailCall(terminator.callee, args)];
      case 'try': {
        const { callee, done, caught } = terminator;
        const label = newLabel();
        const attempt = [declarations.calls.call(callee, args), emission.setAll(done.parameters), opWith('br', label)];
        const handler = [opWith('catch', declarations.errorTag()), emission.setAll(caught.parameters)];
        return [open('block', label), open('try'), attempt, handler, END, caught, END, done];
      }
      case 'throw':
        return [
          emission.context.isDebug ? call(declarations.host('noteRaise')) : NOTHING,
          opWith('throw', declarations.errorTag(), args),
        ];
      case 'unreachable':
        return [op('unreachable')];
    }
  }

  /** Writes the start of a block's code, and gives the rest. */
  function begin(block: Block): Piece[] {
    const inner = graph.dominatedBy(block).filter((each) => merges.has(each));
    const isLoop = graph.isLoopHead(block);
    const isNested = isLoop && graph.predecessorsOf(block).some((from) => outerLatches.includes(from));
    if (isNested) out.write(open('loop', outerLabel));
    if (isLoop) out.write(open('loop', remember(loopLabels, block, newLabel)));
    for (const merge of inner.toReversed()) out.write(open('block', remember(mergeLabels, merge, newLabel)));
    for (const instruction of block.instructions) out.write(emission.statement(instruction));
    out.write(emission.place(block.terminator.span));
    return [
      ...ending(block),
      ...inner.flatMap((merge) => [END, merge]),
      isLoop ? [END, isNested ? END : NOTHING, op('unreachable')] : NOTHING,
    ];
  }

  const pending: Piece[] = [graph.blocks[0]];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (isBlock(piece)) for (const rest of begin(piece).reverse()) pending.push(rest);
    else out.write(piece);
  }
}
