// Requests and replies, as std/internal/service.y and std/internal/response.y see them.

import type { HeaderList } from './headers.ts';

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

/** The host works out the first two, and a wrong one would run into the next response on the connection. */
const CONNECTION_HEADERS: readonly string[] = ['content-length', 'transfer-encoding', 'connection', 'keep-alive'];

/** `body` is a string or a `Uint8Array`. `type` holds unless `given` has a `content-type`. */
export function newResponse(status: number, given: HeaderList, type: string, body: unknown): Response {
  const headers: HeaderList = [['x-content-type-options', 'nosniff']];
  // A cache would put the type of a 304 in place of the one that it has stored.
  let needsType = status !== 304;
  for (const header of given) {
    const [name] = header;
    if (name === 'content-type') needsType = false;
    const isLeftOut = name === 'content-type' ? status === 304 : name === headers[0][0];
    if (!isLeftOut && !CONNECTION_HEADERS.includes(name)) headers.push(header);
  }
  if (needsType) headers.push(['content-type', type]);
  const hasBody = status !== 204 && status !== 205 && status !== 304;
  return new Response(hasBody ? (body as BodyInit) : null, { status, headers });
}

export function isResponse(value: unknown): boolean {
  return value instanceof Response;
}
