// Passes a request to the service's thread, and its answer back to the client.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { BODY_LIMIT } from '../../../runtime/service.ts';
import type { Caller } from '../../host/deep-thread.ts';
import type { Answer, Piece, Question } from './service-thread.ts';
import type { Variables } from './variables.ts';

export type Service = Caller<[Question], unknown>;

export async function ask(service: Service, request: IncomingMessage, url: URL, env: Variables): Promise<Answer> {
  const method = request.method ?? 'GET';
  const headers = Object.entries(request.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const body = method === 'GET' || method === 'HEAD' ? undefined : await readBody(request);
  return (await service({ kind: 'request', url: url.href, method, headers, body, env })) as Answer;
}

/** Keeps just enough of a long body for the service to refuse it. */
async function readBody(request: IncomingMessage): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    if (size <= BODY_LIMIT) chunks.push(chunk);
    size += chunk.length;
  }
  return new Uint8Array(Buffer.concat(chunks));
}

export async function relay(service: Service, answer: Answer, response: ServerResponse): Promise<void> {
  const { status, bytes, stream } = answer;
  const headers = answer.headers.filter(([name]) => name !== 'content-length').flat();
  if (stream === undefined) {
    // Last, since Node encodes a `content-disposition` twice if it knows the length by then.
    const length = status === 204 || status === 304 ? [] : ['content-length', String(bytes.length)];
    response.writeHead(status, [...headers, ...length]).end(bytes);
    return;
  }
  response.writeHead(status, headers).write(bytes);
  response.on('close', () => service({ kind: 'cancel', stream }).catch(() => {}));
  // A failure on either side ends the connection, which is how the client learns of it.
  await pipeline(Readable.from(piecesAfter(service, stream)), response).catch(() => {});
}

async function* piecesAfter(service: Service, first: number): AsyncGenerator<Uint8Array> {
  for (let stream: number | undefined = first; stream !== undefined; ) {
    const piece = (await service({ kind: 'more', stream })) as Piece;
    yield piece.bytes;
    stream = piece.stream;
  }
}
