// Runs Y code as tasks, each on a stack of its own that the engine can suspend.
//
// Contexts are globals of the Wasm. Whenever control leaves a task they are put aside, so that no other code sees them.

import { noteExit } from './crossing.ts';
import { reserveStack } from './environment.ts';
import { ExitSignal, latestExit } from './exit.ts';
import { explainFailure, type YError, yError } from './failure.ts';
import { sites, wasm } from './instance.ts';

type Export = (...values: unknown[]) => unknown;

/** A task and all that it starts: a command, a test, a request or a widget's job. */
export interface Group {
  readonly live: Set<Task>;
  readonly failed: Task[];
  onIdle?: () => void;
  /** Asks the host not to stop the group's work before the promise has ended. */
  keepAlive?: (promise: Promise<unknown>) => void;
  onExit?: (signal: ExitSignal) => void;
}

export interface Task {
  readonly group: Group;
  /** It fails with what the Wasm threw. */
  promise: Promise<unknown>;
  failure?: unknown;
  /** Its failure is somebody's to report. */
  isAwaited?: boolean;
  /** It evaluates a file, which other tasks may need, so it is never dropped. */
  isShared?: boolean;
  hasEvaluated?: boolean;
  isDropped?: boolean;
  /** Where it waits, as an index into `sites`. */
  site?: number;
  /** Calls off the timer or request that it waits for. */
  cancel?: () => void;
  /** Ends its wait early. */
  wake?: () => void;
  /** The promise that it gave, and the Y function that takes the result. */
  sequel?: { readonly promise: unknown; readonly callback: unknown };
  forJavaScript?: Promise<unknown>;
}

export const scheduler: {
  /** The running task, if no JavaScript frame lies between its start and the running code. */
  current?: Task;
  /** That of the running command, which adopts the tasks that callbacks start. */
  command?: Group;
  /** In a module that can wait, gives the form of an export that runs on a new stack. */
  promising?: (name: string) => Export;
  /** How many dropped tasks left behind a promise that cannot be called off. */
  abandoned: number;
} = { abandoned: 0 };

/** Unwinds a dropped task. It is no Wasm exception, so `try` does not catch it. */
export const DROPPED = { message: 'this task was dropped before it ended' };

export function hideContexts(): unknown {
  return (wasm.enter as Export | undefined)?.();
}

export function restoreContexts(contexts: unknown): void {
  (wasm.leave as Export | undefined)?.(contexts);
}

export function currentContexts(): unknown {
  const contexts = hideContexts();
  restoreContexts(contexts);
  return contexts;
}

export function newGroup(): Group {
  return { live: new Set(), failed: [] };
}

export interface Start {
  /** The export of the Wasm. */
  readonly name: string;
  readonly args: readonly unknown[];
  /** Without them, no context is provided. */
  readonly contexts?: unknown;
  readonly isDeep?: boolean;
}

/** Runs the task until it first waits. */
export function launch(group: Group, start: Start): Task {
  const task = { group } as Task;
  const end = (): void => {
    group.live.delete(task);
    if (group.live.size === 0) group.onIdle?.();
  };
  task.promise = runWithSequels(task, start);
  group.live.add(task);
  task.promise.then(end, (thrown) => {
    task.failure = thrown;
    if (thrown instanceof ExitSignal) (group.onExit ?? noteExit)(thrown);
    else if (thrown !== DROPPED && !task.isAwaited) group.failed.push(task);
    end();
  });
  return task;
}

async function runWithSequels(task: Task, start: Start): Promise<unknown> {
  let result = await enterTask(task, start);
  while (task.sequel) {
    const { promise, callback } = task.sequel;
    task.sequel = undefined;
    try {
      result = await promise;
    } catch (reason) {
      throw isFromY(reason) ? reason : yError(reasonText(reason), sites[task.site as number]);
    }
    if (callback) result = await enterTask(task, { ...start, name: 'callback:sequel', args: [callback, result] });
  }
  return result;
}

function enterTask(task: Task, { name, args, contexts, isDeep = false }: Start): unknown {
  const { current, promising } = scheduler;
  const outerContexts = hideContexts();
  try {
    if (contexts) restoreContexts(contexts);
    if (promising) reserveStack(isDeep);
    scheduler.current = task;
    return (promising ? promising(name) : (wasm[name] as Export))(...args);
  } finally {
    scheduler.current = current;
    restoreContexts(outerContexts);
  }
}

/** Starts a task that sees the present contexts. `callback` is from `native.callback("task", …)`. */
export function spawn(callback: unknown, isDeep: boolean): Task {
  const known = scheduler.current?.group ?? scheduler.command;
  const group = known ?? newGroup();
  const task = launch(group, { name: 'callback:task', args: [callback, null], contexts: currentContexts(), isDeep });
  if (!known) reportUnawaited(group);
  // The task's promise would tell of its `os.exit` too late to stop the caller.
  if (latestExit.signal) throw latestExit.signal;
  return task;
}

/** Waits until every task of the group has ended, and fails with the first failure that nothing awaited. */
export async function finishGroup(group: Group): Promise<void> {
  while (group.live.size > 0) {
    await new Promise<void>((resolve) => {
      group.onIdle = resolve;
    });
  }
  const forgotten = group.failed.splice(0).find((task) => !task.isAwaited);
  if (forgotten) throw forgotten.failure;
}

/** As the host reports any promise that fails unheard. */
function reportUnawaited(group: Group): void {
  finishGroup(group).catch((thrown) => Promise.reject(explainFailure(thrown, 'a task')));
}

export function drop(task: Task): void {
  if (task.isShared) return;
  task.isDropped = true;
  task.cancel?.();
  task.wake?.();
}

export interface Job {
  readonly callback: unknown;
  readonly contexts: unknown;
}

/** Runs a job of std/internal/waiting.y. Gives a function that drops it, with all the tasks that it started. */
export function startJob(
  job: unknown,
  onDone: (result: unknown) => void,
  onError: (error: YError) => void,
): () => void {
  const { callback, contexts } = job as Job;
  const group = newGroup();
  const task = launch(group, { name: 'callback:task', args: [callback, null], contexts });
  task.isAwaited = true;
  reportUnawaited(group);
  task.promise.then(
    (result) => task.isDropped || onDone(result),
    (thrown) => task.isDropped || onError(explainFailure(thrown, 'a task') as YError),
  );
  return () => {
    for (const each of [task, ...group.live]) drop(each);
  };
}

function isFromY(reason: unknown): boolean {
  return reason instanceof ExitSignal || explainFailure(reason, '') !== reason || (reason as Error)?.name === 'YError';
}

/** The message of whatever a promise failed with. */
export function reasonText(reason: unknown): string {
  try {
    const error = explainFailure(reason, 'a task') as YError | undefined;
    return String(error?.name === 'YError' ? error.reason : (error?.message ?? error));
  } catch {
    return 'a promise failed with a value that has no text';
  }
}
