// Emits a function's blocks as Wasm's nested blocks and loops, by walking its dominator tree.
//
// The code for a block never falls off its end. A block with several ways in is placed after a Wasm `block` that
// they all break out of, and any other block in line at its one way in.

import type { FlowGraph } from '../ir/graph.ts';
import type { Block } from '../ir/nodes.ts';
import type { Span } from '../source/source.ts';
import { type Emission, emitInstruction } from './instructions.ts';

type Piece = string | Block;

/** `locate` gives the comment that ties the code after it to a place in the source. */
export function emitBlocks(graph: FlowGraph, emission: Emission, locate: (span: Span | undefined) => string): string[] {
  const { declarations, locals } = emission;
  const isMerge = (block: Block): boolean =>
    graph.predecessorsOf(block).filter((from) => !graph.isBackEdge(from, block)).length > 1;

  function goTo(from: Block, to: Block): Piece {
    if (graph.isBackEdge(from, to)) return `(br $loop${graph.numberOf(to)})`;
    return isMerge(to) ? `(br $to${graph.numberOf(to)})` : to;
  }

  function ending(block: Block): Piece[] {
    const { terminator } = block;
    const args = terminator.args.map((arg) => locals.get(arg)).join(' ');
    switch (terminator.kind) {
      case 'jump': {
        const { parameters } = terminator.target;
        const moves = terminator.args.flatMap((arg, index) =>
          arg === parameters[index] ? [] : [[parameters[index], arg]],
        );
        // All the values are read before any is written, since one may be another's parameter.
        const clashes = moves.some(([, arg]) => parameters.includes(arg));
        const code = clashes
          ? `${moves.map(([, arg]) => locals.get(arg)).join(' ')} ${locals.setAll(moves.map(([parameter]) => parameter))}`
          : moves.map(([parameter, arg]) => locals.set(parameter, locals.get(arg))).join(' ');
        return [code, goTo(block, terminator.target)];
      }
      case 'branch': {
        // The shorter side is nested, so that a long chain of tests stays flat.
        const { yes, no } = terminator;
        const nestsNo =
          !isMerge(yes) && graph.dominatedBy(yes).length > 0 && (isMerge(no) || graph.dominatedBy(no).length === 0);
        const [nested, following] = nestsNo ? [no, yes] : [yes, no];
        const test = terminator.args[0].definition;
        if (test?.op.kind === 'test' && block.instructions.at(-1) === test) {
          // Engines branch on this directly, where they would first turn a `ref.test` into a number.
          const label = `$cast${graph.numberOf(block)}`;
          const type = `(ref ${declarations.heap(test.op.target)})`;
          const cast = `(br_on_cast${nestsNo ? '' : '_fail'} ${label} anyref ${type} ${locals.get(test.args[0])})`;
          return [
            `(drop (block ${label} (result anyref) (drop ${cast})`,
            goTo(block, nested),
            '))',
            goTo(block, following),
          ];
        }
        return [`(if ${nestsNo ? `(i32.eqz ${args})` : args} (then`, goTo(block, nested), '))', goTo(block, following)];
      }
      case 'return':
        return [`${args} (return)`];
      case 'tailCall':
        return [`(return_call $${declarations.names.of(terminator.callee)} ${args})`];
      case 'try': {
        const { callee, done, caught } = terminator;
        const label = `$done${graph.numberOf(block)}`;
        declarations.canThrow = true;
        const attempt = `(call $${declarations.names.of(callee)} ${args}) ${locals.setAll(done.parameters)} (br ${label})`;
        return [
          `(block ${label} (try (do ${attempt}) (catch $error (drop) ${locals.setAll(caught.parameters)}))`,
          caught,
          ')',
          done,
        ];
      }
      case 'throw':
        declarations.canThrow = true;
        return [`${emission.isDebug ? `(call ${declarations.host('noteRaise')}) ` : ''}(throw $error ${args})`];
      case 'unreachable':
        return ['(unreachable)'];
    }
  }

  function expand(block: Block): Piece[] {
    const merges = graph.dominatedBy(block).filter(isMerge);
    const isLoop = graph.isLoopHead(block);
    return [
      ...(isLoop ? [`(loop $loop${graph.numberOf(block)}`] : []),
      ...merges.toReversed().map((merge) => `(block $to${graph.numberOf(merge)}`),
      ...block.instructions.flatMap((each) =>
        each.op.kind === 'const' ? [] : [locate(each.span) + emitInstruction(each, emission)],
      ),
      locate(block.terminator.span),
      ...ending(block),
      ...merges.flatMap((merge) => [')', merge]),
      ...(isLoop ? [') (unreachable)'] : []),
    ];
  }

  const lines: string[] = [];
  const pending: Piece[] = [graph.blocks[0]];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece !== 'string') for (const inner of expand(piece).reverse()) pending.push(inner);
    else if (piece) lines.push(piece);
  }
  return lines;
}
