// The pipeline: resolve, check, specialise, lower, optimise, emit.

import { type Checked, checkExports, checkTypes, tidy } from './check/check.ts';
import { explain } from './check/explain.ts';
import { CoreProgram } from './core/program.ts';
import { type Diagnostic, hasErrors } from './diagnostics/diagnostic.ts';
import type { IrModule } from './ir/nodes.ts';
import { printModule } from './ir/print.ts';
import { lower } from './lower/module.ts';
import { optimize } from './passes/optimize.ts';
import { deprecatedMentions, lint } from './resolve/lints.ts';
import { loadModules } from './resolve/modules.ts';
import type { SourceReader } from './resolve/reader.ts';
import { survey } from './resolve/survey.ts';
import type { Source } from './syntax/source.ts';
import { specialiseFor } from './types/goals.ts';
import type { CompiledModule, CompileOptions, LibraryInterface } from './wasm/compiled-module.ts';
import { emit } from './wasm/emit.ts';

export interface Analysis {
  readonly diagnostics: Diagnostic[];
  /** Absent if a file could not be read, parsed or resolved. */
  readonly checked: Checked | undefined;
}

export async function analyse(entry: Source, read: SourceReader): Promise<Analysis> {
  const found: Diagnostic[] = [];
  const graph = await loadModules(entry, read, found);
  if (!graph) return { diagnostics: found, checked: undefined };
  const isResolved = !hasErrors(found);
  const files = [...graph.files.values()];
  const surveyed = survey(files);
  const checked = isResolved ? checkTypes(new CoreProgram(graph, surveyed)) : undefined;
  const all = [found, lint(files, surveyed), files.flatMap(deprecatedMentions), checked?.diagnostics ?? []];
  return { diagnostics: tidy(all.flat()), checked };
}

export async function check(
  entry: Source,
  read: SourceReader,
  options: { readonly explain?: boolean } = {},
): Promise<{ diagnostics: Diagnostic[]; explanation: string | undefined }> {
  const { diagnostics, checked } = await analyse(entry, read);
  return {
    diagnostics,
    explanation: options.explain && checked && !hasErrors(diagnostics) ? explain(checked) : undefined,
  };
}

export async function compile(
  entry: Source,
  read: SourceReader,
  options: CompileOptions,
): Promise<{ diagnostics: Diagnostic[]; module: CompiledModule | undefined }> {
  const { diagnostics, checked } = await analyse(entry, read);
  const { goal } = options;
  if (checked && !hasErrors(diagnostics) && goal.kind === 'library')
    diagnostics.push(...checkExports(checked, goal.only ?? []));
  if (!checked || hasErrors(diagnostics)) return { diagnostics, module: undefined };
  const { program } = checked.solver;
  const { module, library } = specialiseAndLower(program, options);
  optimize(module, options);
  const ir = options.emit?.includes('ir') ? printModule(module) : undefined;
  const emitted = await emit(module, options);
  return {
    diagnostics,
    module: { ...emitted, ir, library, javaScriptImports: program.javaScriptImports },
  };
}

/** The typed trees take more memory than the IR, and are let go here. */
function specialiseAndLower(
  program: CoreProgram,
  { goal, poolsRecords }: CompileOptions,
): { module: IrModule; library: LibraryInterface | undefined } {
  const typed = specialiseFor(program, goal, poolsRecords);
  return { module: lower(typed), library: typed.library };
}
