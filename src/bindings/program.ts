// The glue of a program: what `y run` executes.

import type { CompiledModule } from '../model/compiled-module.ts';
import { describePlace, type Span } from '../source/source.ts';
import { canWait, linkInstance } from './instance.ts';
import { bracketed } from './javascript.ts';
import { Linker } from './linker.ts';
import { environmentNames, type Program } from './run-program.ts';

export function linkProgram(module: CompiledModule, describe: (span: Span) => string = describePlace): Program {
  const linker = new Linker();
  const places = new Map<string, Span>();
  for (const name of environmentNames) linker.define(name, () => `$environment.${name}`);
  const wasm = linkInstance(linker, module, {
    instantiate: (imports) => `${linker.use('instantiate')}($bytes, $intercept(${imports}))`,
    javaScriptModules: module.javaScriptImports.map((_, index) => `$modules[${index}]`),
    describePlace(span) {
      const position = describe(span);
      places.set(position, span);
      return position;
    },
  });
  const used = [
    'explainFailure',
    ...(linker.uses('scheduler') ? ['startCommandTask', 'startJob'] : []),
    ...(linker.uses('ExitSignal') ? ['ExitSignal'] : []),
  ];
  const parts = bracketed('{', [`wasm: ${wasm}`, ...used.map((name) => `${name}: ${linker.use(name)}`)], '}');
  return {
    wasm: module.wasm,
    glue: `"use strict";\n\n${linker.code()}\n\nreturn ${parts};\n`,
    sites: module.sites,
    places,
    javaScriptImports: module.javaScriptImports,
    canWait: canWait(module),
  };
}
