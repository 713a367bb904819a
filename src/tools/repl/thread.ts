// The REPL's second thread, which holds the session. The main thread ends it to stop a program.

import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { YError } from '../../../runtime/failure.ts';
import { explainException } from '../../host/errors.ts';
import { commandEnvironment } from '../../host/run-main.ts';
import { redirectProcessStreams, writeError, writeOutput } from '../../host/terminal.ts';
import type { Message, Request, ThreadData } from './evaluator.ts';
import { type Evaluation, Session } from './session.ts';

const port = parentPort as MessagePort;
const send = (message: Message): void => port.postMessage(message);
const { entries, lines, lineIsReady } = workerData as ThreadData;
let isMidLine = false;

const session = new Session(entries, {
  ...commandEnvironment([]),
  writeOutput(text) {
    if (text !== '') isMidLine = !text.endsWith('\n');
    writeOutput(text);
  },
  // One line at a time, so that what the program does not read is left for the prompt.
  readInputChunk() {
    Atomics.store(lineIsReady, 0, 0);
    send({ kind: 'wants line' });
    Atomics.wait(lineIsReady, 0, 0);
    const line: string | undefined = receiveMessageOnPort(lines)?.message;
    return Buffer.from(line === undefined ? '' : `${line}\n`);
  },
});

async function respond({ kind, name, text }: Request): Promise<Message> {
  if (kind === 'complete') return { kind: 'done', completion: await session.complete(text).catch(() => undefined) };
  let evaluation: Evaluation = {};
  try {
    if (kind === 'describe') await session.describe(name, text);
    else evaluation = await session.evaluate(name, text);
  } catch (error) {
    writeError(explainException(error).text);
  }
  // The prompt would overwrite an unfinished line.
  if (isMidLine) writeOutput('\n');
  isMidLine = false;
  const { entry, exitCode } = evaluation;
  // JavaScript's objects cannot leave this thread.
  return { kind: 'done', exitCode, entry: entry?.holdsJavaScript ? { ...entry, journal: new Map() } : entry };
}

redirectProcessStreams();
// From a timer or a promise. The position in a Y error would be one in the joined program, so it is left out.
process.on('uncaughtException', (thrown: Partial<YError> | undefined) => {
  writeError(`error: ${thrown?.reason ?? thrown?.message ?? thrown}\n`);
});
port.on('message', async (request: Request) => {
  // While the port keeps the thread alive, a wait that can never end goes unnoticed.
  port.unref();
  const message = await respond(request);
  port.ref();
  send(message);
});
