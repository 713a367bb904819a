// The folder that a build writes to, and how the program's inputs look from there.

import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { OutputFiles } from '../bindings/files.ts';
import type { CompiledModule, JavaScriptImport } from '../model/compiled-module.ts';
import { CommandError } from './errors.ts';
import { javaScriptFile, specifierFrom } from './javascript-imports.ts';
import type { Project } from './project.ts';

export class OutputFolder {
  readonly realPath: string;
  readonly #project: Project;

  constructor(path: string, project: Project) {
    this.realPath = realPathToBe(resolve(path));
    this.#project = project;
  }

  /** What a module in this folder imports for a `js:` module. */
  readonly locate = (request: JavaScriptImport): string =>
    specifierFrom(this.realPath, dirname(this.#project.entry.id), request);

  /** What the module imports from outside this folder, and would lack if the folder were shipped alone. */
  missingImports(module: CompiledModule): string[] {
    const specifiers = new Set(module.javaScriptImports.map(this.locate));
    return [...specifiers]
      .filter((specifier) => !/^(\.\/|(node|cloudflare|https?):)/.test(specifier))
      .map((specifier) => specifier.replace(/%(25|23|3F)/g, decodeURIComponent));
  }

  refuseToReplaceInputs(module: CompiledModule, files: OutputFiles): void {
    const inputs = [
      ...this.#project.localSources().map(({ id }) => id),
      ...module.javaScriptImports.map((request) => javaScriptFile(request)?.path),
    ];
    const clash = [...files.keys()].find((file) => inputs.includes(join(this.realPath, file)));
    if (clash)
      throw new CommandError(`the build would replace ${clash}, which it reads`, 'choose another folder with -o');
  }
}

/** The real path of a folder that may not be there yet. */
function realPathToBe(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathToBe(dirname(path)), basename(path));
}
