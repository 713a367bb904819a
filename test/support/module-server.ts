// Serves Y modules on loopback, until the test ends.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { onTestFinished } from 'vitest';

/** Serves each path its text, or hands the response to its function. With a key and certificate it speaks `https:`. */
export async function serveModules(routes, credentials?) {
  const requests = [];
  const answer = (request, response) => {
    requests.push(request.url);
    const route = routes[request.url];
    if (typeof route === 'function') route(response);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  };
  const server = credentials ? createSecureServer(credentials, answer) : createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => void server.close().closeAllConnections();
  onTestFinished(stop);
  return { origin: `${credentials ? 'https' : 'http'}://127.0.0.1:${server.address().port}`, requests, stop };
}

export const redirect = (location) => (response) => response.writeHead(302, { location }).end();
