// The glue of a library: NAME.mjs.

import type { CompiledModule, JavaScriptImport } from '../model/compiled-module.ts';
import type { Source } from '../source/source.ts';
import { exportStatements } from './exports.ts';
import { linkInstance } from './instance.ts';
import { quote } from './javascript.ts';
import { exportDefinitions, type LinkedInstance } from './library.ts';
import { Linker } from './linker.ts';
import { folderOf, isRelative, specifierOfFile } from './paths.ts';
import { placeFrom, tracing } from './places.ts';
import { additionTo, type GlueContext, type Target } from './target.ts';

export interface LibraryOptions {
  readonly entry: Source;
  /** The output files are this and an extension. */
  readonly name: string;
  readonly target: Target;
  /** What the glue imports for a `js:` module. By default the glue is taken to lie beside the entry file. */
  readonly locate?: (request: JavaScriptImport) => string;
}

export function libraryGlue(module: CompiledModule, options: LibraryOptions): string {
  const context: GlueContext = { module, name: options.name, linker: new Linker(), imports: [] };
  const instance = linkLibrary(context, options);
  const file = quote(options.name);
  const addition = additionTo(module, options.target);
  const body = [
    module.sourceMap ? tracing(context, module.sourceMap, folderOf(options.entry.id)) : '',
    ...exportDefinitions(module, instance, file),
    addition ? `const $$addition = ${addition.define(context)};` : '',
    exportStatements(module.library?.members?.map(({ summary }) => summary.key) ?? [], addition?.name),
  ];
  const sections = [`// ${file}, compiled from Y.`, context.imports.join('\n'), context.linker.code(), ...body];
  return `${sections.filter((section) => section !== '').join('\n\n')}\n`;
}

/** For a caller with no file system to look at. */
function locateFrom(folder: string, { specifier, importer }: JavaScriptImport): string {
  return isRelative(specifier) ? specifierOfFile(folder, `${folderOf(importer.id)}/${specifier}`) : specifier;
}

function linkLibrary(context: GlueContext, { entry, target, locate }: LibraryOptions): LinkedInstance {
  const { module, linker, imports } = context;
  const folder = folderOf(entry.id);
  for (const [name, replacement] of Object.entries(target.environment ?? {})) {
    linker.define(name, () => linker.use(replacement));
  }
  for (const [part, users] of Object.entries(additionTo(module, target)?.optionalParts ?? {})) {
    if (!users.some((name) => module.hostFunctions.includes(name))) linker.define(part, () => 'null');
  }
  const wasm = linkInstance(linker, module, {
    instantiate: (importObject) => target.instantiate(context, importObject),
    javaScriptModules: module.javaScriptImports.map((request, index) => {
      imports.push(`import * as $$module${index} from ${quote(locate?.(request) ?? locateFrom(folder, request))};`);
      return `$$module${index}`;
    }),
    describePlace: (span) => placeFrom(folder, span),
  });
  const explain = linker.use(linker.uses('ExitSignal') ? 'exitOrExplainFailure' : 'explainFailure');
  return { linker, wasm, explain, describePlace: (span) => placeFrom(folder, span) };
}
