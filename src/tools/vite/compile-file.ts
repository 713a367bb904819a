// The Vite plugin's thread with a deep stack: compiles one file at each call.

import { relative } from 'node:path';
import { publicDiagnostic } from '../../api/report.ts';
import type { Diagnostic } from '../../api/types.ts';
import { bundledForBrowser, bundledForServer } from '../../bindings/bundled.ts';
import { libraryGlue } from '../../bindings/library-glue.ts';
import { stemOf } from '../../bindings/paths.ts';
import { compile } from '../../compile.ts';
import { answerCalls } from '../../host/deep-thread.ts';
import { Project } from '../../host/project.ts';

export interface Request {
  readonly path: string;
  readonly server: boolean;
  readonly frozen: boolean;
}

export interface CompiledFile {
  readonly glue: string | undefined;
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** The local files that it was made from. */
  readonly inputs: readonly string[];
}

answerCalls(async ({ path, server, frozen }: Request): Promise<CompiledFile> => {
  const project = Project.fromFile(relative('.', path), frozen ? 'refuse' : 'add');
  const target = server ? bundledForServer : bundledForBrowser;
  const goal = { kind: 'library', entries: target.entries } as const;
  const { diagnostics, module } = await project.process((entry, read) => compile(entry, read, { goal }));
  const reports = diagnostics.map(publicDiagnostic);
  return {
    glue: module && libraryGlue(module, { entry: project.entry, name: stemOf(path), target }),
    errors: reports.filter(({ severity }) => severity === 'error'),
    warnings: reports.filter(({ severity }) => severity === 'warning'),
    inputs: project.localSources().map(({ id }) => id),
  };
});
