// The checker reaches the code that only a host calls: services, callbacks of promises, and widgets.

import { expect, test } from 'vitest';
import { check, compile } from '../../src/api/index.ts';

async function reportsOn(program: string): Promise<string[]> {
  return (await check(program)).diagnostics.map(({ rendered }) => rendered);
}

const warnings = (...patterns: string[]) =>
  patterns.map((each) => expect.stringMatching(RegExp(`^warning.*${each}`, 's')));

test("a service's request has known members", async () => {
  const service = '{fetch(request) = if(request.methd == "GET", request.query.name, request.json())}';
  expect(await reportsOn(service)).toEqual(
    warnings('`methd`.*did you mean `method`', 'dict has no field `name`.*`get\\("name"\\)`', 'no field `json`'),
  );
});

test('the callback of `then` is checked', async () => {
  const service = `{
    http = import("http"),
    fetch(request) = request.env.KV.get("a").then({
      (link) = if(link.empty, http.redirect("/", colour = 1), "x" + [link].length),
    }),
  }`;
  expect(await reportsOn(service)).toEqual(warnings('no parameter `colour`', 'got a string and a number'));
});

test("a widget's methods do not count as called on its first state", async () => {
  const widget = `{
    html = import("html"),
    App{
      user = null,
      title() = user.name,
      Render(context) = if(kindOf(user) == "null",
        html.button({onclick = {(e) = update(self, {user = {name = "Ada"}})}}, ["Log in"]),
        html.h1({}, [title()])),
    },
  }`;
  expect(await compile(widget, { target: 'browser', optimize: false })).toMatchObject({ ok: true, diagnostics: [] });
});

test("exporting a widget's methods at most doubles its Wasm, plus 25 KB", async () => {
  const widget = `{
    html = import("html"),
    json = import("json"),
    App{
      a = [], b = 0, c = 0,
      receive(m) = update(self, {a = m.a, b = m.b}),
      typed(t) = update(self, {c = t}),
      shown() = a.filter({(i) = i.ok}).sortBy({(i) = i.name}),
      Render(context) = html.input({value = c, oninput = {(e) = receive(json.parse(e.value))}}),
    },
  }`;
  const sizeWith = async (exports?: string[]): Promise<number> =>
    (await compile(widget, { target: 'browser', optimize: false, exports })).files.get('main.wasm').length;
  expect(await sizeWith()).toBeLessThanOrEqual(2 * (await sizeWith(['Render'])) + 25_000);
});
