// Emits an IR module as WAT.

import { FlowGraph, functionsOf, instructionsOf } from '../ir/graph.ts';
import type { Func, IrModule, ListOperation, ListType } from '../ir/nodes.ts';
import { positionAt, type Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import { emitBlocks } from './control-flow.ts';
import { Declarations } from './declarations.ts';
import { Locals } from './locals.ts';

export interface ModuleText {
  readonly text: string;
  readonly strings: readonly string[];
  readonly sites: readonly Span[];
  /** By the name of each Wasm function. */
  readonly methods: Map<string, NonNullable<Func['method']>>;
  /** The files that location comments refer to, by their index here. */
  readonly files: readonly Span['source'][];
  /** The number of instructions in each function. */
  readonly sizes: readonly number[];
}

function quoted(text: string): string {
  const bytes = [...new TextEncoder().encode(text)];
  return `"${bytes.map((byte) => ((byte > 0x22 && byte < 0x5c) || (byte > 0x5c && byte < 0x7f) ? String.fromCharCode(byte) : `\\${byte.toString(16).padStart(2, '0')}`)).join('')}"`;
}

export function emitText(module: IrModule, withLocations: boolean): ModuleText {
  const declarations = new Declarations(module.tracksSharing);
  const functions = functionsOf(module).reverse();
  const listUses = new Map<ListType, Set<ListOperation>>();
  for (const func of functions) {
    for (const { op } of instructionsOf(func))
      if (op.kind === 'list') remember(listUses, op.list, () => new Set()).add(op.name);
  }
  const files = new Map<Span['source'], number>();
  const locate = (span: Span | undefined): string => {
    if (!withLocations || !span) return '';
    const { line, column } = positionAt(span.source, span.start);
    return `;;@ ${remember(files, span.source, () => files.size)}:${line}:${column - 1}\n`;
  };

  const methods: ModuleText['methods'] = new Map();
  for (const func of functions) if (func.method) methods.set(declarations.names.of(func), func.method);
  const sizes: number[] = [];
  const bodies = functions.map((func) => {
    const graph = new FlowGraph(func);
    const locals = new Locals(declarations, func, graph.blocks);
    const lines = emitBlocks(graph, { declarations, locals, listUses, isDebug: withLocations }, locate);
    sizes.push(graph.blocks.reduce((size, block) => size + 1 + block.instructions.length, 0));
    const parameters = func.entry.parameters.map(({ type }) => declarations.type(type)).join(' ');
    const results = func.results.map((type) => declarations.type(type)).join(' ');
    return `(func $${declarations.names.of(func)} (param ${parameters}) (result ${results}) ${locals.declared.join(' ')}\n${lines.join('\n')})`;
  });
  declarations.finish();

  const { types, imports, globals, canThrow } = declarations;
  const parts = [
    types.length > 0 ? `(rec\n${types.join('\n')})` : '',
    imports.join('\n'),
    canThrow ? '(tag $error (param externref i32)) (export "error" (tag $error))' : '',
    globals.join('\n'),
    [...module.exports]
      .map(([name, func]) => `(export ${quoted(name)} (func $${declarations.names.of(func)}))`)
      .join('\n'),
    bodies.join('\n'),
    declarations.functions.join('\n'),
  ];
  const text = `(module\n${parts.join('\n')})`;
  return {
    text,
    strings: declarations.strings,
    sites: [...declarations.sites.keys()],
    methods,
    files: [...files.keys()],
    sizes,
  };
}
