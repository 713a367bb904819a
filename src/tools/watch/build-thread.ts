// The thread on which `--watch` keeps the compiler warm. It builds into the cache, where the run will find the result.

import { hasErrors } from '../../diagnostics/diagnostic.ts';
import { renderDiagnostics } from '../../diagnostics/render.ts';
import type { Build } from '../../host/build-cache.ts';
import { answerCalls } from '../../host/deep-thread.ts';
import { explainException } from '../../host/errors.ts';
import { buildProgram } from '../../host/execute.ts';
import { findFiles } from '../../host/find-files.ts';
import { Inputs } from '../../host/inputs.ts';
import { printTimings } from '../../host/phases.ts';
import { Project } from '../../host/project.ts';
import type { EntryRole, LockMode } from '../../host/remote/modules.ts';
import { stampOf } from '../../host/stamp.ts';
import { usesColor } from '../../host/terminal.ts';
import type { CompileOptions } from '../../model/compiled-module.ts';
import { buildTests, type TestSettings } from '../testing/build.ts';

export type Watched = { readonly lockMode: LockMode; readonly timings: boolean } & (
  | { readonly kind: 'program'; readonly file: string; readonly options: CompileOptions }
  | { readonly kind: 'tests'; readonly paths: readonly string[]; readonly settings: TestSettings }
);

/** The state of each path, as `stampOf` gives it. */
export type Stamps = Map<string, string>;

export interface Prepared {
  /** Those that were read or looked for. */
  readonly files: Stamps;
  /** Those in which new tests can turn up. */
  readonly folders: Stamps;
  /** Why there is nothing to run. */
  readonly failure?: string;
}

answerCalls(async (watched: Watched): Promise<Prepared> => {
  if (watched.timings) printTimings();
  const files: Stamps = new Map();

  /** Gives the report of a build that fails. */
  async function attempt(
    file: string,
    role: EntryRole,
    build: (project: Project) => Promise<Build>,
  ): Promise<string | undefined> {
    const inputs = new Inputs(file);
    try {
      const { diagnostics, program } = await build(Project.fromFile(file, watched.lockMode, role).noting(inputs));
      inputs.noteJavaScript(program?.javaScriptImports ?? []);
      return hasErrors(diagnostics) ? `${renderDiagnostics(diagnostics, { color: usesColor() })}\n` : undefined;
    } catch (error) {
      return explainException(error).text;
    } finally {
      for (const [path, stamp] of inputs.stamps) if (!files.has(path)) files.set(path, stamp);
    }
  }

  if (watched.kind === 'program') {
    const failure = await attempt(watched.file, 'program', (project) => buildProgram(project, watched.options));
    return { files, folders: new Map(), failure };
  }
  const stamped = (paths: readonly string[]): Stamps => new Map(paths.map((path) => [path, stampOf(path)]));
  try {
    const found = findFiles(watched.paths, '_test.y');
    const folders = stamped(found.folders);
    // The run reports a broken file in its turn.
    for (const file of found.files)
      await attempt(file, 'part', (project) => buildTests(project, file, watched.settings));
    return { files, folders };
  } catch (error) {
    return { files, folders: stamped(['.', ...watched.paths]), failure: explainException(error).text };
  }
});
