// The worker that runs one program, widgets included, so that the page can end it at any time.

import { reserveStack } from '../runtime/environment.ts';
import type { Tree } from '../runtime/host/tree.ts';
import { browserTargetName, noArguments, noEnvironmentVariable, unavailable } from '../runtime/web-environment.ts';
import { type Environment, type Instance, instantiateProgram, type Outcome } from '../src/bindings/run-program.ts';
import {
  type Drawing,
  placelessProblem,
  problemFrom,
  type Reaction,
  type RunReport,
  type RunRequest,
} from './messages.ts';

interface WidgetExports {
  init(): void;
  draw(): Tree;
  react(handler: unknown, mappers: unknown[], event: Reaction['event']): Tree;
}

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

function runWidget(instance: Instance, frame: MessagePort): void {
  let functions: unknown[] = [];
  let drawing: Drawing | undefined;

  /** From 1, since the patcher takes 0 for no function. */
  const numberFor = (fn: unknown): number => functions.push(fn);
  const drawingOf = ({ tag, attributes, children, mapper }: Tree): Drawing => ({
    tag,
    attributes: new Map([...attributes].map(([name, it]) => [name, it && name.startsWith('on') ? numberFor(it) : it])),
    children: children.map((child) => (typeof child === 'object' && 'tag' in child ? drawingOf(child) : child)),
    markup: '',
    mapper: mapper ? numberFor(mapper) : undefined,
  });

  // After a failure the frame gets the last good drawing again.
  function show(draw: (exports: WidgetExports) => Tree): void {
    const outcome = instance.run((untyped) => {
      const tree = draw(untyped as unknown as WidgetExports);
      functions = [];
      drawing = drawingOf(tree);
    });
    if (drawing) frame.postMessage(drawing);
    reportOutcome(outcome);
  }

  frame.onmessage = ({ data }: MessageEvent<Reaction>) => {
    const [handler, ...mappers] = [data.handler, ...data.mappers].map((number) => functions[number - 1]);
    show((exports) => exports.react(handler, mappers, data.event));
  };
  show((exports) => {
    exports.init();
    return exports.draw();
  });
}

addEventListener('message', ({ data: { program, frame } }: MessageEvent<RunRequest>) => {
  const instance = instantiateProgram(program, environment, []);
  if (frame) runWidget(instance, frame);
  else instance.start('main').all().then(reportOutcome);
});
