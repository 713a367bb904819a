// The HTTP server of `y serve`.

import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isLoopback } from '../../api/locate.ts';
import type { OutputFiles } from '../../bindings/files.ts';
import { CommandError, describeSystemError, errorCode, explainException } from '../../host/errors.ts';
import { EngineCannotWait } from '../../host/node-version.ts';
import { Project } from '../../host/project.ts';
import { writeError, writeOutput } from '../../host/terminal.ts';
import type { BuildRequest } from './build-thread.ts';
import { contentType, errorPage, OWN_PATH, RELOAD_SCRIPT, readAsset, withReload } from './pages.ts';
import { ask, relay, type Service } from './relay.ts';
import type { Answer } from './service-thread.ts';
import { Site, serviceFailure } from './site.ts';
import { readVariables, type Variables } from './variables.ts';

const HOST = '127.0.0.1';
const POLL_MILLISECONDS = 30;

/** One request, and the build that answers it. */
interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly url: URL;
  readonly version: string;
}

export async function startServer(build: BuildRequest, port: number, given: Variables): Promise<never> {
  // A wrong path ends the command now. Later on the file may come back.
  const folder = dirname(Project.fromFile(build.path, build.lockMode).entry.id);
  const variables = (): Variables => readVariables(folder, given);
  const site = new Site(build);
  const watchers = new Set<ServerResponse>();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const address = `http://${request.headers.host}${request.url}`;
    if (!request.url?.startsWith('/') || !URL.canParse(address)) return send(response, 400, '.txt', 'Bad Request');
    const url = new URL(address);
    // Any site can point a name of its own at loopback, and would then be allowed to read the answers.
    if (!isLoopback(url) && !url.hostname.endsWith('.localhost'))
      return send(response, 403, '.txt', 'Forbidden: use the name localhost or 127.0.0.1');
    if (url.pathname === `${OWN_PATH}reload.js`) return send(response, 200, '.js', RELOAD_SCRIPT);
    if (url.pathname === `${OWN_PATH}events`) {
      watchers.add(response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }));
      response.on('close', () => watchers.delete(response));
      response.write(`retry: 500\ndata: ${(await site.latest()).id}\n\n`);
      return;
    }
    const latest = await site.latest();
    const exchange = { request, response, url, version: latest.id };
    if (latest.kind === 'failure') sendFailure(exchange, latest.report);
    else if (latest.kind === 'service') await askService(exchange, latest.service, variables);
    else await sendPage(exchange, latest.files, folder);
  }

  const server = createServer((request, response) =>
    answer(request, response).catch((error) => {
      if (errorCode(error) !== 'ECONNRESET' && !(error instanceof EngineCannotWait))
        writeError(explainException(error).text);
      response.destroy();
    }),
  );
  await once(server.listen(port, HOST), 'listening').catch((error) => {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : describeSystemError(error);
    throw new CommandError(`cannot listen on port ${port}: ${cause}`, 'choose another with --port');
  });
  writeOutput(`Serving ${build.path} at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops)\n`);

  try {
    for (let announced = ''; ; await sleep(POLL_MILLISECONDS)) {
      const { id } = await site.latest();
      if (id !== announced) for (const watcher of watchers) watcher.write(`data: ${id}\n\n`);
      announced = id;
    }
  } finally {
    // A newer Node may be about to take over the port.
    server.close().closeAllConnections();
  }
}

function send(response: ServerResponse, status: number, name: string, body: string | Uint8Array): void {
  const type = contentType(`file${name}`);
  response.writeHead(status, {
    'content-type': type,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
  response.end(body);
}

function sendFailure({ request, response, version }: Exchange, report: string): void {
  if (request.headers.accept?.includes('text/html'))
    send(response, 500, '.html', withReload(errorPage(report), version));
  else send(response, 500, '.txt', report);
}

async function sendPage({ response, url, version }: Exchange, files: OutputFiles, folder: string): Promise<void> {
  if (url.pathname === '/' || url.pathname === '/index.html') {
    const page = String(files.get('index.html')).replace('import("./', `import("${OWN_PATH}`);
    return send(response, 200, '.html', withReload(page, version));
  }
  const path = decodedPath(url);
  const built = path.startsWith(OWN_PATH) && contentType(path) ? files.get(path.slice(OWN_PATH.length)) : undefined;
  const content = built ?? (contentType(path) && (await readAsset(folder, path)));
  if (content === undefined) send(response, 404, '.txt', 'Not Found');
  else send(response, 200, path, content);
}

function decodedPath({ pathname }: URL): string {
  try {
    return decodeURIComponent(pathname);
  } catch {
    return pathname;
  }
}

async function askService(exchange: Exchange, service: Service, variables: () => Variables): Promise<void> {
  const { request, response, url, version } = exchange;
  // A `Request` cannot have this method.
  if (request.method === 'TRACE') return send(response, 501, '.txt', 'Not Implemented');
  let answer: Answer;
  try {
    answer = await ask(service, request, url, variables());
  } catch (error) {
    return sendFailure(exchange, serviceFailure(error));
  }

  // Only a page that a browser is opening gets the script, so every other client sees just what the service sent.
  if (request.headers['sec-fetch-dest'] !== 'document' || answer.stream !== undefined)
    return relay(service, answer, response);
  // Latin-1 keeps each byte as it is.
  const text = Buffer.from(answer.bytes).toString('latin1');
  if (answer.status === 500 && text === 'Internal Server Error')
    return sendFailure(exchange, 'Internal Server Error\nThe terminal of `y serve` has the details.\n');
  const headers = new Map(answer.headers);
  const isHtml = headers.get('content-type')?.startsWith('text/html') && !headers.has('content-encoding');
  const bytes = isHtml ? Buffer.from(withReload(text, version), 'latin1') : answer.bytes;
  return relay(service, { ...answer, bytes }, response);
}
