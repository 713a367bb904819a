// The thread that runs one build of a service, so that the next build can end it even in an endless loop.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { answerCalls } from '../../host/deep-thread.ts';
import { messageOf } from '../../host/errors.ts';
import type { Variables } from './variables.ts';

export interface Incoming {
  readonly url: string;
  readonly method: string;
  readonly headers: [string, string][];
  readonly body: Uint8Array<ArrayBuffer> | undefined;
  readonly env: Variables;
}

/** A stream cannot be sent to another thread, so a body that is not ready at once is asked for a piece at a time. */
export type Question =
  | { readonly kind: 'start' }
  | ({ readonly kind: 'request' } & Incoming)
  | { readonly kind: 'more' | 'cancel'; readonly stream: number };

export interface Piece {
  readonly bytes: Uint8Array;
  /** Absent at the end of the body. */
  readonly stream?: number;
}

export interface Answer extends Piece {
  readonly status: number;
  readonly headers: [string, string][];
}

interface Stream {
  readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  next: Promise<ReadableStreamReadResult<Uint8Array>>;
}

const PIECE_BYTES = 1 << 20;

const loaded: Promise<{ default: { fetch(request: Request, env: Variables): Promise<Response> } }> = import(
  `data:text/javascript,${encodeURIComponent(workerData)}`
);
// Each call reports it.
loaded.catch(() => {});
// A worker lives on after these too.
process.on('uncaughtException', (thrown) => console.error(`error: ${messageOf(thrown)}`));

const streams = new Map<number, Stream>();
let lastStream = 0;

answerCalls(async (question: Question): Promise<Answer | Piece | undefined> => {
  const service = (await loaded).default;
  if (question.kind === 'start') return undefined;
  if (question.kind === 'request')
    return answerWith(await service.fetch(new Request(question.url, question), question.env));
  const stream = streams.get(question.stream);
  if (stream && question.kind === 'more') {
    await stream.next.catch(() => {});
    return readyPiece(question.stream, stream);
  }
  streams.delete(question.stream);
  await stream?.reader.cancel();
  return { bytes: new Uint8Array() };
});

async function answerWith({ status, headers: given, body, url }: Response): Promise<Answer> {
  // `fetch` has unpacked a body that came from another server, but leaves the headers as they were.
  const stale = ['transfer-encoding', 'connection', ...(url ? ['content-encoding', 'content-length'] : [])];
  const headers = [...given].filter(([name]) => !stale.includes(name));
  if (!body) return { status, headers, bytes: new Uint8Array() };
  const reader = body.getReader();
  const stream = { reader, next: reader.read() };
  streams.set(++lastStream, stream);
  return { status, headers, ...(await readyPiece(lastStream, stream)) };
}

/** All that the stream can give without waiting. */
async function readyPiece(id: number, stream: Stream): Promise<Piece> {
  const chunks: Uint8Array[] = [];
  const turn = nextTurn(undefined);
  try {
    for (let size = 0; size < PIECE_BYTES; stream.next = stream.reader.read()) {
      const step = await Promise.race([stream.next, turn]);
      if (!step) break;
      if (step.done) {
        streams.delete(id);
        return { bytes: Buffer.concat(chunks) };
      }
      chunks.push(step.value);
      size += step.value.length;
    }
  } catch (error) {
    streams.delete(id);
    throw error;
  }
  return { bytes: Buffer.concat(chunks), stream: id };
}
