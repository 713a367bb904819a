// The tasks that evaluate files, for std/internal/shared-import.y.

import { scheduler, spawn, type Task } from '../tasks.ts';
import { suspend } from './waiting.ts';

export function canSuspend(): boolean {
  return scheduler.promising !== undefined && scheduler.current !== undefined;
}

/** It is called only in a module that also imports `suspend`. */
export function suspendForImport(promise: unknown, site: number): unknown {
  return suspend(promise, site);
}

export function startEvaluation(callback: unknown): Task {
  const task = spawn(callback, true);
  task.isAwaited = true;
  return Object.assign(task, { isShared: true });
}

/** Its promise would tell only once the importer had waited. */
export function noteEvaluated(): void {
  (scheduler.current as Task).hasEvaluated = true;
}

export function isEvaluating(task: Task): boolean {
  return !task.hasEvaluated && task.group.live.has(task);
}

export function afterEnd(task: Task): Promise<unknown> {
  return task.promise.catch(() => {});
}

/** Other requests may come to wait for it, so it must go on even if this one's client leaves. */
export function lastingPromise(task: Task): Promise<unknown> {
  task.group.keepAlive?.(afterEnd(task));
  return task.promise;
}
