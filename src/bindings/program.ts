// The glue of a program: what `y run` executes.

import type { CompiledModule } from '../model/compiled-module.ts';
import { describePlace, type Span } from '../source/source.ts';
import { linkInstance } from './instance.ts';
import { Linker } from './linker.ts';
import { environmentNames, type Program } from './run-program.ts';

export function linkProgram(module: CompiledModule): Program {
  const linker = new Linker();
  const places = new Map<string, Span>();
  for (const name of environmentNames) linker.define(name, () => `$environment.${name}`);
  const wasm = linkInstance(linker, module, {
    instantiate: (imports) => `${linker.use('instantiate')}($bytes, $intercept(${imports}))`,
    javaScriptModules: module.javaScriptImports.map((_, index) => `$modules[${index}]`),
    describePlace(span) {
      const position = describePlace(span);
      places.set(position, span);
      return position;
    },
  });
  const exitSignal = linker.uses('ExitSignal') ? linker.use('ExitSignal') : 'undefined';
  const parts = `{ wasm: ${wasm}, explainFailure: ${linker.use('explainFailure')}, ExitSignal: ${exitSignal} }`;
  return {
    wasm: module.wasm,
    glue: `"use strict";\n\n${linker.code()}\n\nreturn ${parts};\n`,
    sites: module.sites,
    places,
    javaScriptImports: module.javaScriptImports,
  };
}
