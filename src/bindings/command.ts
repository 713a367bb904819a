// The executable module that `y build --command` writes: a program, then the launcher that runs it.

import type { CompiledModule, JavaScriptImport } from '../model/compiled-module.ts';
import type { Source } from '../source/source.ts';
import { base64 } from './bundled.ts';
import { bracketed, quote } from './javascript.ts';
import { folderOf, stemOf } from './paths.ts';
import { placeFrom } from './places.ts';
import { linkProgram } from './program.ts';

/** What the launcher finds in `$$command`. */
export interface EmbeddedCommand {
  /** In base 64. */
  readonly wasm: string;
  readonly glue: string;
  readonly canWait: boolean;
  readonly imports: readonly (readonly [specifier: string, load: () => Promise<object>])[];
}

export interface CommandOptions {
  readonly entry: Source;
  readonly launcher: string;
  /** What the file imports for a `js:` module. */
  locate(request: JavaScriptImport): string;
}

export function commandModule(module: CompiledModule, { entry, launcher, locate }: CommandOptions): string {
  const { wasm, glue, canWait } = linkProgram(module, (span) => placeFrom(folderOf(entry.id), span));
  const imports = module.javaScriptImports.map(locate).map(quote);
  const fields: Record<keyof EmbeddedCommand, string> = {
    wasm: quote(base64(wasm)),
    glue: quote(glue),
    canWait: String(canWait),
    imports: bracketed(
      '[',
      imports.map((specifier) => `[${specifier}, () => import(${specifier})]`),
      ']',
    ),
  };
  const properties = Object.entries(fields).map(([key, value]) => `${key}: ${value}`);
  return `#!/usr/bin/env node
// ${quote(stemOf(entry.name))}, compiled from Y.

const $$command = ${bracketed('{', properties, '}')};

${launcher}`;
}
