// Compiles a program to a library, and writes its files.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { libraryFiles, type OutputFiles, sourceMapName } from '../bindings/files.ts';
import { stemOf, urlOfFile } from '../bindings/paths.ts';
import { isUnedited } from '../bindings/starter.ts';
import { additionTo, type Target } from '../bindings/target.ts';
import { compile } from '../compile.ts';
import type { CompiledModule, CompileOptions, JavaScriptImport } from '../model/compiled-module.ts';
import { CommandError, EXIT } from './errors.ts';
import { javaScriptFile, specifierFrom } from './javascript-imports.ts';
import type { Project } from './project.ts';
import { sizeTable } from './size-table.ts';
import { reportDiagnostics, writeOutput } from './terminal.ts';
import { writeFiles } from './write-files.ts';

export interface BuildRequest extends Pick<CompileOptions, 'optimize' | 'flatLists' | 'emit'> {
  readonly folder: string;
  readonly target: Target;
  readonly only: readonly string[] | undefined;
  readonly debug: boolean;
}

/** Gives the exit code. */
export async function buildToFolder(project: Project, request: BuildRequest): Promise<number> {
  const { folder, target, only, debug, optimize, flatLists, emit } = request;
  const name = stemOf(project.entry.name);
  const options: CompileOptions = {
    goal: { kind: 'library', only, entries: target.entries },
    debug: debug ? { sourceMapUrl: encodeURIComponent(sourceMapName(name)) } : undefined,
    optimize,
    flatLists,
    emit,
  };
  const { diagnostics, module } = await project.process((entry, read) => compile(entry, read, options));
  reportDiagnostics(diagnostics);
  if (!module) return EXIT.failure;

  const realFolder = realPathToBe(resolve(folder));
  const locate = (request: JavaScriptImport): string => specifierFrom(realFolder, dirname(project.entry.id), request);
  const files = libraryFiles(module, { entry: project.entry, name, target, locate });
  if (module.sourceMap) files.set(sourceMapName(name), relocatedSourceMap(module.sourceMap, project, realFolder));
  refuseToReplaceInputs(project, module, realFolder, files);
  const [starter] = additionTo(module, target)?.starter?.(name) ?? [];
  writeFiles(folder, () => {
    if (starter && isUsersFile(join(folder, starter))) files.delete(starter);
    return files;
  });
  writeOutput(sizeTable(folder, files));
  if (starter && !files.has(starter)) writeOutput(`${join(folder, starter)}  kept, since it has been edited\n`);
  if (starter) writeOutput(missingImportsNote(module, folder, locate));
  return EXIT.success;
}

/** A page or a service is deployed as a folder, so say what that lacks. */
function missingImportsNote(
  module: CompiledModule,
  folder: string,
  locate: (request: JavaScriptImport) => string,
): string {
  const specifiers = new Set(module.javaScriptImports.map(locate));
  const missing = [...specifiers].filter((specifier) => !/^(\.\/|(node|cloudflare|https?):)/.test(specifier));
  if (missing.length === 0) return '';
  return `note: ${folder} does not hold ${missing.join(', ')}; deploy with a bundler, such as Wrangler or Vite, or copy what it imports too\n`;
}

function isUsersFile(path: string): boolean {
  return existsSync(path) && !isUnedited(readFileSync(path, 'utf8'));
}

/** The compiler names sources as diagnostics do, but a map's paths start from its own folder. */
function relocatedSourceMap(text: string, project: Project, folder: string): string {
  const paths = new Map(project.localSources().map(({ name, id }) => [name, urlOfFile(folder, id)]));
  const map: { sources: string[] } = JSON.parse(text);
  return JSON.stringify({ ...map, sources: map.sources.map((name) => paths.get(name) ?? name) });
}

/** The real path of a folder that may not be there yet. */
function realPathToBe(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathToBe(dirname(path)), basename(path));
}

function refuseToReplaceInputs(project: Project, module: CompiledModule, folder: string, files: OutputFiles): void {
  const inputs = [
    ...project.localSources().map(({ id }) => id),
    ...module.javaScriptImports.map((request) => javaScriptFile(request)?.path),
  ];
  const clash = [...files.keys()].find((file) => inputs.includes(join(folder, file)));
  if (clash)
    throw new CommandError(`the build would replace ${clash}, which it reads`, 'choose another folder with -o');
}
