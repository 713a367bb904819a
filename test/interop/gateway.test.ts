// A service that waits, on every host: what it can answer with, and that requests in flight never meet.

import { beforeAll, expect, test } from 'vitest';
import { Sandbox } from '../support/cli.ts';
import { startUpstream } from '../support/upstream.ts';
import { build, type Files, waitFor } from './hosts.ts';
import { client, hosts, liveHeap, serveInWorkerd } from './service-hosts.ts';

const gateway = `{
  http = import("http"), net = import("net"), task = import("task"), js = import("js:globalThis"),

  shared = import("list").range(0, 100),
  who() = context({who = -1}).who,
  down(n) = 1 + down(n + 1),

  own(n, pause) = withContext({who = n}, {() = {
    mine = shared.set(n % 100, -n),
    pause(),
    longer = mine.append(who()),
    if(
      n % 50 == 1, error("it failed"),
      n % 100 == 2, down(0),
      n % 50 == 3, task.timeout(1, {() = task.sleep(1 / 0)}),
      n % 50 == 4, async({() = {task.sleep(1), error("unheard")}}),
      null,
    ),
    task.sleep(1),
    http.json([who(), longer.set(0, longer.at(0) + who()).sum(), mine.sum(), shared.sum()]),
  }}),

  describe(headers) = http.json({
    found = [headers.get("x-a"), headers.getOr("X-A"), headers.getOr("no name", 0), headers.has("x-a"), headers.has("x-b")],
    missing = try({() = headers.get("x-b")}, {(failure) = failure.message}),
    sizes = [headers.size, headers.keys().length, headers.values().length, headers.entries().length, headers.remove("host").size + 1],
    changed = headers.filter({(name, value) = name == "x-a"}).merge(dict().set("b", "2")),
    updated = [headers.set("x-a", "3"), headers.update("x-a", "", {(old) = old + "!"}), headers.map({(name, value) = name}), dict().merge(headers), headers.merge(dict())].map({(each) = each.get("x-a")}),
    shown = [kindOf(headers), headers.empty, show(headers).contains('"x-a" = "1"'), js.Reflect.get(js.Object.fromEntries(headers), "x-a")],
  }),

  fetch(request) = {
    to = request.query.getOr("to", ""),
    if(
      request.path == "/own",
        own(request.query.get("n").toNumber(0), {() = if(to == "", task.sleep(1), {net.fetch(to), null})}),
      request.path == "/proxy",
        try({() = net.fetch(to, timeout = request.query.getOr("ms", "").toNumber(30000))}, {(failure) = http.response(failure.message, 502)}),
      request.path == "/forward", net.fetch(to, request.method, request.headers, request.body + "!"),
      request.path == "/relay", net.fetch(to, request.method, request.headers, request.body),
      request.path == "/teapot", import("js:./response.mjs").make(),
      request.path == "/stream", js.fetch(to),
      request.path == "/host", js.Math,
      request.path == "/file", http.response("ok", headers = {"content-disposition" = 'attachment; filename="café€.txt"'}),
      request.path == "/region", request.headers.getOr("x-region", "none"),
      request.path == "/named", http.response("", 200, dict().set(request.query.get("name"), "mine")),
      request.path == "/unchanged", http.json(1, 304, {etag = '"1"'}),
      request.path == "/twice", request.bytes().concat(request.bytes()),
      request.path == "/headers", describe(request.headers),
      http.json([request.env.A, request.env.B, request.env?.C]),
    ),
  },
}`;
const helper = { 'response.mjs': 'export const make = async () => new Response("teapot", { status: 418 });' };

let built: Files;
beforeAll(async () => {
  built = { ...(await build(gateway, { target: 'worker', optimize: false })), ...helper };
});

const developmentServer = {
  name: 'y serve',
  async start() {
    const sandbox = new Sandbox({ 'main.y': gateway, ...helper, '.dev.vars': '# a note\nA="from file"\nB=1\n' });
    const child = sandbox.startY('serve', 'main.y', '--port', '0', '-O0', '--env', 'B=é=2');
    child.stderr.resume();
    const [, port] = await waitFor(child.stdout, /http:\/\/127\.0\.0\.1:(\d+)/);
    return { port, sandbox };
  },
};

/** Node gives and takes a character for each byte of a header. */
const asBytes = (text: string) => Buffer.from(text).toString('latin1');

