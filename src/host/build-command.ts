// Compiles a program to a command, and writes its one file.

import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { commandModule } from '../bindings/command.ts';
import { listings, type OutputFiles } from '../bindings/files.ts';
import { stemOf } from '../bindings/paths.ts';
import { compile } from '../compile.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import { EXIT } from './errors.ts';
import { startOptimiser } from './optimiser.ts';
import { OutputFolder } from './output-folder.ts';
import { enterPhase } from './phases.ts';
import type { Project } from './project.ts';
import { sizeTable } from './size-table.ts';
import { reportDiagnostics, writeOutput } from './terminal.ts';
import { writeFiles } from './write-files.ts';

export interface CommandRequest extends Pick<CompileOptions, 'optimize' | 'flatLists' | 'emit'> {
  readonly folder: string;
}

/** Gives the exit code. */
export async function buildCommand(project: Project, { folder, ...settings }: CommandRequest): Promise<number> {
  const goal = { kind: 'program', render: 'text' } as const;
  const optimiser = settings.optimize === false ? undefined : startOptimiser(project.entry);
  const options = { ...settings, goal, names: true, optimiser, onPhase: enterPhase };
  const { diagnostics, module } = await project.process((entry, read) => compile(entry, read, options));
  reportDiagnostics(diagnostics);
  if (!module) return EXIT.failure;

  const { entry } = project;
  const name = stemOf(entry.name);
  const output = new OutputFolder(folder, project);
  const launcher = readFileSync(new URL('./command-launcher.js', import.meta.url), 'utf8');
  const text = commandModule(module, { entry, launcher, locate: output.locate });
  const files: OutputFiles = new Map([[`${name}.mjs`, text], ...listings(module, name)]);
  output.refuseToReplaceInputs(module, files);
  writeFiles(folder, () => files);
  makeExecutable(join(folder, `${name}.mjs`));
  writeOutput(sizeTable(folder, files));
  const missing = output.missingImports(module).join(', ');
  if (missing) writeOutput(`note: ${folder} does not hold ${missing}, which the command needs when it runs\n`);
  return EXIT.success;
}

/** For all who may read it. */
function makeExecutable(path: string): void {
  const { mode } = statSync(path);
  chmodSync(path, mode | ((mode & 0o444) >> 2));
}
