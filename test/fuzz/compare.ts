// Runs one file in the reference evaluator and through the compiler, and says where they part.

import { entrySource, readerFrom } from '../../src/api/reader.ts';
import { compile } from '../../src/compile.ts';
import { runReference, type Verdict } from '../reference/run.ts';
import { type Run, runProgram } from '../support/run.ts';
import { IMPORTED_FILES } from './generator/control.ts';

/** docs/testing.md says how each compiles. */
export type Pipeline = 'plain' | 'passes' | 'pooled' | 'optimised';

export interface Disagreement {
  readonly pipeline: Pipeline;
  /** The same for files that probably show the same fault. */
  readonly symptom: string;
  readonly detail: string;
}

export interface Comparison {
  readonly verdict: Verdict['kind'];
  readonly disagreement: Disagreement | undefined;
  /** By pass. */
  readonly rewrites: Record<string, number>;
}

const files: Record<string, string> = IMPORTED_FILES;

export function verdictOn(text: string, steps?: number): Verdict {
  return runReference({ ...files, 'main.y': text }, steps);
}

export async function compare(text: string, pipeline: Pipeline, steps: number): Promise<Comparison> {
  const verdict = verdictOn(text, steps);
  const rewrites: Record<string, number> = {};
  const onPass = (name: string, count: number): void => {
    rewrites[name] = (rewrites[name] ?? 0) + count;
  };
  const poolsRecords = pipeline === 'pooled';
  const options = {
    optimize: pipeline !== 'plain',
    quick: pipeline !== 'optimised',
    names: pipeline !== 'optimised',
    verify: true,
    poolsRecords,
    lacksStringBuiltins: pipeline === 'passes',
    onPass,
  };
  let found: readonly [string, string] | undefined;
  try {
    found =
      verdict.kind === 'undecided'
        ? await validity(text, options)
        : difference(verdict, await runProgram(text, { ...options, files }));
  } catch (error) {
    const [message] = String(error).split('\n');
    found = [
      `throws ${message.replace(/\d+|`.*?`|".*?"/g, '_').slice(0, 80)}`,
      String((error as Error).stack ?? error),
    ];
  }
  return { verdict: verdict.kind, rewrites, disagreement: found && { pipeline, symptom: found[0], detail: found[1] } };
}

/** With no answer to compare, there must still be an error or a valid module. It may never end, so it is not run. */
async function validity(text: string, options: object): Promise<[string, string] | undefined> {
  const read = readerFrom((path) => files[path]);
  const { module, diagnostics } = await compile(entrySource('main.y', text), read, {
    goal: { kind: 'program', render: 'text' },
    ...options,
  });
  if (module) new WebAssembly.Module(module.wasm);
  else if (!diagnostics.some(({ severity }) => severity === 'error'))
    return ['gives neither a module nor an error', ''];
  return undefined;
}

function difference(verdict: Verdict, run: Run): [string, string] | undefined {
  if (verdict.kind === 'refused') return run.module && ['is not refused', `the spec refuses it: ${verdict.reason}`];
  if (verdict.kind !== 'succeeds' && verdict.kind !== 'fails') return undefined;
  if (!run.module) return verdict.kind === 'fails' || verdict.mayBeRefused ? undefined : ['is refused', run.stderr];
  const failure = run.failure?.message;
  if (verdict.kind === 'succeeds' && run.exitCode !== 0)
    return ['fails', `it should succeed, but fails with: ${failure}`];
  if (run.stdout !== verdict.output) return ['prints something else', firstDifference(verdict.output, run.stdout)];
  if (verdict.kind === 'succeeds') return undefined;
  if (failure === undefined)
    return ['does not fail', `it should fail${verdict.message ? ` with ${verdict.message}` : ''}`];
  const isRight = verdict.message === undefined ? !failure.startsWith('E:') : failure === verdict.message;
  return isRight ? undefined : ['fails otherwise', `expected ${verdict.message ?? 'a failed check'}, found ${failure}`];
}

function firstDifference(expected: string, found: string): string {
  const [wanted, got] = [expected.split('\n'), found.split('\n')];
  const line = wanted.findIndex((text, index) => text !== got[index]);
  const at = line < 0 ? wanted.length : line;
  return `line ${at + 1} of the output\nexpected: ${wanted[at]?.slice(0, 300)}\nfound:    ${got[at]?.slice(0, 300)}`;
}
