// What the checker says of views and their handlers.

import { expect, test } from 'vitest';
import { check } from '../../src/api/index.ts';

/** The warnings about a widget that has these children. */
async function warningsAbout(children: string): Promise<string[]> {
  const { diagnostics } = await check(`{
    html = import("html"),
    banner(shown) = if(shown, html.b(), null),
    App{on = false, text = "", Render(context) = html.div({}, [${children}])},
  }`);
  return diagnostics.map(({ severity, rendered }) => (severity === 'warning' ? rendered : `not a warning`));
}

test.each([
  ['html.input({oninput = {(e) = update(self, {text = e.target.value})}})', /no field `target`.*`event\.value`/s],
  ['html.button({onClick = {() = update(self, {txet = ""})}})', /did you mean `text`/],
  ['html.button({onclick = {(first, second) = self}})', /needs an argument for `second`/],
  ['html.task(1, {() = {found = 1}}, {(result) = result.fuond})', /did you mean `found`/],
  ['html.task(1, {() = 1}, {() = self}, {(problem) = problem.mesage})', /did you mean `message`/],
  ['html.every(1, {(now) = now.length})', /number has no field `length`/],
  ['html.on("keydown", {(event) = event.keyCode})', /no field `keyCode`/],
  ['html.map(html.p(), {(next) = update(self, {txet = next})})', /did you mean `text`/],
  ['html.p({className = "a"})', /no attribute `className`.*write `class`/s],
  ['html.element("label", attributes = {htmlFor = "a"})', /write `for`/],
  ['on && html.p()', /can be `false`.*`html\.when/s],
  ['if(on, [html.p()], false)', /can be `false`/],
  ['banner(on)', /can be `null`.*main\.y:3:/s],
  ['[1, 2].map({(n) = if(n > 1, html.p(), null)})', /can be `null`/],
])('%s', async (children, warning) => {
  expect(await warningsAbout(children)).toEqual([expect.stringMatching(warning)]);
});

test('booleans and nulls that are meant to be shown, and handlers with or without a parameter, get no warning', async () => {
  const handlers = 'html.p({onclick = {() = self}, oninput = {(e) = update(self, {text = e.value})}, onblur = false})';
  expect(await warningsAbout(`on, on && text.empty, if(on, 1, null), banner(on) ?? "", ${handlers}`)).toEqual([]);
});
