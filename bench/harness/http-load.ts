// Loads an HTTP server on loopback. It writes and reads raw bytes, so that the server is the slower of the two.

import { connect } from 'node:net';

export interface Exchange {
  readonly method: string;
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly status: number;
  /** The body that is due. */
  readonly answer: string;
}

function requestBytes({ method, path, headers, body }: Exchange): Buffer {
  const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) };
  const lines = Object.entries({ host: 'localhost', ...headers, ...length }).map(([name, it]) => `${name}: ${it}\r\n`);
  return Buffer.from(`${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${body ?? ''}`);
}

/** Sends `count` requests, going round `exchanges`, with one in flight on each connection. A wrong answer fails it. */
export async function load(
  port: number,
  exchanges: readonly Exchange[],
  count: number,
  connections: number,
): Promise<void> {
  const requests = exchanges.map(requestBytes);
  let sent = 0;
  const converse = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
      let due: Exchange;
      let received = '';
      const ask = (): void => {
        received = '';
        if (sent >= count) return void socket.end(resolve);
        due = exchanges[sent % exchanges.length];
        socket.write(requests[sent++ % exchanges.length]);
      };
      socket.on('connect', ask).on('error', reject);
      socket.on('close', () => reject(new Error('the server closed the connection')));
      socket.on('data', (chunk) => {
        received += chunk;
        const start = received.indexOf('\r\n\r\n') + 4;
        if (start < 4 || received.length < start + Number(/content-length: (\d+)/i.exec(received)?.[1] ?? 0)) return;
        if (received.startsWith(`HTTP/1.1 ${due.status} `) && received.slice(start) === due.answer) return ask();
        socket.destroy(new Error(`${due.method} ${due.path} got the wrong answer:\n${received}`));
      });
    });
  await Promise.all(Array.from({ length: connections }, converse));
}
