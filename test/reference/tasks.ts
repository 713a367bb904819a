// Tasks for the reference evaluator. Each runs to its end as soon as it starts, which gives the right result unless the
// program can tell when a task went on after a wait. There the spec leaves the order open, or it depends on the clock.

import { Failure, Task, Undecided, type Value } from './values.ts';

export class Tasks {
  /** Those that `async` has started and not yet ended, outermost first. */
  private readonly running: Task[] = [];
  /** Those that printed after a wait, and that nothing has awaited since. */
  private readonly unordered = new Set<Task>();
  private readonly forgotten = new Set<Task>();

  /** After a wait of its task, or of one that started it, code really runs later than it does here. */
  requirePresent(question: string): void {
    if (this.running.some(({ hasWaited }) => hasWaited)) throw new Undecided(question);
  }

  start(run: () => Value): Task {
    const task = new Task();
    this.running.push(task);
    try {
      task.outcome = this.await(run());
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      task.outcome = error;
      this.forgotten.add(task);
    }
    this.running.pop();
    if (task.printsLate) this.unordered.add(task);
    return task;
  }

  wait(): void {
    const task = this.running.at(-1);
    if (task) task.hasWaited = true;
  }

  await(value: Value): Value {
    if (!(value instanceof Task)) return value;
    this.wait();
    this.forgotten.delete(value);
    if (this.unordered.delete(value)) this.noteOutput();
    if (value.outcome instanceof Failure) throw value.outcome;
    return value.outcome;
  }

  all(values: readonly Value[]): Value[] {
    this.wait();
    const failed = new Set(values.filter((value) => value instanceof Task && value.outcome instanceof Failure));
    if (failed.size > 1) throw new Undecided('which task fails first?');
    if (failed.size > 0) this.requireOrder();
    for (const value of values) if (value instanceof Task) this.forgotten.delete(value);
    return values.map((value) => this.await(value));
  }

  noteOutput(): void {
    this.requireOrder();
    for (const task of this.running) task.printsLate ||= task.hasWaited;
  }

  requireOrder(): void {
    if (this.unordered.size > 0) throw new Undecided('which task goes first?');
  }

  /** At the end of a command, a failure that nothing awaited is reported. */
  finish(): void {
    this.all([...this.forgotten]);
  }
}
