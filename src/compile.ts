// The pipeline, from top to bottom: resolve, check, specialise, lower, optimise, emit, bind.

import { libraryFiles, type OutputFiles } from './bindings/files.ts';
import type { LibraryOptions } from './bindings/library-glue.ts';
import { linkProgram } from './bindings/program.ts';
import type { Program } from './bindings/run-program.ts';
import { specialiseFor } from './boundary/goals.ts';
import { type Checked, checkExports, checkTypes, tidy } from './check/check.ts';
import { CoreProgram } from './core/program.ts';
import { type Diagnostic, hasErrors } from './diagnostics/diagnostic.ts';
import { explain } from './explain/explain.ts';
import type { IrModule } from './ir/nodes.ts';
import { printModule } from './ir/print.ts';
import { lower } from './lower/module.ts';
import type { CompiledModule, CompileOptions, Goal } from './model/compiled-module.ts';
import { optimize } from './passes/schedule.ts';
import { checkCodeSize } from './resolve/code-size.ts';
import type { resolveFile } from './resolve/file.ts';
import { deprecatedMentions, lint } from './resolve/lints.ts';
import { loadModules } from './resolve/modules.ts';
import type { SourceReader } from './resolve/reader.ts';
import { survey } from './resolve/survey.ts';
import type { Source } from './source/source.ts';
import { emit } from './wasm/emit.ts';

// Resolve and check

export interface Analysis {
  readonly diagnostics: Diagnostic[];
  /** Absent if a file could not be read, parsed or resolved. */
  readonly checked: Checked | undefined;
}

export interface AnalysisOptions {
  readonly resolve?: typeof resolveFile;
  /** The program will be compiled, so it must keep to the limit on code. */
  readonly isForBuild?: boolean;
}

export async function analyse(
  entry: Source,
  read: SourceReader,
  { resolve, isForBuild }: AnalysisOptions = {},
): Promise<Analysis> {
  const found: Diagnostic[] = [];
  const graph = await loadModules(entry, read, found, resolve);
  if (!graph) return { diagnostics: found, checked: undefined };
  const files = [...graph.files.values()];
  const excess = isForBuild ? checkCodeSize(files) : [];
  if (excess.length > 0) return { diagnostics: excess, checked: undefined };
  const isResolved = !hasErrors(found);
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

// A running function keeps all its variables alive. So that the trees of a phase go when it ends, each has its own.

async function checkedProgram(
  entry: Source,
  read: SourceReader,
  goal: Goal,
  analysis: Analysis | undefined,
): Promise<{ diagnostics: Diagnostic[]; program?: CoreProgram }> {
  const { diagnostics, checked } = analysis ?? (await analyse(entry, read, { isForBuild: true }));
  if (checked && !hasErrors(diagnostics) && goal.kind === 'library') diagnostics.push(...checkExports(checked, goal));
  return checked && !hasErrors(diagnostics) ? { diagnostics, program: checked.solver.program } : { diagnostics };
}

// Specialise and lower

interface Lowered extends Pick<CompiledModule, 'library' | 'javaScriptImports'> {
  readonly parts: readonly IrModule[];
}

async function lowerProgram(
  entry: Source,
  read: SourceReader,
  { goal, poolsRecords, onPhase }: CompileOptions,
  analysis: Analysis | undefined,
): Promise<{ diagnostics: Diagnostic[]; lowered?: Lowered }> {
  onPhase?.('check');
  const { diagnostics, program } = await checkedProgram(entry, read, goal, analysis);
  if (!program) return { diagnostics };
  onPhase?.('specialise');
  const typed = specialiseFor(program, goal, poolsRecords);
  onPhase?.('lower');
  const { javaScriptImports } = program;
  return { diagnostics, lowered: { parts: typed.parts.map(lower), library: typed.library, javaScriptImports } };
}

// Optimise and emit

export interface Compilation {
  readonly diagnostics: Diagnostic[];
  /** Absent if there are errors. */
  readonly module: CompiledModule | undefined;
}

/** A caller that has analysed these sources already passes that `analysis`. */
export async function compile(
  entry: Source,
  read: SourceReader,
  options: CompileOptions,
  analysis?: Analysis,
): Promise<Compilation> {
  const { diagnostics, lowered } = await lowerProgram(entry, read, options, analysis);
  if (!lowered) return { diagnostics, module: undefined };
  const { parts, library, javaScriptImports } = lowered;
  options.onPhase?.('optimise');
  for (const part of parts) optimize(part, options);
  const module = { ...parts[0], exports: new Map(parts.flatMap(({ exports }) => [...exports])) };
  options.onPhase?.('emit');
  const ir = options.emit?.includes('ir') ? printModule(module) : undefined;
  const emitted = await emit(module, entry, options);
  if ('severity' in emitted) return { diagnostics: [...diagnostics, emitted], module: undefined };
  return { diagnostics, module: { ...emitted, ir, library, javaScriptImports } };
}

// Bind

/** Gives the files of a module for JavaScript to import. */
export async function compileToFiles(
  read: SourceReader,
  options: CompileOptions,
  library: LibraryOptions,
): Promise<Compilation & { readonly files: OutputFiles }> {
  const { lacksStringBuiltins } = library.target;
  const { diagnostics, module } = await compile(library.entry, read, { ...options, lacksStringBuiltins });
  return { diagnostics, module, files: module ? libraryFiles(module, library) : new Map() };
}

/** Gives a program for this process to run at once. */
export async function compileToRun(
  entry: Source,
  read: SourceReader,
  options: CompileOptions,
  analysis?: Analysis,
): Promise<{ diagnostics: Diagnostic[]; program: Program | undefined }> {
  const { diagnostics, module } = await compile(entry, read, { ...options, names: true, quick: true }, analysis);
  return { diagnostics, program: module && linkProgram(module) };
}
