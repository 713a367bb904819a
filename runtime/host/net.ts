// The requests that the module `net` sends.

import { readLimited } from '../limited-body.ts';
import { reasonText, scheduler, type Task } from '../tasks.ts';
import { startTimer } from '../timer.ts';
import { CONNECTION_HEADERS, type HeaderList } from './headers.ts';

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** In MiB, once unpacked. */
const ANSWER_LIMIT = 32;

const NETWORK_REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was closed',
  UND_ERR_SOCKET: 'the connection was closed',
  ENOTFOUND: 'there is no such host',
};

/** `body` is a string, a `Uint8Array` or null. The task that calls this is about to wait for it. */
export async function sendRequest(
  url: string,
  method: string,
  headers: HeaderList,
  body: unknown,
  timeout: number,
): Promise<Answer> {
  const controller = new AbortController();
  let problem: string | undefined;
  const stopTimer = startTimer(timeout, () => {
    problem = `timed out after ${timeout} ms`;
    controller.abort();
  });
  (scheduler.current as Task).cancel = () => controller.abort();
  let stage = '';
  try {
    const init = {
      method,
      headers: headers.filter(isEndToEnd),
      body: contentOf(method, body),
      signal: controller.signal,
    };
    const response = await fetch(webAddress(url), init);
    stage = 'the answer was cut off: ';
    const bytes = await readLimited(response, ANSWER_LIMIT * 2 ** 20);
    if (bytes) return { status: response.status, headers: withoutEncoding(response.headers), bytes };
    problem = `the answer is over the limit of ${ANSWER_LIMIT} MiB`;
    controller.abort();
  } catch (error) {
    const cause = (error as Error | undefined)?.cause as NodeJS.ErrnoException | undefined;
    problem ??= stage + (NETWORK_REASONS[cause?.code ?? ''] ?? reasonText(cause?.message || error));
  } finally {
    stopTimer();
  }
  throw new Error(`cannot fetch ${url}: ${problem}`);
}

/** A proxy passes on the empty body of a `GET`, which the host would refuse. */
function contentOf(method: string, body: unknown): BodyInit | null {
  const isEmpty = (body as string | Uint8Array | null)?.length === 0;
  return isEmpty && (method === 'GET' || method === 'HEAD') ? null : (body as BodyInit | null);
}

/** A proxy passes on its client's headers, but only the host knows which encodings it can unpack. */
function isEndToEnd([name]: HeaderList[number]): boolean {
  return ![...CONNECTION_HEADERS, 'accept-encoding', 'host', 'expect', 'upgrade'].includes(name);
}

/** Some hosts would also read a `file:` URL. */
function webAddress(url: string): URL {
  const base = globalThis.document?.baseURI;
  const address = URL.canParse(url, base) ? new URL(url, base) : undefined;
  if (address?.protocol === 'http:' || address?.protocol === 'https:') return address;
  throw new Error('it is not a URL that starts with http:// or https://');
}

/** The host has unpacked the body, so these no longer hold for it. */
function withoutEncoding(given: Headers): Headers {
  if (!/gzip|deflate|br|zstd/i.test(given.get('content-encoding') ?? '')) return given;
  const headers = new Headers(given);
  headers.delete('content-encoding');
  headers.delete('content-length');
  return headers;
}

export function answerStatus({ status }: Answer): number {
  return status;
}

export function answerBytes({ bytes }: Answer): Uint8Array {
  return bytes;
}

/** In the character set that the answer names, else as UTF-8. U+FFFD stands for bad bytes. */
export function answerText({ headers, bytes }: Answer): string {
  const [, charset] = /;\s*charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '') ?? [];
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Adds each cookie of the answer as a header of its own. */
export function addAnswerCookies(headers: HeaderList, answer: Answer): HeaderList {
  for (const cookie of answer.headers.getSetCookie()) headers.push(['set-cookie', cookie]);
  return headers;
}
