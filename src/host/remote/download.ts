// Fetches the source at a URL.

import { fetch, type Response } from 'undici';
import { locateUrl } from '../../api/locate.ts';
import { MAX_FILE_BYTES } from '../../source/limits.ts';
import { errorCode } from '../errors.ts';
import { version } from '../version.ts';
import { Refusal, RemoteError } from './problem.ts';
import { dispatcherFor, proxyFor } from './proxy.ts';
import { publicForm } from './redirects.ts';

export interface Download {
  readonly bytes: Uint8Array;
  /** Each place that a redirect led to, in order. */
  readonly redirects: readonly URL[];
}

const MOST_REDIRECTS = 10;
const DEFAULT_TIMEOUT_SECONDS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

const UNTRUSTED = "the server's certificate is not trusted; NODE_EXTRA_CA_CERTS can name a file of more authorities";

const networkCauses: Record<string, string> = {
  EAI_AGAIN: 'the host name cannot be looked up; are you offline?',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  ENETUNREACH: 'the network is unreachable',
  ENOTFOUND: 'the host name is unknown',
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  UND_ERR_CONNECT_TIMEOUT: 'the connection timed out',
  UND_ERR_SOCKET: 'the connection was cut',
};

export async function download(url: URL): Promise<Download> {
  const asked = Number(process.env.Y_FETCH_TIMEOUT);
  const seconds = asked > 0 ? Math.min(asked, 86_400) : DEFAULT_TIMEOUT_SECONDS;
  const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
  const visited = [url];
  try {
    for (;;) {
      const current = visited[visited.length - 1];
      const answer = await request(current, signal);
      if (typeof answer !== 'string') return { bytes: answer, redirects: visited.slice(1) };
      visited.push(nextUrl(answer, visited));
    }
  } catch (error) {
    const cause = signal.aborted ? `it timed out after ${seconds} seconds` : describeFailure(error);
    const notes = signal.aborted ? ['Y_FETCH_TIMEOUT sets the time allowed, in seconds'] : [];
    const proxy = proxyFor(visited[visited.length - 1]);
    if (proxy) notes.push(`${proxy.variable} names a proxy for it; NO_PROXY lists the hosts that need none`);
    if (visited.length > 1) notes.push(`it was redirected to ${publicForm(url, visited[visited.length - 1])}`);
    throw new RemoteError(`cannot fetch ${url}: ${cause}`, ...notes);
  }
}

/** Gives the body, or the location of a redirect. */
async function request(url: URL, signal: AbortSignal): Promise<Uint8Array | string> {
  const dispatcher = dispatcherFor(url);
  try {
    const headers = { accept: 'text/plain, */*;q=0.1', 'user-agent': `ylang/${version}` };
    const response = await fetch(url, { dispatcher, headers, signal, redirect: 'manual' });
    const location = response.headers.get('location');
    if (REDIRECTS.includes(response.status) && location !== null) return escapeRawBytes(location);
    if (response.status !== 200)
      throw new Refusal(`the server answered ${response.status} ${response.statusText}`.trim());
    return await readBody(response);
  } finally {
    await dispatcher.destroy();
  }
}

/** A header arrives with a character for each byte. A URL would encode those as text, and so encode UTF-8 twice. */
function escapeRawBytes(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

function nextUrl(location: string, visited: readonly URL[]): URL {
  const current = visited.at(-1);
  const next = locateUrl(location, current, current);
  if ('problem' in next) throw new Refusal(`a redirect was refused, because ${next.problem.message}`);
  if (visited.some(({ href }) => href === next.url.href)) throw new Refusal('it redirects in a loop');
  if (visited.length > MOST_REDIRECTS) throw new Refusal(`it redirects more than ${MOST_REDIRECTS} times`);
  return next.url;
}

async function readBody(response: Response): Promise<Uint8Array> {
  const tooLarge = new Refusal(`it is larger than the limit of ${MAX_FILE_BYTES >> 20} MB for a file`);
  if (Number(response.headers.get('content-length')) > MAX_FILE_BYTES) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  // No Y source starts with `<`, and servers give source all sorts of content types.
  if (/^\s*</.test(body.toString('utf8', 0, 4096))) {
    throw new Refusal("the server sent an HTML page in place of Y source; use the file's raw URL");
  }
  return body;
}

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return (
    networkCauses[errorCode(error) ?? ''] ??
    (error.cause instanceof Error ? describeFailure(error.cause) : error.message)
  );
}
