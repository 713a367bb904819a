// The worker that runs one program, widgets included, so that the page can end it at any time.

import { reserveStack } from '../runtime/environment.ts';
import { browserTargetName, noArguments, noEnvironmentVariable, unavailable } from '../runtime/web-environment.ts';
import { type Environment, instantiateProgram, type Outcome } from '../src/bindings/run-program.ts';
import { placelessProblem, problemFrom, type RunReport, type RunRequest } from './messages.ts';
import { runWidget } from './widget-runner.ts';

/** In characters. More would only make the page slow to stop. */
const MOST_OUTPUT = 100_000;
/** Each of the first writes goes out at once, since an endless loop may follow it. Later ones go in batches. */
const EAGER_WRITES = 500;
const BATCH = 2000;

const output = { room: MOST_OUTPUT, writes: 0, text: '', isError: false };

const report = (message: RunReport): void => postMessage(message);

function flush(): void {
  if (output.text !== '') report({ kind: 'output', text: output.text, isError: output.isError });
  output.text = '';
}

function write(text: string, isError: boolean): void {
  if (output.room < 0) return;
  if (isError !== output.isError) flush();
  output.isError = isError;
  output.text += text.slice(0, output.room);
  output.room -= text.length;
  if (++output.writes <= EAGER_WRITES || output.text.length >= BATCH || output.room < 0) flush();
  if (output.room < 0) report({ kind: 'output', text: '\n… the rest of the output is left out\n', isError: true });
}

const environment: Environment = {
  targetName: browserTargetName,
  programArguments: noArguments,
  environmentVariable: noEnvironmentVariable,
  writeOutput: (text) => write(text, false),
  writeError: (text) => write(text, true),
  readInputChunk: unavailable,
  readFileBytes: unavailable,
  writeFileContent: unavailable,
  reserveStack,
};

function reportOutcome({ exitCode, failure }: Outcome): void {
  const problem = failure?.span
    ? problemFrom({ severity: 'error', message: failure.message, span: failure.span })
    : failure && placelessProblem(failure.message);
  flush();
  report({ kind: 'outcome', exitCode, problem });
}

// A shared link runs as soon as it is opened, so `net` must not reach what the visitor's browser can.
globalThis.fetch = () => Promise.reject(new Error('the playground has no network'));

addEventListener('message', ({ data: { program, frame } }: MessageEvent<RunRequest>) => {
  const instance = instantiateProgram(program, environment, []);
  if (frame) runWidget(instance, frame, reportOutcome);
  else instance.start('main').all().then(reportOutcome);
});
