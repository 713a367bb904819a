// One test file, compiled and ready to have its methods called.

import type { Difference, Trial } from '../../../runtime/host/testing.ts';
import { linkProgram } from '../../bindings/program.ts';
import { type Failure, type Instance, instantiateProgram, type Outcome, type Run } from '../../bindings/run-program.ts';
import { membersOf } from '../../boundary/roots.ts';
import { fieldType } from '../../boundary/summary.ts';
import type { Checked } from '../../check/check.ts';
import { compile } from '../../compile.ts';
import { requiredCount } from '../../core/tree.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { commandEnvironment } from '../../host/execute.ts';
import { loadJavaScript } from '../../host/javascript-imports.ts';
import { requireEngineFor } from '../../host/node-version.ts';
import type { Project } from '../../host/project.ts';
import { isCallable } from '../../infer/rules/calls.ts';
import type { CompileOptions, Goal } from '../../model/compiled-module.ts';
import type { Span } from '../../source/source.ts';
import { isBoolean, type Shape } from '../../types/atoms.ts';
import { plainRecord } from '../../types/shapes.ts';

export interface SuiteMethod {
  readonly name: string;
  readonly span: Span;
  readonly needsArguments: boolean;
}

export interface TestFailure extends Failure {
  readonly difference?: Difference;
}

const goal: Goal = {
  kind: 'library',
  only: [],
  entries: [{ name: 'test', file: 'internal/testing.y', method: 'run', arity: 1 }],
};

function recordOf({ entry }: Checked): Shape | undefined {
  const [atom, other] = entry.result.type;
  return atom && !other ? plainRecord(atom) : undefined;
}

/** Data fields that look like tests which have lost their brackets, and would pass unseen. */
export function fieldsMeantAsTests(checked: Checked): Diagnostic[] {
  const shape = recordOf(checked);
  return (shape ? membersOf(shape) : []).flatMap(({ key, member: { kind, span } }) => {
    if (!shape || !span || kind !== 'data' || !key.startsWith('test')) return [];
    if (!fieldType(shape, key).every((atom) => isBoolean(atom) || isCallable(atom))) return [];
    const message = `\`${key}\` is a data field, so it is not run as a test`;
    return { severity: 'warning', message, span, hint: `write \`${key}() = …\`` };
  });
}

/** The methods of the file's value, in source order. Nothing if that is not one record literal. */
export function methodsOf(checked: Checked): SuiteMethod[] | undefined {
  const shape = recordOf(checked);
  return (
    shape &&
    membersOf(shape).flatMap(({ key, member, method }) =>
      method ? [{ name: key, span: member.span ?? method.span, needsArguments: requiredCount(method) > 0 }] : [],
    )
  );
}

export class Suite {
  readonly #instance: Instance;
  readonly #unfinished: Run[] = [];

  private constructor(instance: Instance) {
    this.#instance = instance;
  }

  /** The project has passed its check. */
  static async compile(project: Project, options: Omit<CompileOptions, 'goal'>): Promise<Suite> {
    const { module } = await compile(project.entry, project.read, { ...options, goal, names: true, quick: true });
    if (!module) throw new Error(`${project.entry.name} passed its check, but did not compile`);
    const program = linkProgram(module);
    requireEngineFor(program);
    const modules: object[] = [];
    for (const request of module.javaScriptImports) modules.push(await loadJavaScript(request));
    return new Suite(instantiateProgram(program, commandEnvironment([]), modules));
  }

  /** Evaluates the file. This comes before any call. */
  async evaluate(): Promise<TestFailure | undefined> {
    return failureOf(await this.#prepare(this.#instance.start('init')), undefined);
  }

  /** A test lasts until every task that it started has ended. Those of `before` and `after` last until `finish`. */
  async call({ name, span, needsArguments }: SuiteMethod, isTest: boolean): Promise<TestFailure | undefined> {
    if (needsArguments) return { message: `\`${name}\` has parameters, but \`y test\` calls it with none`, span };
    const trial: Trial = { method: name };
    const run = this.#instance.start('test', trial);
    const failure = failureOf(await (isTest ? run.all() : this.#prepare(run)), span);
    if (!failure) return trial.gaveFalse && isTest ? { message: 'the test gave `false`', span } : undefined;
    return trial.difference?.message === failure.message ? { ...failure, difference: trial.difference } : failure;
  }

  /** Waits for the tasks that were started outside the tests, which the tests may have awaited. */
  async finish(): Promise<TestFailure | undefined> {
    for (const run of this.#unfinished) {
      const failure = failureOf(await run.all(), undefined);
      if (failure) return failure;
    }
    return undefined;
  }

  async #prepare(run: Run): Promise<Outcome> {
    const outcome = await run.own();
    if (!outcome.stopped) this.#unfinished.push(run);
    return outcome;
  }
}

function failureOf({ stopped, failure, exitCode }: Outcome, span: Span | undefined): Failure | undefined {
  if (!stopped) return undefined;
  return { message: failure?.message ?? `\`os.exit(${exitCode})\` was called`, span: failure?.span ?? span };
}