test.each([...hosts, developmentServer])('answers, headers and upstreams in $name', async ({ start }) => {
  const { port, sandbox } = await start(built);
  const ask = client(port);
  const { origin } = await startUpstream({
    '/heard': async (response, request) =>
      response.end(JSON.stringify({ ...request.headers, body: (await request.toArray()).join('') })),
  });

  expect(await ask('/teapot')).toMatchObject({ status: 418, text: 'teapot' });
  expect(await ask('/host')).toMatchObject({ status: 500, text: 'Internal Server Error' });
  expect((await ask('/twice', { body: Uint8Array.of(0, 255) })).bytes).toEqual(Buffer.of(0, 255, 0, 255));
  // The upstream never ends this body.
  const streamed = (
    await fetch(`http://127.0.0.1:${port}/stream?to=${origin}/stalled`, { headers: { 'accept-encoding': 'identity' } })
  ).body.getReader();
  expect(Buffer.from((await streamed.read()).value).toString()).toBe('so far');
  await streamed.cancel();

  expect((await ask('/file')).headers['content-disposition']).toBe(asBytes('attachment; filename="café€.txt"'));
  expect((await ask('/region', { headers: { 'x-region': asBytes('Île') } })).text).toBe('Île');
  expect((await ask('/named?name=constructor')).headers).toHaveProperty('constructor', 'mine');
  const unchanged = await ask('/unchanged');
  expect(unchanged).toMatchObject({ status: 304, text: '', headers: { etag: '"1"' } });
  expect(unchanged.headers).not.toHaveProperty('content-type');
  const { sizes, ...described } = JSON.parse((await ask('/headers', { headers: { 'X-A': '1' } })).text);
  expect(new Set(sizes).size).toBe(1);
  expect(described).toEqual({
    found: ['1', null, 0, true, false],
    missing: 'this dict has no key "x-b"',
    changed: { 'x-a': '1', b: '2' },
    updated: ['3', '1!', 'x-a', '1', '1'],
    shown: ['dict', false, true, '1'],
  });

  expect(await ask(`/proxy?to=${origin}/missing`)).toMatchObject({ status: 404, headers: { 'x-why': 'gone' } });
  expect(await ask(`/proxy?to=${origin}/packed`)).toMatchObject({
    bytes: Buffer.of(0, 255, 128),
    headers: { 'content-type': 'image/png', 'set-cookie': ['a=1, 2', 'b=3'] },
  });
  for (const framing of [{}, { 'transfer-encoding': 'chunked' }]) {
    const headers = { ...framing, 'accept-encoding': 'unheard-of', 'x-a': '1' };
    const heard = JSON.parse((await ask(`/forward?to=${origin}/heard`, { headers, body: 'hi' })).text);
    expect(heard).toMatchObject({ host: new URL(origin).host, 'x-a': '1', body: 'hi!' });
    expect(heard['accept-encoding']).not.toBe('unheard-of');
  }
  for (const method of ['GET', 'HEAD'])
    expect(await ask(`/relay?to=${origin}/missing`, { method })).toMatchObject({ status: 404 });
  const failures = {
    silent: 'timed out',
    'hang-up': '',
    cut: '',
    loop: '',
    'not-gzip': '',
    'not-http': '',
    huge: 'the answer is over',
    endless: 'the answer is over',
  };
  for (const [path, reason] of Object.entries(failures)) {
    expect(await ask(`/proxy?to=${origin}/${path}&ms=${path === 'silent' ? 50 : ''}`)).toMatchObject({
      status: 502,
      text: expect.stringContaining(`cannot fetch ${origin}/${path}: ${reason}`),
    });
  }

  if (!sandbox) return;
  expect((await ask('/')).text).toBe('["from file","é=2",null]');
  sandbox.write({ '.dev.vars': 'A=changed\nC=new' });
  expect((await ask('/')).text).toBe('["changed","é=2","new"]');
  expect(await sandbox.y('serve', 'main.y', '--env', 'A')).toMatchObject({ code: 2 });
});

/** What request `n` must get from `/own`. */
function dueTo(n: number): string {
  if (n % 50 === 1 || n % 100 === 2 || n % 50 === 3) return 'Internal Server Error';
  const mine = 4950 - (n % 100) - n;
  return JSON.stringify([n, mine + 2 * n, mine, 4950]);
}

test('in workerd, 200 requests in flight get their own answers, and after 20,000 the heap is level', {
  timeout: 300_000,
}, async () => {
  const { port, log, inspector } = await serveInWorkerd(built);
  const ask = client(port);
  const held = [];
  // Nobody is let go until all are waiting, and then the last goes first.
  const gate = (response) => held.push(response) === 200 && held.reverse().map((each) => each.end());
  const { origin } = await startUpstream({ '/gate': gate });
  const numbers = Array.from({ length: 200 }, (_, n) => n);
  const answers = await Promise.all(numbers.map((n) => ask(`/own?n=${n}&to=${origin}/gate`)));
  expect(answers.map(({ text }) => text)).toEqual(numbers.map(dueTo));

  const wrong: unknown[] = [];
  let next = 0;
  const heapAfter = async (count: number) => {
    const work = async () => {
      while (next < count) {
        const n = next++;
        const { text } = await ask(`/own?n=${n}`);
        if (text !== dueTo(n)) wrong.push([n, text]);
      }
    };
    await Promise.all(numbers.map(work));
    return liveHeap(inspector);
  };
  const [early, late] = [await heapAfter(4000), await heapAfter(20_000)];

  expect(wrong).toEqual([]);
  for (const reason of ['it failed', 'ran out of stack', 'timed out after 1 ms', 'unheard'])
    expect(log()).toContain(`GET /own failed: ${reason}`);
  // Keeping even 16 bytes of each request would be more.
  expect(late - early).toBeLessThan(250_000);
});
