// The `fetch` of a worker: reads a request, asks the Y service, and sends its reply.

import { callEntry } from './entry.ts';
import { explainFailure } from './failure.ts';
import { type Incoming, newResponse } from './host/http.ts';
import { readLimited } from './limited-body.ts';
import { finishGroup, launch, newGroup } from './tasks.ts';

export const BODY_LIMIT = 1024 * 1024;

/** What workerd passes after the bindings. Once it has its response, it stops all work that it was not told of. */
interface Lifetime {
  waitUntil?(promise: Promise<unknown>): void;
}

export async function serveRequest(request: Request, bindings?: object, lifetime?: Lifetime): Promise<Response> {
  const { method, url } = request;
  let bytes: Uint8Array | undefined;
  let text = '';
  if (method !== 'GET' && method !== 'HEAD') {
    try {
      bytes = await readLimited(request, BODY_LIMIT);
      if (!bytes) return plainResponse(413, 'Content Too Large');
      text = bodyText(bytes);
    } catch {
      return plainResponse(400, 'Bad Request: the body is incomplete or is not UTF-8');
    }
  }
  const [, path, query = ''] = PLAIN_URL.exec(url) ?? partsOf(url);
  if (path === undefined) return plainResponse(400, 'Bad Request');
  const incoming: Incoming = { request, method, url, path, query, text, bytes, bindings: bindings ?? {} };
  try {
    const response = respond(incoming, lifetime);
    return response instanceof Promise ? await response : response;
  } catch (error) {
    logFailure(incoming, error);
    return plainResponse(500, 'Internal Server Error');
  }
}

/** A URL that parsing would leave as it is. */
const PLAIN_URL = /^https?:\/\/[\w.-]+(?::\d+)?((?:\/(?!\.)[\w.~-]*)+)(?:\?([\w.~=&%+,-]*))?$/;

/** Some hosts build the URL from the `Host` header without checking it. */
function partsOf(url: string): (string | undefined)[] {
  if (!URL.canParse(url)) return [];
  const { pathname, search } = new URL(url);
  return [url, pathname, search.slice(1)];
}

const strictDecoder = new TextDecoder('utf-8', { fatal: true });

/** For a service that mentions `request.bytes()`, glue puts `lenientText` in its place. */
export function bodyText(bytes: Uint8Array): string {
  return strictDecoder.decode(bytes);
}

/** For a service that has tasks, glue puts `respondInTask` in its place. */
export function respond(incoming: Incoming, _lifetime?: Lifetime): Response | Promise<Response> {
  return callEntry('respond', '`fetch`', incoming);
}

export async function respondInTask(incoming: Incoming, lifetime?: Lifetime): Promise<Response> {
  const group = newGroup();
  group.keepAlive = (promise) => lifetime?.waitUntil?.(promise);
  const task = launch(group, { name: 'respond', args: [incoming] });
  task.isAwaited = true;
  try {
    return (await task.promise) as Response;
  } catch (thrown) {
    throw explainFailure(thrown, '`fetch`');
  } finally {
    if (group.live.size > 0 || group.failed.length > 0)
      group.keepAlive(finishGroup(group).catch((thrown) => logFailure(incoming, explainFailure(thrown, 'a task'))));
  }
}

function plainResponse(status: number, body: string): Response {
  return newResponse(status, [], 'text/plain; charset=utf-8', body);
}

/** A message can hold a client's text, which must not pass for another line of the log. */
function logFailure({ method, path }: Incoming, error: unknown): void {
  const message = error instanceof Error ? error.message : 'a task failed';
  const escaped = (text: string): string => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`;
  console.error(`${method} ${path} failed: ${message.replace(/[\p{Cc}\u2028\u2029]/gu, escaped)}`);
}
