// A thread with a stack deep enough for the compiler and for Y programs, and calls of a module's functions on it.

import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';

/** Holds 1,000,000 frames of up to 500 bytes. Memory is taken only as the stack grows. */
const STACK_MEGABYTES = 512;

export function startDeepThread(file: URL, options: WorkerOptions = {}): Worker {
  const resourceLimits = { stackSizeMb: STACK_MEGABYTES, ...options.resourceLimits };
  return new Worker(file, { execArgv: [], ...options, resourceLimits });
}

type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly error: unknown });

/** Makes this thread answer the calls of `deepCaller` with `respond`. */
export function answerCalls<Arguments extends unknown[]>(respond: (...args: Arguments) => unknown): void {
  parentPort?.on('message', async ({ id, args }: { id: number; args: Arguments }) => {
    try {
      parentPort?.postMessage({ id, value: await respond(...args) });
    } catch (error) {
      parentPort?.postMessage({ id, error });
    }
  });
}

export interface Caller<Arguments extends unknown[], Result> {
  (...args: Arguments): Promise<Result>;
  /** Starts the thread ahead of the first call. */
  start(): void;
  /** Ends the thread, which fails the calls that are waiting. */
  stop(): void;
}

/** Calls the function that `file` hands to `answerCalls`. The thread starts at the first call, and keeps no process alive. */
export function deepCaller<Arguments extends unknown[], Result>(
  file: URL,
  options?: WorkerOptions,
): Caller<Arguments, Result> {
  const pending = new Map<number, { resolve(value: Result): void; reject(error: unknown): void }>();
  let worker: Worker | undefined;
  let lastId = 0;

  function failAll(cause: unknown): void {
    for (const { reject } of pending.values()) reject(cause);
    pending.clear();
  }

  function start(): Worker {
    const started = startDeepThread(file, options);
    let cause: unknown = new Error('the thread ended');
    started.on('message', (reply: Reply) => {
      if ('error' in reply) pending.get(reply.id)?.reject(reply.error);
      else pending.get(reply.id)?.resolve(reply.value as Result);
      pending.delete(reply.id);
      if (pending.size === 0) started.unref();
    });
    started.on('error', (error) => {
      cause = error;
    });
    started.on('exit', () => {
      worker = undefined;
      failAll(cause);
    });
    return started;
  }

  const call = (...args: Arguments): Promise<Result> =>
    new Promise((resolve, reject) => {
      worker ??= start();
      worker.postMessage({ id: ++lastId, args });
      pending.set(lastId, { resolve, reject });
      worker.ref();
    });
  function stop(): void {
    // V8 cannot interrupt Wasm that makes nothing but tail calls, so the callers do not wait for the end.
    worker?.terminate();
    failAll(new Error('the thread was stopped'));
  }
  function startEarly(): void {
    if (worker) return;
    worker = start();
    worker.unref();
  }
  return Object.assign(call, { start: startEarly, stop });
}
