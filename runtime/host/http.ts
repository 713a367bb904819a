// Requests and replies, as std/internal/service.y and std/internal/response.y see them.

import { CONNECTION_HEADERS, type HeaderList } from './headers.ts';

export interface Incoming {
  readonly request: Request;
  readonly method: string;
  readonly url: string;
  readonly path: string;
  readonly query: string;
  readonly text: string;
  /** Absent if there is no body. */
  readonly bytes: Uint8Array | undefined;
  readonly bindings: object;
}

export function requestMethod({ method }: Incoming): string {
  return method;
}

export function requestUrl({ url }: Incoming): string {
  return url;
}

export function requestPath({ path }: Incoming): string {
  return path;
}

export function requestQuery({ query }: Incoming): string {
  return query;
}

export function requestMessage({ request }: Incoming): Request {
  return request;
}

export function requestText({ text }: Incoming): string {
  return text;
}

/** A service that imports this is also given bodies that are not UTF-8. */
export function requestBytes({ bytes }: Incoming): Uint8Array {
  return bytes ?? new Uint8Array();
}

export function requestBindings({ bindings }: Incoming): object {
  return bindings;
}

export function urlText(url: URL): string {
  return url.href;
}

/** By status, the latest response that had only the usual headers, without its body. */
const usualHeads = new Map<number, { readonly type: string; readonly head: Response }>();

/** `body` is a string or a `Uint8Array`. `type` holds unless `given` has a `content-type`. */
export function newResponse(status: number, given: HeaderList, type: string, body: unknown): Response {
  const content = status === 204 || status === 205 || status === 304 ? null : (body as BodyInit);
  if (given.length > 1 || (given.length === 1 && given[0][0] !== 'content-type'))
    return responseWith(status, given, type, content);
  // workerd copies the headers of a response faster than it reads them from an object.
  const wanted = given[0]?.[1] ?? type;
  let usual = usualHeads.get(status);
  if (usual?.type !== wanted) {
    usual = { type: wanted, head: responseWith(status, [], wanted, null) };
    usualHeads.set(status, usual);
  }
  return new Response(content, usual.head);
}

function responseWith(status: number, given: HeaderList, type: string, content: BodyInit | null): Response {
  // workerd reads an object twice as fast as a list of pairs, but an object cannot hold every header.
  const headers: Record<string, string> = { 'content-type': type, 'x-content-type-options': 'nosniff' };
  const others: HeaderList = [];
  for (const [name, value] of given) {
    if (name === 'content-type') headers['content-type'] = value;
    else if (CONNECTION_HEADERS.includes(name)) continue;
    else if (name in headers) others.push([name, value]);
    else headers[name] = value;
  }
  // A cache would put the type of a 304 in place of the one that it has stored.
  if (status === 304) delete headers['content-type'];
  const response = new Response(content, { status, headers });
  for (const [name, value] of others) response.headers.append(name, value);
  return response;
}

export function isResponse(value: unknown): boolean {
  return value instanceof Response;
}
