// The promises of the module `task`. Each is made by the task that is about to wait for it.

import { drop, scheduler, type Task } from '../tasks.ts';
import { startTimer } from '../timer.ts';

export function afterDelay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    (scheduler.current as Task).cancel = startTimer(milliseconds, resolve);
  });
}

export function afterAll(promises: unknown[]): Promise<unknown> {
  return Promise.all(promises);
}

/** The index of the first that ends, well or not. */
export function afterFirst(promises: unknown[]): Promise<number> {
  return new Promise((resolve) => {
    for (const [index, promise] of promises.entries()) {
      const win = (): void => resolve(index);
      Promise.resolve(promise).then(win, win);
    }
  });
}

/** Whether the time ran out before the task ended. */
export function afterDeadline(task: Task, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const stopTimer = startTimer(milliseconds, () => resolve(true));
    const onTime = (): void => {
      stopTimer();
      resolve(false);
    };
    task.promise.then(onTime, onTime);
    (scheduler.current as Task).cancel = () => {
      stopTimer();
      drop(task);
    };
  });
}

export function dropTask(task: Task): void {
  task.isAwaited = true;
  drop(task);
}
