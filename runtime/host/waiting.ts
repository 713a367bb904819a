// Starts tasks and suspends them, for std/internal/waiting.y.

import { latestExit } from '../exit.ts';
import { explainFailure, raisedError } from '../failure.ts';
import { wasm } from '../instance.ts';
import {
  currentContexts,
  DROPPED,
  hideContexts,
  type Job,
  reasonText,
  restoreContexts,
  scheduler,
  spawn,
  type Task,
} from '../tasks.ts';

/** One wait that has ended. It is no promise, whatever its value is. */
interface Wait {
  readonly task: Task;
  readonly contexts: unknown;
  readonly hasFailed: boolean;
  readonly value: unknown;
}

export function isPromise(value: unknown): boolean {
  try {
    return typeof (value as PromiseLike<unknown>).then === 'function';
  } catch {
    return false;
  }
}

export function isInTask(): boolean {
  return scheduler.current !== undefined;
}

/** The Wasm waits for what this gives, and must then call `resume` before anything else. */
export function suspend(promise: unknown, site: number): Wait | Promise<Wait> {
  const task = scheduler.current as Task;
  if (task.isDropped) {
    task.cancel?.();
    throw DROPPED;
  }
  const contexts = hideContexts();
  scheduler.current = undefined;
  task.site = site;
  const ended = new Promise<Wait>((resolve) => {
    let isAbandoned = false;
    const end = (hasFailed: boolean, value: unknown): void => {
      // This runs just after the engine's own reaction, which resumes the task, however the task then stops.
      ended.then(leaveTask);
      resolve({ task, contexts, hasFailed, value });
    };
    const settle = (hasFailed: boolean) => (value: unknown) => {
      if (isAbandoned) scheduler.abandoned--;
      end(hasFailed, value);
    };
    task.wake = () => {
      task.wake = undefined;
      isAbandoned = !task.cancel;
      if (isAbandoned) scheduler.abandoned++;
      end(true, DROPPED);
    };
    Promise.resolve(promise).then(settle(false), settle(true));
  });
  return ended;
}

function leaveTask(): void {
  scheduler.current = undefined;
  hideContexts();
}

/** Gives whether the promise failed. A Y error is thrown again as it was, so that it keeps its position. */
export function resume({ task, contexts, hasFailed, value }: Wait): boolean {
  task.wake = undefined;
  task.cancel = undefined;
  if (latestExit.signal) throw latestExit.signal;
  if (task.isDropped) throw DROPPED;
  scheduler.current = task;
  restoreContexts(contexts);
  if (hasFailed && raisedError(value)) throw value;
  return hasFailed;
}

export function waitResult({ value }: Wait): unknown {
  return value;
}

export function waitFailure({ value }: Wait): string {
  return reasonText(value);
}

export function startTask(callback: unknown): Task {
  return spawn(callback, false);
}

export function newJob(callback: unknown): Job {
  return { callback, contexts: currentContexts() };
}

export function taskPromise(task: Task): unknown {
  return task.promise;
}

/** As `taskPromise`, for a caller that takes on the task's failure. */
export function awaitedPromise(task: Task): unknown {
  task.isAwaited = true;
  return task.promise;
}

/** `convert` is from `native.callback("promised", …)`, and gives the result as a JavaScript value. */
export function promiseForJavaScript(task: Task, convert: unknown): unknown {
  task.isAwaited = true;
  task.forJavaScript ??= task.promise
    .then(() => (wasm['callback:promised'] as (...values: unknown[]) => unknown)(convert, null))
    .catch((thrown) => Promise.reject(explainFailure(thrown, 'a task')));
  return task.forJavaScript;
}

/** The running task goes on, once it has returned, with the promise and then `callback`, if that is not null. */
export function setSequel(promise: unknown, callback: unknown, site: number): unknown {
  Object.assign(scheduler.current as Task, { sequel: { promise, callback }, site });
  return null;
}
