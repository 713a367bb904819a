// The `fetch` of a worker: reads a request, asks the Y service, and sends its reply.

import { callEntry } from './entry.ts';
import type { Incoming, Reply } from './host/http.ts';

export const BODY_LIMIT = 1024 * 1024;

export async function serveRequest(request: Request, bindings?: object): Promise<Response> {
  const body = await readBody(request);
  if (body instanceof Response) return body;
  // Some hosts build the URL from the `Host` header without checking it.
  if (!URL.canParse(request.url)) return plainResponse(400, 'Bad Request');
  const url = new URL(request.url);
  try {
    const incoming: Incoming = { request, url, body, bindings: bindings ?? {} };
    return responseFor(await callEntry<Reply | Promise<Reply>>('respond', '`fetch`', incoming));
  } catch (error) {
    console.error(`${request.method} ${url.pathname} failed: ${oneLine(error)}`);
    return plainResponse(500, 'Internal Server Error');
  }
}

/** Gives the text, or the response that refuses it. */
async function readBody(request: Request): Promise<string | Response> {
  if (!request.body) return '';
  const tooLarge = (): Response => plainResponse(413, 'Content Too Large');
  if (Number(request.headers.get('content-length')) > BODY_LIMIT) return tooLarge();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let size = 0;
  try {
    for await (const chunk of request.body) {
      size += chunk.length;
      if (size > BODY_LIMIT) return tooLarge();
      text += decoder.decode(chunk, { stream: true });
    }
    return text + decoder.decode();
  } catch {
    return plainResponse(400, 'Bad Request: the body is incomplete or is not UTF-8');
  }
}

function responseFor({ status, type, headers: given, body }: Reply): Response {
  const headers = new Headers(given);
  if (!headers.has('content-type')) headers.set('content-type', type);
  headers.set('x-content-type-options', 'nosniff');
  // The host works these out, and a wrong one would run into the next response on the connection.
  headers.delete('content-length');
  headers.delete('transfer-encoding');
  return new Response(status === 204 || status === 205 || status === 304 ? null : body, { status, headers });
}

function plainResponse(status: number, body: string): Response {
  return responseFor({ status, type: 'text/plain; charset=utf-8', headers: [], body });
}

/** A message can hold a client's text, which must not pass for another line of the log. */
function oneLine(error: unknown): string {
  const message =
    error instanceof Error ? error.message : typeof error === 'object' ? 'a promise failed' : String(error);
  return message.replace(/[\p{Cc}\u2028\u2029]/gu, (text) => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
