// The thread on which `y serve` compiles: one build at each call.

import { dirname } from 'node:path';
import { browser } from '../../bindings/browser.ts';
import { bundledForServer } from '../../bindings/bundled.ts';
import { libraryFiles, type OutputFiles } from '../../bindings/files.ts';
import { canWait } from '../../bindings/instance.ts';
import { libraryGlue } from '../../bindings/library-glue.ts';
import { stemOf } from '../../bindings/paths.ts';
import { additionTo, type Target } from '../../bindings/target.ts';
import { worker } from '../../bindings/worker.ts';
import { compile } from '../../compile.ts';
import { renderDiagnostics } from '../../diagnostics/render.ts';
import { answerCalls } from '../../host/deep-thread.ts';
import { CommandError, explainException } from '../../host/errors.ts';
import { Inputs } from '../../host/inputs.ts';
import { javaScriptFile, resolveJavaScript, specifierFrom } from '../../host/javascript-imports.ts';
import { enterPhase } from '../../host/phases.ts';
import { Project } from '../../host/project.ts';
import type { LockMode } from '../../host/remote/modules.ts';
import type { CompileOptions, JavaScriptImport } from '../../model/compiled-module.ts';

export interface BuildRequest extends Pick<CompileOptions, 'optimize' | 'flatLists'> {
  readonly path: string;
  readonly lockMode: LockMode;
}

export type Product =
  | { readonly kind: 'page'; readonly files: OutputFiles }
  | { readonly kind: 'service'; readonly glue: string; readonly canWait: boolean };

export interface Build {
  /** Absent after an error. */
  readonly product: Product | undefined;
  /** Errors and warnings, as text. */
  readonly report: string;
  /** Each file that was read or looked for, as it was just before. */
  readonly stamps: ReadonlyMap<string, string>;
}

const inlinedWorker: Target = { ...worker, instantiate: bundledForServer.instantiate };

/** Only compiling shows which kind the file is, so the kind that it last was is tried first. */
let wasService = false;

answerCalls(async (request: BuildRequest): Promise<Build> => {
  const inputs = new Inputs(request.path);
  const { stamps } = inputs;
  try {
    return { ...(await build(request, inputs)), stamps };
  } catch (error) {
    return { product: undefined, report: explainException(error).text, stamps };
  }
});

async function build(request: BuildRequest, inputs: Inputs): Promise<Omit<Build, 'stamps'>> {
  const { path, lockMode, ...settings } = request;
  const project = Project.fromFile(path, lockMode).noting(inputs);
  const compileFor = ({ entries }: Target) =>
    project.process((entry, read) =>
      compile(entry, read, {
        ...settings,
        names: true,
        quick: true,
        isDraft: true,
        onPhase: enterPhase,
        goal: { kind: 'library', only: [], entries },
      }),
    );

  let result = await compileFor(wasService ? inlinedWorker : browser);
  if (result.module && wasService !== result.module.library?.keys.has('fetch')) {
    wasService = !wasService;
    result = await compileFor(wasService ? inlinedWorker : browser);
  }
  const { diagnostics, module } = result;
  const report = diagnostics.length > 0 ? `${renderDiagnostics(diagnostics)}\n` : '';
  if (!module) return { product: undefined, report };

  inputs.noteJavaScript(module.javaScriptImports);
  const { entry } = project;
  const name = stemOf(path);
  const locateInPage = (request: JavaScriptImport): string => pageSpecifier(dirname(entry.id), request);
  const product: Product = additionTo(module, inlinedWorker)
    ? {
        kind: 'service',
        canWait: canWait(module),
        glue: libraryGlue(module, { entry, name, target: inlinedWorker, locate: resolveJavaScript }),
      }
    : { kind: 'page', files: libraryFiles(module, { entry, name, target: browser, locate: locateInPage }) };
  return { product, report };
}

/** The glue is served from a folder of its own, just below the entry file's. */
function pageSpecifier(folder: string, request: JavaScriptImport): string {
  const specifier = specifierFrom(folder, folder, request);
  if (javaScriptFile(request) && specifier.startsWith('./')) return `.${specifier}`;
  if (/^https?:/.test(specifier)) return specifier;
  throw new CommandError(
    `the page cannot load \`js:${request.specifier}\`, which ${request.importer.name} imports`,
    "`y serve` serves only the entry file's folder; for packages, use the Vite plugin",
  );
}
