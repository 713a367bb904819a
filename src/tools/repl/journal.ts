// Records what a program does to the world and learns from it, so that it can be evaluated again without doing so.

import { constructorNamed } from '../../model/host-functions.ts';

/** For each host function, what its calls gave, in order. */
export type Journal = Map<string, unknown[]>;

type HostFunction = (...args: unknown[]) => unknown;

/** The functions of runtime/host/ that reach the system. Their results are plain data. */
export const SYSTEM_CALLS: readonly string[] = [
  ...['printText', 'printLine', 'printErrorLine', 'readInput', 'readInputLine'],
  ...['readFile', 'writeFile', 'readBinaryFile', 'writeBinaryFile', 'readVariable', 'now', 'random', 'uuid'],
];

/** Those that run JavaScript code, or look at objects that it can change. */
export const JAVASCRIPT_CALLS: readonly string[] = [
  ...['hasProperty', 'readProperty', 'callFunction', 'callMethod', 'listParts', 'hasThrown', 'thrownMessage'],
  // These give promises. One that has ended is waited for again in no time.
  ...['afterDelay', 'afterFirst', 'afterDeadline', 'sendRequest'],
];

/**
 * A Y value that comes back from JavaScript as itself belongs to one Wasm instance, and the next could not replay it.
 * These hand out objects that are not recognised on their return, and so are copied like any other.
 */
const ANONYMOUS: Readonly<Record<string, (original: HostFunction) => HostFunction>> = {
  newObject: () => () => ({}),
  newView:
    (original) =>
    (...args) =>
      Object.create(original(...args) as object),
  newFunction:
    (original) =>
    (...args) =>
      (original(...args) as HostFunction).bind(undefined),
};

export class Recorder {
  /** The calls that were made for real. */
  readonly journal: Journal = new Map();
  readonly #earlier: readonly Journal[];
  readonly #isKept: boolean;
  /** A call made by a callback is part of the JavaScript call around it, which is replayed as a whole. */
  #depth = 0;
  #hasEnded = false;

  /** The program starts with the calls of `earlier`. If it `isKept`, the calls after those are recorded. */
  constructor(earlier: readonly Journal[], isKept: boolean) {
    this.#earlier = earlier;
    this.#isKept = isKept;
  }

  readonly intercept = (imports: WebAssembly.Imports): WebAssembly.Imports => {
    const functions = Object.entries((imports.host ?? {}) as Record<string, HostFunction>);
    return { ...imports, host: Object.fromEntries(functions.map(([name, fn]) => [name, this.#wrap(name, fn)])) };
  };

  /** Timers and promises may call the program later, and what it does then is no part of its evaluation. */
  end(): void {
    this.#hasEnded = true;
  }

  #wrap(name: string, original: HostFunction): HostFunction {
    if (this.#isKept && Object.hasOwn(ANONYMOUS, name)) return ANONYMOUS[name](original);
    if (this.#isKept && constructorNamed(name)) return (...args) => ({ ...(original(...args) as object) });
    if (!SYSTEM_CALLS.includes(name) && !JAVASCRIPT_CALLS.includes(name)) return original;
    const replayed = this.#earlier.flatMap((journal) => journal.get(name) ?? []);
    const recorded: unknown[] = [];
    let next = 0;
    return (...args) => {
      if (next < replayed.length) return replayed[next++];
      if (!this.#isKept || this.#hasEnded || this.#depth > 0) return original(...args);
      this.#depth++;
      try {
        const result = original(...args);
        if (recorded.push(result) === 1) this.journal.set(name, recorded);
        return result;
      } finally {
        this.#depth--;
      }
    };
  }
}
