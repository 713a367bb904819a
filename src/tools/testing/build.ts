// Compiles a test file, or takes it from the cache.

import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { type Build, cachedBuild } from '../../host/build-cache.ts';
import type { Project } from '../../host/project.ts';
import type { CompileOptions, Goal } from '../../model/compiled-module.ts';
import type { Span } from '../../source/source.ts';

export interface TestSettings extends Pick<CompileOptions, 'optimize' | 'flatLists'> {
  readonly filter: string | undefined;
}

export interface SuiteMethod {
  readonly name: string;
  readonly span: Span;
  readonly needsArguments: boolean;
}

export interface TestBuild extends Build {
  /** Those of the file's value, in source order. */
  readonly methods?: readonly SuiteMethod[];
  /** Warnings of data fields that look like tests. */
  readonly lostTests?: readonly Diagnostic[];
}

const goal: Goal = {
  kind: 'library',
  only: [],
  entries: [{ name: 'test', file: 'internal/testing.y', method: 'run', arity: 1 }],
};

export function isWantedTest(file: string, filter = ''): (method: SuiteMethod) => boolean {
  const matches = (text: string): boolean => text.normalize().toLowerCase().includes(filter.normalize().toLowerCase());
  return ({ name }) => name.startsWith('test') && (matches(name) || matches(file));
}

export function buildTests(project: Project, file: string, { filter, ...settings }: TestSettings): Promise<TestBuild> {
  const options = { ...settings, goal };
  return project.process(() =>
    cachedBuild(project, options, async () =>
      (await import('./compile-tests.ts')).compileTests(project, options, isWantedTest(file, filter)),
    ),
  );
}
