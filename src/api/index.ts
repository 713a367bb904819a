// The package's public interface: `import { check, compile } from 'ylang'`.

import { sourceMapName } from '../bindings/files.ts';
import { stemOf } from '../bindings/paths.ts';
import { chooseTarget, isTargetName, NO_INLINE_WORKER, targets } from '../bindings/targets.ts';
import * as compiler from '../compile.ts';
import { type Diagnostic, hasErrors } from '../diagnostics/diagnostic.ts';
import { entrySource, readerFrom } from './reader.ts';
import { publicDiagnostic } from './report.ts';
import type { CheckOptions, CheckResult, CompileOptions, CompileResult } from './types.ts';

export type * from './types.ts';

/** Finds the errors and warnings of a program. It never loads Binaryen. */
export async function check(text: string, options: CheckOptions = {}): Promise<CheckResult> {
  const { diagnostics } = await compiler.check(entrySource(options.name ?? 'main.y', text), readerFrom(options.read));
  return report(diagnostics);
}

/** Compiles a program to a JavaScript module, as `y build` does. */
export async function compile(text: string, options: CompileOptions = {}): Promise<CompileResult> {
  const { name: path = 'main.y', target: targetName = 'node', optimize, emit } = options;
  if (!isTargetName(targetName)) throw new TypeError(`the target must be one of: ${Object.keys(targets).join(', ')}`);
  const entry = entrySource(path, text);
  const name = stemOf(path);
  const target = chooseTarget(targetName, options.inline ?? false);
  if (!target) throw new TypeError(NO_INLINE_WORKER);
  const settings = {
    goal: { kind: 'library', only: options.exports, entries: target.entries },
    debug: options.debug ? { sourceMapUrl: encodeURIComponent(sourceMapName(name)) } : undefined,
    optimize,
    emit,
  } as const;
  const { diagnostics, files } = await compiler.compileToFiles(readerFrom(options.read), settings, {
    entry,
    name,
    target,
  });
  return { ...report(diagnostics), files };
}

function report(diagnostics: readonly Diagnostic[]): CheckResult {
  return { ok: !hasErrors(diagnostics), diagnostics: diagnostics.map(publicDiagnostic) };
}
