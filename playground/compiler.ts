// The page's hold on the compiler's worker.

import { type Compiled, type CompileRequest, placelessProblem } from './messages.ts';

export class Compiler {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #finish: ((result: Compiled | undefined) => void) | undefined;

  /** Gives nothing if the request is no longer wanted when its turn comes, or was stopped. */
  ask(request: CompileRequest, isWanted: () => boolean): Promise<Compiled | undefined> {
    const result = this.#queue.then(() => (isWanted() ? this.#send(request) : undefined));
    this.#queue = result;
    return result;
  }

  /** An idle worker stays, since it is slow to start. */
  stop(result?: Compiled): void {
    if (!this.#finish) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(result);
  }

  async #send(request: CompileRequest): Promise<Compiled | undefined> {
    this.#worker ??= new Worker('compile-worker.js', { type: 'module' });
    this.#worker.onmessage = ({ data }) => this.#finish?.(data);
    this.#worker.onerror = () => this.stop({ problems: [placelessProblem('the compiler could not be loaded')] });
    this.#worker.postMessage(request);
    const result = await new Promise<Compiled | undefined>((resolve) => {
      this.#finish = resolve;
    });
    this.#finish = undefined;
    return result;
  }
}
