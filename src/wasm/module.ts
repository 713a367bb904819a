// Emits the functions of an IR module, and with them all that they declare.

import { FlowGraph, functionsOf } from '../ir/graph.ts';
import { ListUses } from '../ir/list-uses.ts';
import type { Func, IrModule } from '../ir/nodes.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import { opcode, setLocal } from './binary/code.ts';
import type { WasmFunction } from './binary/sections.ts';
import { Writer } from './binary/writer.ts';
import { emitBlocks } from './control-flow.ts';
import { Declarations } from './declarations.ts';
import { Emission, type ModuleContext } from './instructions.ts';
import { MOST_PARAMETERS } from './limits.ts';

export interface EmittedFunction extends WasmFunction {
  readonly localCount: number;
}

export interface EmittedCode {
  readonly declarations: Declarations;
  readonly functions: ReadonlyMap<Func, EmittedFunction>;
}

export function emitModule(
  module: IrModule,
  { debug, lacksStringBuiltins = false }: Pick<CompileOptions, 'debug' | 'lacksStringBuiltins'>,
): EmittedCode {
  // Generic code comes last, so that it takes no name or imported string from the rest.
  const all = functionsOf(module)
    .reverse()
    .sort((a, b) => Number(a.prefersSize ?? false) - Number(b.prefersSize ?? false));
  const declarations = new Declarations(module.tracksSharing, new ListUses(all, module.tracksSharing));
  for (const func of all) declarations.func(func);
  const context = { declarations, isDebug: debug !== undefined, lacksStringBuiltins };
  const functions = new Map(all.map((func) => [func, emitFunction(func, context)]));
  declarations.module.functions = [...functions.values(), ...declarations.module.functions];
  for (const [name, func] of module.exports) declarations.module.exports.set(name, declarations.func(func));
  declarations.finish();
  return { declarations, functions };
}

function emitFunction(func: Func, context: ModuleContext): EmittedFunction {
  const { declarations } = context;
  const graph = new FlowGraph(func);
  const emission = new Emission(context, graph, func);
  const code = new Writer().write(
    declarations.calls.extraParameters(func).map((value, index) => setLocal(MOST_PARAMETERS + index, value)),
  );
  emitBlocks(func, graph, emission, code);
  const body = new Writer().write([emission.place(func.method?.span), emission.locals.declaration()]);
  return {
    entity: declarations.func(func),
    signature: declarations.calls.signature(func),
    body: body.append(code).write(opcode('end')),
    localCount: emission.locals.count,
  };
}
