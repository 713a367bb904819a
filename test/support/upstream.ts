// A server on loopback that answers well and badly, for programs that call `net.fetch`.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';

const MEBIBYTE = Buffer.alloc(1 << 20);

function pour(response) {
  while (!response.destroyed && response.write(MEBIBYTE));
  response.once('drain', () => pour(response));
}

const usualRoutes = {
  '/echo': async (response, request) => {
    const body = Buffer.concat(await request.toArray()).toString('hex');
    const name = Buffer.from(request.headers['x-name'] ?? '', 'latin1').toString();
    response.end(`${request.method} ${name} ${body}`);
  },
  '/missing': (response) => response.writeHead(404, { 'X-Why': 'gone' }).end('not here'),
  '/moved': (response) => response.writeHead(302, { location: '/missing' }).end(),
  '/latin': (response) => response.writeHead(200, { 'content-type': 'text/plain; charset=latin1' }).end('é', 'latin1'),
  '/packed': (response) => {
    const headers = { 'content-encoding': 'gzip', 'content-type': 'image/png', 'set-cookie': ['a=1, 2', 'b=3'] };
    response.writeHead(200, headers).end(gzipSync(Uint8Array.of(0, 255, 128)));
  },
  '/loop': (response) => response.writeHead(302, { location: '/loop' }).end(),
  '/not-gzip': (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end('plain text'),
  '/not-http': (response) => response.socket.end('hello\r\n\r\n'),
  '/silent': () => {},
  '/stalled': (response) => response.write('so far'),
  '/hang-up': (response) => response.destroy(),
  '/cut': (response) => response.writeHead(200, { 'content-length': 99 }).write('half', () => response.destroy()),
  // It never sends what it announces, so only a refusal on the announcement ends the wait.
  '/huge': (response) => response.writeHead(200, { 'content-length': 2 ** 30 }).write('a start'),
  '/endless': pour,
};

/** It lasts until the test ends. `open` holds the requests that are neither answered nor called off. */
export async function startUpstream(moreRoutes = {}) {
  const routes = { ...usualRoutes, ...moreRoutes };
  const open = new Set();
  const server = createServer((request, response) => {
    open.add(request);
    response.on('close', () => open.delete(request));
    const url = new URL(request.url, 'http://localhost');
    routes[url.pathname](response, request, url.searchParams);
  });
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 1024 }), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, open };
}
