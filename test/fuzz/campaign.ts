// Draws programs, has them compared, and keeps the score.

import fc from 'fast-check';
import { conformanceCases, mutants, programs, programsOn, type Subject } from './arbitraries.ts';
import type { Disagreement, Pipeline } from './compare.ts';
import { fileOfMany, fileOfOne } from './generator/program.ts';
import type { Referee } from './referee.ts';
import { shrink } from './shrink.ts';

export interface Finding extends Disagreement {
  readonly text: string;
  /** It shows only in a call from JavaScript, so it cannot be shrunk. */
  readonly isCalled?: boolean;
}

/** What one round compiles. */
export interface Mix {
  /** Programs that share a file, each under `try`. */
  readonly together: number;
  /** Programs with a file of their own, where a failure ends the run and a type error can be a compile error. */
  readonly alone: number;
  readonly mutated: number;
  /** Libraries whose methods JavaScript calls with generated data. */
  readonly called?: number;
  readonly subject?: Subject;
  readonly isSmall?: boolean;
}

export const PIPELINES: Readonly<Record<Pipeline, string>> = {
  plain: 'With -O0',
  passes: 'After the IR passes',
  pooled: 'With its records pooled',
  optimised: 'Fully optimised',
};

/** A program that takes the evaluator more steps is left out. */
const STEPS = 300_000;

/** Enough for a file of many programs. */
const STEPS_WHILE_SHRINKING = 5 * STEPS;

const damaged = fc.noBias(fc.oneof(mutants(programs).map(fileOfOne), mutants(conformanceCases)));

export class Campaign {
  /** Programs that were compared, by the evaluator's verdict, and those that had none and were left out. */
  readonly counts = { succeeds: 0, fails: 0, refused: 0, undecided: 0, mutated: 0, files: 0, calls: 0 };
  readonly passes = new Map<string, { rewrites: number; files: number }>();
  private readonly referee: Referee;
  private readonly pipelines: readonly Pipeline[];

  constructor(referee: Referee, pipelines: readonly Pipeline[]) {
    this.referee = referee;
    this.pipelines = pipelines;
  }

  get compared(): number {
    return this.counts.succeeds + this.counts.fails + this.counts.refused;
  }

  /** The same seed and mix give the same programs. */
  async round(seed: number, { together, alone, mutated, called = 0, subject, isSmall }: Mix): Promise<Finding[]> {
    const shared: string[] = [];
    const files: string[] = [];
    for (const [index, program] of fc
      .sample(programsOn(subject, isSmall), {
        seed,
        numRuns: together + alone,
      })
      .entries()) {
      const { kind } = await this.referee.verdictOn(fileOfOne(program), STEPS);
      this.counts[kind]++;
      if (kind === 'undecided') continue;
      if (index < together && kind !== 'refused') shared.push(program);
      else files.push(fileOfOne(program));
    }
    files.push(...fc.sample(damaged, { seed: ~seed, numRuns: mutated }));
    this.counts.mutated += mutated;
    const findings = shared.length > 0 ? await this.compare(fileOfMany(shared), 2 * shared.length * STEPS, true) : [];
    for (const text of files) findings.push(...(await this.compare(text, STEPS)));
    for (let index = 0; index < called; index++) {
      const { count, rewrites, disagreement } = await this.referee.compareCalls(seed * called + index);
      this.counts.calls += count;
      this.note(rewrites);
      if (disagreement) findings.push({ ...disagreement, pipeline: 'passes', isCalled: true });
    }
    return findings;
  }

  private note(rewrites: Readonly<Record<string, number>>): void {
    for (const [name, count] of Object.entries(rewrites)) {
      const before = this.passes.get(name) ?? { rewrites: 0, files: 0 };
      this.passes.set(name, { rewrites: before.rewrites + count, files: before.files + Math.sign(count) });
    }
  }

  private async compare(text: string, steps: number, isDecided = false): Promise<Finding[]> {
    this.counts.files++;
    for (const pipeline of this.pipelines) {
      const { verdict, disagreement, rewrites } = await this.referee.compare(text, pipeline, steps);
      if (disagreement) return [{ ...disagreement, text }];
      if (verdict === 'undecided' && isDecided) throw new Error(`the evaluator no longer decides this file:\n${text}`);
      if (pipeline !== 'plain') this.note(rewrites);
    }
    return [];
  }

  async shrunk(finding: Finding, seconds: number): Promise<Finding> {
    if (finding.isCalled) return finding;
    let smallest = finding;
    const { kind } = await this.referee.verdictOn(finding.text, STEPS_WHILE_SHRINKING);
    const showsFault = async (text: string): Promise<boolean> => {
      // The evaluator is far quicker than the compiler at ruling a candidate out.
      const verdict = await this.referee.verdictOn(text, STEPS_WHILE_SHRINKING);
      if (verdict.kind !== kind && !(kind === 'fails' && verdict.kind === 'succeeds')) return false;
      const { disagreement } = await this.referee.compare(text, finding.pipeline, STEPS_WHILE_SHRINKING);
      if (disagreement?.symptom !== finding.symptom) return false;
      smallest = { ...disagreement, text };
      return true;
    };
    await shrink(finding.text, showsFault, Date.now() + seconds * 1000);
    return smallest;
  }
}

export function describeFinding({ text, pipeline, symptom, detail }: Finding): string {
  return `${PIPELINES[pipeline]}, this program ${symptom}:\n\n${text.trim()}\n\n${detail}\n`;
}
