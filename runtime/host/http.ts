// Requests and replies, as std/internal/service.y and std/internal/response.y see them.

export interface Incoming {
  readonly request: Request;
  readonly url: URL;
  readonly body: string;
  readonly bindings: object;
}

export interface Reply {
  readonly status: number;
  /** Holds unless `headers` has a `content-type`. */
  readonly type: string;
  readonly headers: [name: string, value: string][];
  readonly body: string;
}

export function requestMethod({ request }: Incoming): string {
  return request.method;
}

export function requestUrl({ request }: Incoming): string {
  return request.url;
}

export function requestPath({ url }: Incoming): string {
  return url.pathname;
}

export function requestQuery({ url }: Incoming): string[] {
  return [...url.searchParams].flat();
}

export function requestHeaders({ request }: Incoming): string[] {
  return [...request.headers].flat();
}

export function requestBody({ body }: Incoming): string {
  return body;
}

export function requestBindings({ bindings }: Incoming): object {
  return bindings;
}

export function newReply(status: number, type: string, body: string): Reply {
  return { status, type, headers: [], body };
}

export function addHeader(reply: Reply, name: string, value: string): Reply {
  reply.headers.push([name, value]);
  return reply;
}

export function whenResolved(promise: PromiseLike<unknown>, toReply: (value: unknown) => Reply): Promise<Reply> {
  return Promise.resolve(promise).then(toReply);
}

/** @pure */
export function isHeaderName(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

/** What every host can send: one byte for each character, and no control character but a tab. @pure */
export function isHeaderValue(value: string): boolean {
  return /^[\t -~\x80-\xff]*$/.test(value);
}

/** Escapes spaces and all that is past ASCII. Control characters stay, to be refused. @pure */
export function encodeLocation(location: string): string {
  return location.toWellFormed().replace(/[ \x80-\uffff]+/g, encodeURIComponent);
}
