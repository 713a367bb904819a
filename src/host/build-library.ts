// Compiles a program to a library, and writes its files.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceMapName } from '../bindings/files.ts';
import { stemOf, urlOfFile } from '../bindings/paths.ts';
import { isUnedited } from '../bindings/starter.ts';
import { additionTo, type Target } from '../bindings/target.ts';
import { compileToFiles } from '../compile.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import { EXIT } from './errors.ts';
import { startOptimiser } from './optimiser.ts';
import { OutputFolder } from './output-folder.ts';
import { enterPhase } from './phases.ts';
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
    onPhase: enterPhase,
    optimiser: optimize === false || debug ? undefined : startOptimiser(project.entry),
  };
  const output = new OutputFolder(folder, project);
  const { diagnostics, module, files } = await project.process((entry, read) =>
    compileToFiles(read, options, { entry, name, target, locate: output.locate }),
  );
  reportDiagnostics(diagnostics);
  if (!module || !files) return EXIT.failure;

  if (module.sourceMap) files.set(sourceMapName(name), relocatedSourceMap(module.sourceMap, project, output.realPath));
  output.refuseToReplaceInputs(module, files);
  const [starter] = additionTo(module, target)?.starter?.(name) ?? [];
  writeFiles(folder, () => {
    if (starter && isUsersFile(join(folder, starter))) files.delete(starter);
    return files;
  });
  writeOutput(sizeTable(folder, files));
  if (starter && !files.has(starter)) writeOutput(`${join(folder, starter)}  kept, since it has been edited\n`);
  // A page or a service is deployed as a folder, so say what that lacks.
  const missing = starter ? output.missingImports(module).join(', ') : '';
  const advice = 'deploy with a bundler, such as Wrangler or Vite, or copy what it imports too';
  if (missing) writeOutput(`note: ${folder} does not hold ${missing}; ${advice}\n`);
  return EXIT.success;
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
