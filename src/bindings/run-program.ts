// Runs a linked program. This loads nothing of the compiler, so that a cached program starts quickly.

import type { startCommandTask } from '../../runtime/command-task.ts';
import type * as nodeEnvironment from '../../runtime/environment.ts';
import type { ExitSignal } from '../../runtime/exit.ts';
import type { YError } from '../../runtime/failure.ts';
import type { startJob } from '../../runtime/tasks.ts';
import { type RenderOptions, renderDiagnostic } from '../diagnostics/render.ts';
import type { JavaScriptImport } from '../model/compiled-module.ts';
import type { Span } from '../source/source.ts';

export type Environment = typeof nodeEnvironment;

export const environmentNames = [
  'targetName',
  'programArguments',
  'environmentVariable',
  'writeOutput',
  'writeError',
  'readInputChunk',
  'readFileBytes',
  'writeFileContent',
  'reserveStack',
] as const satisfies readonly (keyof Environment)[];

/** Plain data, which can be cached or sent to another thread. */
export interface Program {
  readonly wasm: Uint8Array;
  /** The body of a function of `$bytes`, `$environment`, `$modules` and `$intercept`. */
  readonly glue: string;
  readonly sites: readonly Span[];
  /** A span for each position that an error can carry. */
  readonly places: ReadonlyMap<string, Span>;
  readonly javaScriptImports: readonly JavaScriptImport[];
  /** It needs an engine with JavaScript Promise Integration. */
  readonly canWait: boolean;
}

export interface Failure {
  readonly message: string;
  readonly span: Span | undefined;
}

export interface Outcome {
  readonly exitCode: number;
  /** It ended by an error or `os.exit`, and not by returning. */
  readonly stopped?: boolean;
  /** It returned, but what a dropped task waited for may keep the host alive. */
  readonly isOver?: boolean;
  /** The run-time error that stopped the program. */
  readonly failure?: Failure;
}

/** One export that runs as a task. */
export interface Run {
  /** That of its own task. */
  own(): Promise<Outcome>;
  /** That of the whole, once every task that it started has ended too. */
  all(): Promise<Outcome>;
}

export interface Instance {
  /** Calls an export of the Wasm as the task of a command. */
  start(name: string, ...args: unknown[]): Run;
  /** `call` uses the exports of the Wasm, outside any task. */
  run(call: (exports: WebAssembly.Exports) => void): Outcome;
  /** Absent if the program has no tasks. */
  readonly startJob: typeof startJob | undefined;
  /** The outcome that an exception from the program stands for. Nothing if it did not come from Y. */
  outcomeOf(thrown: unknown): Outcome | undefined;
}

interface Glue {
  readonly wasm: Record<string, ((...args: unknown[]) => unknown) | undefined> & { readonly error: WebAssembly.Tag };
  explainFailure(thrown: unknown, entry: string): unknown;
  readonly ExitSignal?: typeof ExitSignal;
  readonly startCommandTask?: typeof startCommandTask;
  readonly startJob?: typeof startJob;
}

/** Enough to see past the library's frames to the method that called it. */
const TRACE_DEPTH = 100;

/** `modules` are the namespaces of `program.javaScriptImports`. `intercept` may replace what the Wasm imports. */
export function instantiateProgram(
  program: Program,
  environment: Environment,
  modules: readonly object[],
  intercept: (imports: WebAssembly.Imports) => WebAssembly.Imports = (imports) => imports,
): Instance {
  const glue: Glue = new Function('$bytes', '$environment', '$modules', '$intercept', program.glue)(
    program.wasm,
    environment,
    modules,
    intercept,
  );

  function outcomeOf(thrown: unknown): Outcome | undefined {
    if (glue.ExitSignal && thrown instanceof glue.ExitSignal) return { exitCode: thrown.code, stopped: true };
    const error = glue.explainFailure(thrown, 'the program') as YError | undefined;
    if (error?.name !== 'YError') return undefined;
    // Several spans can start at one position, so the index of the site is the better guide.
    const span =
      thrown instanceof WebAssembly.Exception
        ? program.sites[thrown.getArg(glue.wasm.error, 1)]
        : program.places.get(error.position ?? '');
    return { exitCode: 1, stopped: true, failure: { message: error.reason, span } };
  }

  function failedOutcome(thrown: unknown): Outcome {
    const outcome = outcomeOf(thrown);
    if (!outcome) throw thrown;
    return outcome;
  }

  function run(call: (exports: WebAssembly.Exports) => void): Outcome {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = TRACE_DEPTH;
    // Running out of stack skips the end of a `withContext`, whose values must not reach the next call.
    const contexts = glue.wasm.enter?.();
    try {
      call(glue.wasm as unknown as WebAssembly.Exports);
      return { exitCode: 0 };
    } catch (thrown) {
      return failedOutcome(thrown);
    } finally {
      glue.wasm.leave?.(contexts);
      Error.stackTraceLimit = stackTraceLimit;
    }
  }

  function start(name: string, ...args: unknown[]): Run {
    if (!glue.startCommandTask) {
      const outcome = Promise.resolve(run(() => glue.wasm[name]?.(...args)));
      return { own: () => outcome, all: () => outcome };
    }
    // Its tasks run at any later time.
    Error.stackTraceLimit = TRACE_DEPTH;
    const task = glue.startCommandTask(name, args);
    // A callback may still have work to do.
    const isOver = (hasAbandoned: boolean): boolean => hasAbandoned && !glue.wasm.apply;
    return {
      own: () => task.own.then(() => ({ exitCode: 0 }), failedOutcome),
      all: () => task.all().then((hasAbandoned) => ({ exitCode: 0, isOver: isOver(hasAbandoned) }), failedOutcome),
    };
  }

  return { start, run, startJob: glue.startJob, outcomeOf };
}

export function renderFailure({ message, span }: Failure, options?: RenderOptions): string {
  return span ? renderDiagnostic({ severity: 'error', message, span }, options) : `error: ${message}`;
}
