// One test file, compiled and ready to have its methods called.

import type { Difference, Trial } from '../../../runtime/host/testing.ts';
import {
  type Failure,
  type Instance,
  instantiateProgram,
  type Outcome,
  type Program,
  type Run,
} from '../../bindings/run-program.ts';
import { loadJavaScript } from '../../host/javascript-imports.ts';
import { requireEngineFor } from '../../host/node-version.ts';
import { commandEnvironment } from '../../host/run-main.ts';
import type { Span } from '../../source/source.ts';
import type { SuiteMethod } from './build.ts';

export interface TestFailure extends Failure {
  readonly difference?: Difference;
}

export class Suite {
  readonly #instance: Instance;
  readonly #unfinished: Run[] = [];

  private constructor(instance: Instance) {
    this.#instance = instance;
  }

  static async load(program: Program): Promise<Suite> {
    requireEngineFor(program);
    const modules: object[] = [];
    for (const request of program.javaScriptImports) modules.push(await loadJavaScript(request));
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
