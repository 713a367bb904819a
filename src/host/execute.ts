// Compiles a program, or takes it from the cache, and runs it on this thread.

import * as nodeEnvironment from '../../runtime/environment.ts';
import { type Environment, instantiateProgram, type Outcome, renderFailure } from '../bindings/run-program.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import { cachedBuild } from './build-cache.ts';
import { EXIT } from './errors.ts';
import { loadJavaScript } from './javascript-imports.ts';
import { requireEngineFor } from './node-version.ts';
import type { Project } from './project.ts';
import { reserveStack } from './task-stacks.ts';
import {
  flushOutput,
  redirectProcessStreams,
  reportDiagnostics,
  usesColor,
  writeError,
  writeOutput,
} from './terminal.ts';

/** Gives the exit code. */
export async function execute(project: Project, options: CompileOptions, args: readonly string[]): Promise<number> {
  const { diagnostics, program } = await project.process(() =>
    cachedBuild(project, options, async () => {
      const [{ compile }, { linkProgram }] = await Promise.all([
        import('../compile.ts'),
        import('../bindings/program.ts'),
      ]);
      const { diagnostics, module } = await compile(project.entry, project.read, {
        ...options,
        names: true,
        quick: true,
      });
      return { diagnostics, program: module && linkProgram(module) };
    }),
  );
  if (program) requireEngineFor(program);
  reportDiagnostics(diagnostics);
  if (!program) return EXIT.failure;

  const usesJavaScript = program.javaScriptImports.length > 0;
  if (usesJavaScript) redirectProcessStreams();
  const modules: object[] = [];
  for (const request of program.javaScriptImports) modules.push(await loadJavaScript(request));
  const instance = instantiateProgram(program, commandEnvironment(args), modules);
  if (usesJavaScript) {
    // JavaScript may call back into the program after `main` has returned.
    process.on('uncaughtException', (thrown) =>
      end(
        instance.outcomeOf(thrown) ?? { exitCode: EXIT.failure, failure: { message: String(thrown), span: undefined } },
      ),
    );
  }
  const outcome = await instance.start('main').all();
  return outcome.stopped || outcome.isOver ? end(outcome) : outcome.exitCode;
}

/** Ends the thread, whatever timers JavaScript has set. */
function end({ exitCode, failure }: Outcome): never {
  if (failure) writeError(`${renderFailure(failure, { color: usesColor() })}\n`);
  process.exit(exitCode);
}

export function commandEnvironment(args: readonly string[]): Environment {
  return {
    ...nodeEnvironment,
    programArguments: () => args,
    writeOutput,
    writeError,
    reserveStack,
    readInputChunk() {
      // A prompt must show before the program waits.
      flushOutput();
      return nodeEnvironment.readInputChunk();
    },
  };
}
