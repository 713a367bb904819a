// Compiles a test file, and finds its methods.

import { membersOf } from '../../boundary/roots.ts';
import type { Checked } from '../../check/check.ts';
import { analyse, compileToRun } from '../../compile.ts';
import { requiredCount } from '../../core/tree.ts';
import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic.ts';
import { CommandError } from '../../host/errors.ts';
import { enterPhase } from '../../host/phases.ts';
import type { Project } from '../../host/project.ts';
import { isCallable } from '../../infer/rules/calls.ts';
import type { CompileOptions } from '../../model/compiled-module.ts';
import { isBoolean, type Shape } from '../../types/atoms.ts';
import { fieldType, plainRecord } from '../../types/shapes.ts';
import type { SuiteMethod, TestBuild } from './build.ts';

/** There is no program after an error, or if none of the methods is `wanted`. */
export async function compileTests(
  project: Project,
  options: CompileOptions,
  wanted: (method: SuiteMethod) => boolean,
): Promise<TestBuild> {
  enterPhase('check');
  const { diagnostics, checked } = await analyse(project.entry, project.read, { isForBuild: true });
  if (!checked || hasErrors(diagnostics)) return { diagnostics };
  const methods = methodsOf(checked);
  const alwaysFails = checked.entry.result.type.length === 0;
  if (!methods && !alwaysFails)
    throw new CommandError(`the value of ${project.entry.name} must be one record, with tests as its methods`);
  const found = { diagnostics, methods, lostTests: fieldsMeantAsTests(checked) };
  if (methods && !methods.some(wanted)) return found;

  const settings = { ...options, isDraft: true, onPhase: enterPhase };
  const { program } = await compileToRun(project.entry, project.read, settings, { diagnostics: [], checked });
  if (!program) throw new Error(`${project.entry.name} passed its check, but did not compile`);
  return { ...found, program };
}

function recordOf({ entry }: Checked): Shape | undefined {
  const [atom, other] = entry.result.type;
  return atom && !other ? plainRecord(atom) : undefined;
}

/** Data fields that look like tests which have lost their brackets, and would pass unseen. */
function fieldsMeantAsTests(checked: Checked): Diagnostic[] {
  const shape = recordOf(checked);
  return (shape ? membersOf(shape) : []).flatMap(({ key, member: { kind, span } }) => {
    if (!shape || !span || kind !== 'data' || !key.startsWith('test')) return [];
    if (!fieldType(shape, key).every((atom) => isBoolean(atom) || isCallable(atom))) return [];
    const message = `\`${key}\` is a data field, so it is not run as a test`;
    return { severity: 'warning', message, span, hint: `write \`${key}() = …\`` };
  });
}

/** The methods of the file's value, in source order. Nothing if that is not one record literal. */
function methodsOf(checked: Checked): SuiteMethod[] | undefined {
  const shape = recordOf(checked);
  return (
    shape &&
    membersOf(shape).flatMap(({ key, member, method }) =>
      method ? [{ name: key, span: member.span ?? method.span, needsArguments: requiredCount(method) > 0 }] : [],
    )
  );
}
