// Runs test files one after another, and reports on them.

import { isatty } from 'node:tty';
import { renderFailure } from '../../bindings/run-program.ts';
import { hasErrors } from '../../diagnostics/diagnostic.ts';
import { CommandError, EXIT, explainException } from '../../host/errors.ts';
import { findFiles } from '../../host/find-files.ts';
import { EngineCannotWait } from '../../host/node-version.ts';
import { Project } from '../../host/project.ts';
import type { LockMode } from '../../host/remote/modules.ts';
import { redirectProcessStreams, reportDiagnostics, usesColor, writeError, writeOutput } from '../../host/terminal.ts';
import { keepWasmCode } from '../../host/wasm-code.ts';
import { buildTests, isWantedTest, type TestSettings } from './build.ts';
import { diffOf } from './diff.ts';
import { Suite, type TestFailure } from './suite.ts';

export async function runTests(paths: readonly string[], settings: TestSettings, lockMode: LockMode): Promise<never> {
  const { files } = findFiles(paths, '_test.y');
  if (files.length === 0) throw new CommandError('no test was found', 'tests live in files named *_test.y');
  redirectProcessStreams();
  const report = new Report();
  for (const file of files) {
    try {
      await runFile(Project.fromFile(file, lockMode, 'part'), file, settings, report);
    } catch (error) {
      if (!(error instanceof CommandError) || error instanceof EngineCannotWait) throw error;
      writeError(explainException(error).text);
      report.broken(file);
    }
  }
  if (report.isEmpty) {
    if (settings.filter !== undefined) throw new CommandError(`no test matches \`${settings.filter}\``);
    throw new CommandError(
      'no test was found',
      'a test is a method whose name starts with `test`, as in `testSum() = …`',
    );
  }
  // Timers that JavaScript has set do not keep the run going.
  return process.exit(report.finish());
}

async function runFile(project: Project, file: string, settings: TestSettings, report: Report): Promise<void> {
  const { diagnostics, program, methods, lostTests = [] } = await buildTests(project, file, settings);
  if (hasErrors(diagnostics)) {
    reportDiagnostics(diagnostics);
    return report.broken(file);
  }
  reportDiagnostics(lostTests);
  const tests = methods?.filter(isWantedTest(file, settings.filter)) ?? [];
  if (!program || (methods && tests.length === 0)) return;

  reportDiagnostics(diagnostics);
  keepWasmCode();
  const suite = await Suite.load(program);
  writeOutput(`${file}\n`);
  const stage = (name: string, failure: TestFailure | undefined): boolean => {
    if (failure) report.fail(name, failure);
    return !failure;
  };
  const hook = async (name: string): Promise<boolean> => {
    const method = methods?.find((each) => each.name === name);
    return stage(`${name}()`, method && (await suite.call(method, false)));
  };

  const isEvaluated = stage('evaluating the file', await suite.evaluate());
  if (isEvaluated && (await hook('before'))) {
    for (const test of tests) if (stage(test.name, await suite.call(test, true))) report.pass(test.name);
  } else {
    report.skipped += tests.length;
  }
  if (isEvaluated) await hook('after');
  stage('a task that no test started', await suite.finish());
}

const COLORS = { red: 31, green: 32 } as const;

class Report {
  skipped = 0;
  #passed = 0;
  #failed = 0;
  #brokenFiles = 0;
  readonly #color = usesColor() && isatty(1);

  get isEmpty(): boolean {
    return this.#passed + this.#failed + this.#brokenFiles === 0;
  }

  pass(name: string): void {
    this.#passed++;
    writeOutput(`  ${this.#paint('green', 'ok')}    ${name}\n`);
  }

  fail(name: string, failure: TestFailure): void {
    this.#failed++;
    const diff = (failure.difference ? diffOf(failure.difference) : []).map((line) =>
      line[0] === ' ' ? line : this.#paint(line[0] === '-' ? 'green' : 'red', line),
    );
    const details = [renderFailure(failure, { color: this.#color }), ...diff].join('\n').replace(/^/gm, '    ');
    writeOutput(`  ${this.#paint('red', 'FAIL')}  ${name}\n${details}\n`);
  }

  broken(file: string): void {
    this.#brokenFiles++;
    writeOutput(`${file}\n  ${this.#paint('red', 'FAIL')}  the file cannot be run\n`);
  }

  /** Gives the exit code. */
  finish(): number {
    const broken = this.#brokenFiles;
    const counts = [`${this.#passed} passed`, `${this.#failed} failed`];
    if (this.skipped > 0) counts.push(`${this.skipped} not run`);
    if (broken > 0) counts.push(`${broken} ${broken === 1 ? 'file' : 'files'} with errors`);
    const hasFailed = this.#failed + broken > 0;
    writeOutput(`\n${this.#paint(hasFailed ? 'red' : 'green', counts.join(', '))}\n`);
    return hasFailed ? EXIT.failure : EXIT.success;
  }

  #paint(color: keyof typeof COLORS, text: string): string {
    return this.#color ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text;
  }
}
