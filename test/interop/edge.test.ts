import { connect } from 'node:net';
import { beforeAll, expect, test } from 'vitest';
import { build, buildExample, type Files } from './hosts.ts';
import { client, hosts, liveHeap, serveInWorkerd } from './service-hosts.ts';

const LIMIT = 1024 * 1024;

const trial = `{
  http = import("http"),
  json = import("json"),
  list = import("list"),
  down(n) = 1 + down(n + 1),
  who() = context({who = "nobody"}).who,
  asUser(request, fn) = withContext({who = request.query.get("n")}, fn),
  fetch(request) = if(
    request.path == "/who", who(),
    request.path == "/as", asUser(request, who),
    request.path == "/fail", asUser(request, {() = error("failed for " + who())}),
    request.path == "/deep", asUser(request, {() = down(0)}),
    request.path == "/sum", http.json(list.range(0, json.parse(request.body).to).map({(n) = {n = n}}).fold(0, {(sum, item) = sum + item.n})),
    request.path == "/header", http.response("", 200, {"x-echo" = request.query.get("n"), "Set-Cookie" = ["a=1", "b=2"]}),
    request.path == "/empty", http.response("dropped", 204),
    request.path == "/size", request.body.length,
    request.path == "/later", import("js:./later.mjs").later(request.query.get("n")).then({(n) = http.json([n, who()], 201)}),
    http.json([request.method, request.path, request.query, request.headers.get("x-mixed"), request.env, import("os").target]),
  ),
}`;
const later = `export const later = (n) => new Promise((resolve, reject) => setTimeout(n === 'no' ? reject : resolve, 1, n));`;

const built: Record<string, Files> = {};
beforeAll(async () => {
  built.service = await buildExample('service.y', 'worker');
  built.main = { ...(await build(trial, { target: 'worker' })), 'later.mjs': later };
});

/** Sends bytes that are no request, and waits until the server has hung up. */
function sendBytes(port, text) {
  return new Promise((resolve) =>
    connect(port, '127.0.0.1').on('error', resolve).on('close', resolve).end(text).resume(),
  );
}

test.each(hosts)('the example serves its routes in $name', async ({ start }) => {
  const ask = client((await start(built.service)).port);
  const page = await ask('/?name=%3Cb%3E%C3%A9');
  expect(page.text).toMatch(/^<!doctype html><html lang="en">.*<h1>Hello, &lt;b&gt;é<\/h1>/);
  expect(page.headers).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'x-content-type-options': 'nosniff',
  });
  expect((await ask('/')).text).toContain('Hello, stranger');
  expect(await ask('/api/factors/360')).toMatchObject({
    text: '{"number":360,"factors":[2,2,2,3,3,5]}',
    headers: { 'content-type': 'application/json' },
  });
  expect((await ask('/api/summary', { body: '[1, 2, 6]' })).text).toBe('{"count":3,"min":1,"max":6,"mean":3}');
  expect(await ask('/index.html')).toMatchObject({ status: 301, headers: { location: '/' } });
  const refused = [ask('/api/summary', { body: '[1,' }), ask('/api/factors/x'), ask('/', { body: '' }), ask('/x')];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([400, 400, 405, 404]);
});

test.each(hosts)('requests, promises, failures and the body limit in $name', async ({ start, env }) => {
  const ask = client((await start(built.main)).port);
  const echo = await ask('/a%20b?x=1&x=2&__proto__=%2B+', { method: 'PUT', headers: { 'X-Mixed': 'Case' } });
  expect(JSON.parse(echo.text)).toEqual([
    'PUT',
    '/a%20b',
    { x: '2', ['__proto__']: '+ ' },
    'Case',
    env ?? {},
    'worker',
  ]);
  expect((await ask('/header?n=a')).headers).toMatchObject({ 'x-echo': 'a', 'set-cookie': ['a=1', 'b=2'] });
  expect(await ask('/empty')).toMatchObject({ status: 204, text: '' });
  expect(await ask('/later?n=yes')).toMatchObject({ status: 201, text: '["yes","nobody"]' });

  for (const path of ['/later?n=no', '/header?n=a%0D%0Ab:c', '/header?n=%00', '/fail?n=1', '/deep?n=1']) {
    expect(await ask(path)).toMatchObject({
      status: 500,
      text: 'Internal Server Error',
      headers: { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' },
    });
    expect((await ask('/who')).text).toBe('nobody');
  }

  expect((await ask('/size', { body: 'é'.repeat(LIMIT / 2) })).text).toBe(`${LIMIT / 2}`);
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
    expect((await ask('/size', { body: 'x'.repeat(LIMIT + 1), headers, agent: false })).status).toBe(413);
  }
  expect((await ask('/size', { body: Uint8Array.of(0xff) })).status).toBe(400);
});

test('workerd answers 20,000 requests of all sorts, and its memory stays level', { timeout: 300_000 }, async () => {
  const { port, log, inspector } = await serveInWorkerd(built.main);
  const ask = client(port);
  const answer = async (path, options?) => {
    const { status, text } = await ask(path, options);
    return status === 200 ? text : status;
  };
  const trialFor = (n: number) => {
    if (n % 500 === 1)
      return [sendBytes(port, 'POST /sum HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n{').then(() => 0), 0];
    if (n % 500 === 2) return [sendBytes(port, '\0 no request\r\n\r\n').then(() => 0), 0];
    if (n % 50 === 3) return [answer(`/deep?n=${n}`), 500];
    if (n % 10 === 4) return [answer(`/fail?n=${n}%0Aforged`), 500];
    if (n % 10 === 5) return [answer('/sum', { body: `{"to": ${n}` }), 500];
    if (n % 10 === 6) return [answer('/sum', { body: `{"to": 1000, "pad": "${`${n}`.repeat(4000)}"}` }), '499500'];
    return n % 2 ? [answer(`/as?n=${n}`), `${n}`] : [answer('/who'), 'nobody'];
  };
  const wrong: unknown[] = [];
  let next = 0;
  const heapAfter = async (count: number) => {
    const work = async () => {
      while (next < count) {
        const n = next++;
        const [answered, expected] = trialFor(n);
        if ((await answered) !== expected) wrong.push([n, await answered]);
      }
    };
    await Promise.all(Array.from({ length: 8 }, work));
    return liveHeap(inspector);
  };
  const [early, late] = [await heapAfter(4000), await heapAfter(20_000)];

  expect(wrong).toEqual([]);
  expect(log()).toMatch(/GET \/fail failed: failed for 14\\u000aforged \(at main\.y:11:/);
  expect(log()).toContain('GET /deep failed: ran out of stack while running `fetch`');
  // Keeping even 16 bytes of each request would be more.
  expect(late - early).toBeLessThan(250_000);
});
