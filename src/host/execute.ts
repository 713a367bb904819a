// Compiles a program, or takes it from the cache, and runs it on this thread.

import { renderFailure } from '../bindings/run-program.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import { type Build, cachedBuild } from './build-cache.ts';
import { EXIT } from './errors.ts';
import { loadJavaScript } from './javascript-imports.ts';
import { requireEngineFor } from './node-version.ts';
import { enterPhase } from './phases.ts';
import type { Project } from './project.ts';
import { runMain } from './run-main.ts';
import { reportDiagnostics, usesColor } from './terminal.ts';

export function buildProgram(project: Project, options: CompileOptions): Promise<Build> {
  return project.process(() =>
    cachedBuild(project, options, async () => {
      const { compileToRun } = await import('../compile.ts');
      return compileToRun(project.entry, project.read, { ...options, onPhase: enterPhase });
    }),
  );
}

/** Gives the exit code. */
export async function execute(project: Project, options: CompileOptions, args: readonly string[]): Promise<number> {
  const { diagnostics, program } = await buildProgram(project, options);
  if (program) requireEngineFor(program);
  reportDiagnostics(diagnostics);
  if (!program) return EXIT.failure;
  return runMain(program, {
    args,
    loaders: program.javaScriptImports.map((request) => () => loadJavaScript(request)),
    describe: (failure) => renderFailure(failure, { color: usesColor() }),
  });
}
