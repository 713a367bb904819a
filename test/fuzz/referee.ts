// Runs comparisons on a thread with a deep stack, which is replaced if the compiler or a program hangs.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { isMainThread, type Worker, workerData } from 'node:worker_threads';
import { answerCalls, startDeepThread } from '../../src/cli/deep-thread.ts';
import type { Verdict } from '../reference/run.ts';
import type { Comparison, Pipeline } from './compare.ts';

/** A change to the compiler's source, made as the thread loads it. */
export interface PlantedFault {
  /** From the project's root. */
  readonly file: string;
  readonly right: string;
  readonly wrong: string;
}

if (!isMainThread && workerData?.isReferee) {
  if (workerData.fault) plant(workerData.fault);
  answerCalls(async (name: 'compare' | 'verdictOn', ...args: [string, never, never]) =>
    (await import('./compare.ts'))[name](...args),
  );
}

function plant({ file, right, wrong }: PlantedFault): void {
  const target = new URL(`../../${file}`, import.meta.url);
  const source = readFileSync(target, 'utf8');
  if (!source.includes(right)) throw new Error(`${file} no longer holds the code in which to plant a fault: ${right}`);
  const planted = { format: 'module-typescript', source: source.replace(right, () => wrong), shortCircuit: true };
  registerHooks({ load: (url, context, next) => (url === target.href ? planted : next(url, context)) });
}

class Stall extends Error {}

export class Referee {
  private readonly fault: PlantedFault | undefined;
  private readonly seconds: number;
  private worker: Worker | undefined;

  constructor({ fault, seconds = 60 }: { fault?: PlantedFault; seconds?: number } = {}) {
    this.fault = fault;
    this.seconds = seconds;
  }

  async verdictOn(text: string, steps: number): Promise<Verdict> {
    try {
      return await this.call('verdictOn', text, steps);
    } catch (error) {
      if (!(error instanceof Stall)) throw error;
      return { kind: 'undecided', reason: error.message };
    }
  }

  async compare(text: string, pipeline: Pipeline, steps: number): Promise<Comparison> {
    try {
      return await this.call('compare', text, pipeline, steps);
    } catch (error) {
      if (!(error instanceof Stall)) throw error;
      return {
        verdict: 'undecided',
        rewrites: {},
        disagreement: { pipeline, symptom: 'hangs', detail: error.message },
      };
    }
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  /** One call at a time. */
  private async call<Result>(...args: unknown[]): Promise<Result> {
    this.worker ??= startDeepThread(new URL(import.meta.url), { workerData: { isReferee: true, fault: this.fault } });
    this.worker.postMessage({ args });
    // The processor's time, since on a busy machine the clock would report hangs that are none.
    const started = process.cpuUsage();
    const patience = new AbortController();
    const watch = setInterval(() => process.cpuUsage(started).user > this.seconds * 1e6 && patience.abort(), 500);
    try {
      const [reply] = await once(this.worker, 'message', { signal: patience.signal });
      if ('error' in reply) throw reply.error;
      return reply.value;
    } catch (error) {
      await this.close();
      const { code } = error as { code?: string };
      if (code === 'ABORT_ERR') throw new Stall(`no answer in ${this.seconds} seconds`);
      throw code === 'ERR_WORKER_OUT_OF_MEMORY' ? new Stall('out of memory') : error;
    } finally {
      clearInterval(watch);
    }
  }
}
