// Emits the functions of an IR module, and with them all that they declare.

import { FlowGraph, functionsOf, instructionsOf } from '../ir/graph.ts';
import type { Func, IrModule, ListOperation, ListType } from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';
import { opcode } from './binary/code.ts';
import type { WasmFunction } from './binary/sections.ts';
import { Writer } from './binary/writer.ts';
import { emitBlocks } from './control-flow.ts';
import { Declarations } from './declarations.ts';
import { Emission, type ModuleContext } from './instructions.ts';

export interface EmittedCode {
  readonly declarations: Declarations;
  readonly functions: ReadonlyMap<Func, WasmFunction>;
}

export function emitModule(module: IrModule, isDebug: boolean): EmittedCode {
  const declarations = new Declarations(module.tracksSharing);
  const all = functionsOf(module).reverse();
  const listUses = new Map<ListType, Set<ListOperation>>();
  for (const func of all) {
    declarations.func(func);
    for (const { op } of instructionsOf(func))
      if (op.kind === 'list') remember(listUses, op.list, () => new Set()).add(op.name);
  }
  const context = { declarations, listUses, isDebug };
  const functions = new Map(all.map((func) => [func, emitFunction(func, context)]));
  for (const emitted of functions.values()) declarations.module.functions.push(emitted);
  for (const [name, func] of module.exports) declarations.module.exports.set(name, declarations.func(func));
  declarations.finish();
  return { declarations, functions };
}

function emitFunction(func: Func, context: ModuleContext): WasmFunction {
  const { declarations } = context;
  const graph = new FlowGraph(func);
  const emission = new Emission(context, graph);
  const code = new Writer();
  emitBlocks(graph, emission, code);
  const body = new Writer().write([emission.place(func.method?.span), emission.locals.declaration()]);
  const parameters = declarations.types(func.entry.parameters.map(({ type }) => type));
  return {
    entity: declarations.func(func),
    signature: declarations.signature([parameters, declarations.types(func.results)]),
    body: body.append(code).write(opcode('end')),
  };
}
