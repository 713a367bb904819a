// Runs a linked program. This loads nothing of the compiler, so that a cached program starts quickly.

import type * as nodeEnvironment from '../../runtime/environment.ts';
import type { ExitSignal } from '../../runtime/exit.ts';
import type { YError } from '../../runtime/failure.ts';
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
  'writeFileText',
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
}

export interface Failure {
  readonly message: string;
  readonly span: Span | undefined;
}

export interface Outcome {
  readonly exitCode: number;
  /** It ended by an error or `os.exit`, and not by returning. */
  readonly stopped?: boolean;
  /** The run-time error that stopped the program. */
  readonly failure?: Failure;
}

export interface Instance {
  /** `start` calls the exports of the Wasm. The default calls `main`. */
  run(start?: (exports: WebAssembly.Exports) => void): Outcome;
  /** The outcome that an exception from the program stands for. Nothing if it did not come from Y. */
  outcomeOf(thrown: unknown): Outcome | undefined;
}

interface Glue {
  readonly wasm: { main(): void; readonly error: WebAssembly.Tag };
  explainFailure(thrown: unknown, entry: string): unknown;
  readonly ExitSignal: typeof ExitSignal | undefined;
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

  function run(start: (exports: WebAssembly.Exports) => void = glue.wasm.main): Outcome {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = TRACE_DEPTH;
    try {
      start(glue.wasm as unknown as WebAssembly.Exports);
      return { exitCode: 0 };
    } catch (thrown) {
      const outcome = outcomeOf(thrown);
      if (!outcome) throw thrown;
      return outcome;
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
  }

  return { run, outcomeOf };
}

export function renderFailure({ message, span }: Failure, options?: RenderOptions): string {
  return span ? renderDiagnostic({ severity: 'error', message, span }, options) : `error: ${message}`;
}
