// The Vite plugin's thread with a deep stack: compiles one file at each call.

import { relative } from 'node:path';
import { publicDiagnostic } from '../../api/report.ts';
import { bundledForBrowser, bundledForServer } from '../../bindings/bundled.ts';
import { libraryFiles } from '../../bindings/files.ts';
import { stemOf } from '../../bindings/paths.ts';
import type { Target } from '../../bindings/target.ts';
import { compile } from '../../compile.ts';
import { answerCalls } from '../../host/deep-thread.ts';
import { CommandError, explainException } from '../../host/errors.ts';
import { Inputs } from '../../host/inputs.ts';
import { Project } from '../../host/project.ts';
import type { CompiledModule } from '../../model/compiled-module.ts';
import { type Consumer, specifierForVite } from './javascript.ts';

export interface Request {
  readonly path: string;
  readonly consumer: Consumer;
  readonly frozen: boolean;
  readonly quick: boolean;
  readonly only: readonly string[] | undefined;
}

export interface CompiledFile {
  /** Absent after an error. */
  readonly output?: { readonly glue: string; readonly declarations: string };
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  /** The local files that were read or looked for. */
  readonly inputs: readonly string[];
}

answerCalls(async (request: Request): Promise<CompiledFile> => {
  const inputs = new Inputs(request.path);
  try {
    return await compileFile(request, inputs);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    return { errors: [explainException(error).text], warnings: [], inputs: [...inputs.stamps.keys()] };
  }
});

async function compileFile({ path, consumer, frozen, quick, only }: Request, inputs: Inputs): Promise<CompiledFile> {
  const project = Project.fromFile(relative('.', path), frozen ? 'refuse' : 'add').noting(inputs);
  const isServer = consumer !== 'browser';
  const goal = { kind: 'library', only, entries: isServer ? undefined : bundledForBrowser.entries } as const;
  const { diagnostics, module } = await project.process((entry, read) =>
    compile(entry, read, { goal, isDraft: quick, quick }),
  );
  const reports = (wanted: string): string[] =>
    diagnostics.filter(({ severity }) => severity === wanted).map((each) => publicDiagnostic(each).rendered);
  const paths = new Set([...inputs.stamps.keys(), ...project.localSources().map(({ id }) => id)]);
  const result = { errors: reports('error'), warnings: reports('warning'), inputs: [...paths] };
  if (!module) return result;

  const { entry } = project;
  const name = stemOf(path);
  const files = libraryFiles(module, {
    entry,
    name,
    target: isServer ? serverTarget(module) : bundledForBrowser,
    locate: (request) => specifierForVite(entry, request, consumer),
  });
  const output = { glue: String(files.get(`${name}.mjs`)), declarations: String(files.get(`${name}.d.mts`)) };
  return { ...result, output };
}

/** Code that runs on both sides imports `mount` on both, so a widget has one on the server too. */
function serverTarget({ library, wasmExports }: CompiledModule): Target {
  const { addition } = bundledForBrowser;
  if (!addition || !library?.keys.has('Render') || library.keys.has(addition.name)) return bundledForServer;
  const define = (): string => '() => { throw new Error("`mount` needs a browser, but was called on the server"); }';
  return { ...bundledForServer, addition: { ...addition, entry: wasmExports[0], define } };
}
