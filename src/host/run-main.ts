// Runs a linked program on this thread, for `y run` and for the commands that `y build` writes.

import * as nodeEnvironment from '../../runtime/environment.ts';
import {
  type Environment,
  type Failure,
  instantiateProgram,
  type Outcome,
  type Program,
} from '../bindings/run-program.ts';
import { EXIT } from './errors.ts';
import { reserveStack } from './task-stacks.ts';
import { flushOutput, redirectProcessStreams, writeError, writeOutput } from './terminal.ts';

export interface Surroundings {
  readonly args: readonly string[];
  /** Each loads one of the program's `js:` imports. */
  readonly loaders: readonly (() => Promise<object>)[];
  describe(failure: Failure): string;
}

/** Gives the exit code. */
export async function runMain(program: Program, { args, loaders, describe }: Surroundings): Promise<number> {
  /** Ends the thread, whatever timers JavaScript has set. */
  function end({ exitCode, failure }: Outcome): never {
    if (failure) writeError(`${describe(failure)}\n`);
    process.exit(exitCode);
  }

  const usesJavaScript = loaders.length > 0;
  if (usesJavaScript) redirectProcessStreams();
  const modules: object[] = [];
  for (const load of loaders) modules.push(await load());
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
