// Runs comparisons on a thread with a deep stack, which is replaced if the compiler or a program hangs.

import { once } from 'node:events';
import { isMainThread, type Worker, workerData } from 'node:worker_threads';
import { answerCalls, startDeepThread } from '../../src/host/deep-thread.ts';
import type { Verdict } from '../reference/run.ts';
import type { CallsCompared } from './calls.ts';
import type { Comparison, Pipeline } from './compare.ts';
import { plantFaults } from './planted-faults.ts';

if (!isMainThread && workerData?.isReferee) {
  const wake = workerData.plantsFaults ? plantFaults() : undefined;
  answerCalls(
    async (
      faultyPass: string | undefined,
      name: 'compare' | 'verdictOn' | 'compareCalls',
      ...args: [never, never, never]
    ) => {
      wake?.(faultyPass);
      return { ...(await import('./compare.ts')), ...(await import('./calls.ts')) }[name](...args);
    },
  );
}

class Stall extends Error {}

export class Referee {
  /** The pass whose planted fault is awake. */
  faultyPass: string | undefined;
  private readonly plantsFaults: boolean;
  private readonly seconds: number;
  private worker: Worker | undefined;

  constructor({ plantsFaults = false, seconds = 60 } = {}) {
    this.plantsFaults = plantsFaults;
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

  async compareCalls(seed: number): Promise<CallsCompared> {
    try {
      return await this.call('compareCalls', seed);
    } catch (error) {
      if (!(error instanceof Stall)) throw error;
      return {
        count: 0,
        rewrites: {},
        disagreement: { text: `// seed ${seed}`, symptom: 'hangs', detail: error.message },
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
    this.worker ??= startDeepThread(new URL(import.meta.url), {
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
      workerData: { isReferee: true, plantsFaults: this.plantsFaults },
    });
    this.worker.postMessage({ args: [this.faultyPass, ...args] });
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
