// Runs an export as the task of a command, a test or an entry of the REPL.

import { latestExit } from './exit.ts';
import { yError } from './failure.ts';
import { sites } from './instance.ts';
import { drop, finishGroup, launch, newGroup, scheduler } from './tasks.ts';

/** Each promise fails with what stopped the command, whose other tasks are then dropped. */
export interface CommandTask {
  /** The end of its own task. */
  readonly own: Promise<unknown>;
  /** The end of every task. It tells whether one was dropped at a wait that still keeps the host alive. */
  all(): Promise<boolean>;
}

export function startCommandTask(name: string, args: readonly unknown[]): CommandTask {
  const group = newGroup();
  latestExit.signal = undefined;
  scheduler.command = group;
  let stop: (thrown: unknown) => void;
  const stopped = new Promise<never>((_, reject) => {
    stop = reject;
    group.onExit = reject;
  });
  const task = launch(group, { name, args, isDeep: true });
  task.isAwaited = true;

  // The host has no timer or request left that could end a wait.
  function giveUp(): void {
    const forgotten = group.failed.find((each) => !each.isAwaited);
    const waiter = [...group.live].at(-1);
    stop(forgotten?.failure ?? yError('this wait can never end', sites[waiter?.site ?? -1]));
  }

  async function unlessStopped(end: Promise<unknown>): Promise<void> {
    globalThis.process?.on('beforeExit', giveUp);
    try {
      await Promise.race([stopped, end]);
    } catch (thrown) {
      for (const each of group.live) drop(each);
      throw thrown;
    } finally {
      globalThis.process?.off('beforeExit', giveUp);
    }
  }

  const own = unlessStopped(task.promise);
  async function all(): Promise<boolean> {
    try {
      await own;
      await unlessStopped(finishGroup(group));
      return scheduler.abandoned > 0;
    } finally {
      if (scheduler.command === group) scheduler.command = undefined;
    }
  }
  return { own, all };
}
