import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { benchPath } from '../../bench/harness/workshop.ts';
import { openPage, testsBrowser } from '../support/chromium.ts';
import { build, buildExample, serveFiles } from './hosts.ts';

const counter = await buildExample('counter.y', 'browser');

async function open(files, wasmType?) {
  const page = await openPage('about:blank');
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto(await serveFiles(files, wasmType));
  await page.waitForSelector('#app > :not(noscript)');
  return { page, errors };
}

/** Set `SCREENSHOTS` to a folder to look at the pages. */
async function photograph(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

test('the counter is at most 4.8 KB gzipped', () => {
  const sizes = ['counter.wasm', 'counter.mjs'].map((name) => gzipSync(counter[name]).length);
  expect(sizes[0] + sizes[1]).toBeLessThanOrEqual(4800);
});

test('a plain build of the table is at most 25 KB gzipped', async () => {
  const files = await build(readFileSync(benchPath('hosts/table.y'), 'utf8'), { target: 'browser' });
  expect(gzipSync(files['main.wasm']).length + gzipSync(files['main.mjs']).length).toBeLessThanOrEqual(25_000);
  expect(String(files['main.mjs']), 'it has no URL or namespaced attribute').not.toMatch(/vbscript|xlink/);
});

test('only a widget with a control carries the code for controls', async () => {
  const carried = async (element) => {
    const program = `{html = import("html"), view(attributes) = ${element}, Render(context) = view({value = "a"})}`;
    const glue = String((await build(program, { target: 'browser' }))['main.mjs']);
    return ['watchControls', 'contentWithValue'].filter((name) => glue.includes(`function ${name}(`));
  };
  expect(await carried('html.li(attributes)')).toEqual([]);
  expect(await carried('html.select(attributes)')).toEqual(['watchControls', 'contentWithValue']);
});

describe.runIf(testsBrowser)('in Chromium', () => {
  test('the counter counts, whatever type the server gives its Wasm', async () => {
    const { page, errors } = await open(counter, 'application/octet-stream');
    const button = await page.$('button');
    await button.click({ clickCount: 3 });
    expect(await button.evaluate((element) => element.outerHTML)).toBe('<button>Clicked 3</button>');
    await photograph(page, 'counter');
    expect(errors).toEqual([]);
  });

  test('TodoMVC', async () => {
    const { page, errors } = await open(await buildExample('todomvc/todomvc.y', 'browser'));
    const { keyboard } = page;
    const titles = () => page.locator('li label').allInnerTexts();
    await keyboard.type('Buy milk\n  \n<b>Walk</b> the dog\nPay rent\n');
    expect(await titles()).toEqual(['Buy milk', '<b>Walk</b> the dog', 'Pay rent']);
    const rent = await page.$('li:last-child');

    await page.check('li:first-child input');
    expect(await page.innerText('.count')).toBe('2 items left');
    await page.click('text=Active');
    expect(await titles()).toEqual(['<b>Walk</b> the dog', 'Pay rent']);
    await page.click('text=All');

    await page.dblclick('text=Pay rent');
    await keyboard.press('Home');
    for (let count = 0; count < 4; count++) await keyboard.press('ArrowRight');
    await keyboard.type('the ');
    await photograph(page, 'todomvc');
    await keyboard.press('Enter');
    await page.dblclick('text=Buy milk');
    await keyboard.type('never mind');
    await keyboard.press('Escape');
    expect(await titles()).toEqual(['Buy milk', '<b>Walk</b> the dog', 'Pay the rent']);
    await page.dblclick('text=the dog');
    await page.fill('.edit', 'Walk');
    await page.click('h1');
    await page.setViewportSize({ width: 360, height: 640 });
    await photograph(page, 'todomvc-phone');

    await page.click('text=Clear completed');
    expect(await titles()).toEqual(['Walk', 'Pay the rent']);
    await page.click('li:first-child .destroy');
    expect(await rent.innerText()).toContain('Pay the rent');
    expect(await rent.evaluate((element) => element.isConnected)).toBe(true);
    await page.check('form [type=checkbox]');
    expect(await page.innerText('.count')).toBe('0 items left');
    expect(errors).toEqual([]);
  });

  test('a redraw keeps nodes, the focus and the caret, and a failure keeps the last good state', async () => {
    const program = `{
      html = import("html"),
      down(n) = 1 + down(n + 1),
      widget = {
        keys = ["a", "b", "c", "d"], text = "", locked = false, doomed = false, choice = "y", ticked = false,
        Render(context) = if(doomed, error("cannot draw"), html.div({}, [
          if(text.length % 2 == 1, html.p({}, ["odd"]), []),
          html.input({id = "upper", value = text, oninput = {(event) = update(self, {text = event.value.upper()})}}),
          html.div({id = "keyed"}, keys.map({(key) = html.input({key = key, id = key, oninput = {() = update(self, {
            keys = if(key == "a", keys.reverse(), keys.next.append(keys.item)),
          })}})})),
          html.input({id = "box", type = "checkbox", checked = locked, onchange = {(event) = error("locked")}}),
          html.button({id = "deep", onclick = {(event) = withContext({who = "handler"}, {() = down(0)})}}),
          html.button({id = "doom", onclick = {(event) = update(self, {doomed = true})}}),
          html.select({value = choice, onchange = {(event) = update(self, {choice = event.value})}},
            ["x", "y"].map({(name) = html.option({}, [name])})),
          html.div({onclick = {(event) = self}}, [
            html.input({id = "inner", type = "checkbox", checked = ticked, onchange = {(event) = update(self, {ticked = event.checked})}}),
          ]),
          html.output({class = show(ticked)}, [context({who = "nobody"}).who, " ", context.format, " ", choice]),
        ])),
      },
    }.widget`;
    const { page, errors } = await open(await build(program, { target: 'browser' }));
    const { keyboard } = page;
    const focus = () =>
      page.evaluate(() => {
        const { id, value, selectionStart } = document.activeElement;
        return `${id} ${value} ${selectionStart}`;
      });
    const order = () => page.$$eval('#keyed input', (inputs) => inputs.map(({ id }) => id).join(''));

    await page.focus('#upper');
    await keyboard.type('ad');
    await keyboard.press('ArrowLeft');
    await keyboard.type('bcx');
    expect(await focus()).toBe('upper ABCXD 4');

    await page.focus('#a');
    await keyboard.type('123');
    expect([await order(), await focus()]).toEqual(['dcba', 'a 123 3']);
    await page.focus('#c');
    for (const expected of ['cbad', 'badc', 'adcb']) {
      await keyboard.type('x');
      expect(await order()).toBe(expected);
    }
    expect(await focus()).toBe('c xxx 3');

    const before = await page.innerHTML('#app');
    for (const id of ['box', 'deep', 'doom']) await page.click(`#${id}`);
    await expect.poll(() => errors.length).toBe(3);
    expect(errors).toEqual([
      expect.stringMatching(/^locked \(at main\.y:12:/),
      'ran out of stack while running a handler',
      expect.stringMatching(/^cannot draw \(at main\.y:6:/),
    ]);
    expect([await page.innerHTML('#app'), await page.isChecked('#box')]).toEqual([before, false]);
    expect(await page.inputValue('select')).toBe('y');
    await page.selectOption('select', 'x');
    expect(await page.innerText('output')).toBe('nobody widget x');
    await page.click('#inner');
    expect(await page.getAttribute('output', 'class')).toBe('true');
  });

  test('`mount` shows any value as its HTML would, with the handlers of each part', async () => {
    const program = `{
      html = import("html"),
      mount = 1,
      note = Note{text = "<i>&", list = [0.0000001, null, true], table = dict().set("k", {a = html.br()})},
      drawing = html.svg({viewBox = "0 0 1 1"}, [
        html.element("linearGradient"), html.raw("<circle></circle>"), html.element("foreignObject", {}, [html.p()]),
      ]),
      table = html.table({hidden = true, title = false}, [html.raw("<tbody><tr><td>1</td></tr></tbody>")]),
      markup = html.render([note, drawing, table]),
      area = html.textarea({value = "<a>"}),
      once = html.button({onclick = {(event) = event}}, ["once"]),
      nested = html.map(html.map(html.button({onclick = {() = "a"}}), {(x) = x + "b"}), {(x) = x + "c"}),
      Render(context) = html.p({}, [import("os").target]),
    }`;
    const { page, errors } = await open(await build(program, { target: 'browser' }));
    const seen = await page.evaluate(`import('./main.mjs').then((y) => {
      const shown = (value, click) => {
        const element = document.createElement('div');
        y.mount(element, value);
        if (click) element.firstChild.click();
        return element;
      };
      const all = shown([y.note, y.drawing, y.table]);
      return {
        isSame: all.innerHTML.replace('hidden=""', 'hidden') === y.markup || all.innerHTML,
        classes: [...all.querySelectorAll('svg *')].map((element) => element.constructor.name),
        others: [shown(y.default), shown(y.nested, true), shown({ a: new Map([[1e21, '<']]) })].map((e) => e.innerHTML),
        event: shown(y.once, true).textContent,
        hidden: y.default.mount,
        area: String(y.area),
      };
    })`);
    expect(seen).toEqual({
      isSame: true,
      classes: ['SVGLinearGradientElement', 'SVGCircleElement', 'SVGForeignObjectElement', 'HTMLParagraphElement'],
      others: [
        '<p>browser</p>',
        'abc',
        `<dl><dt>a</dt><dd><dl><dt>1${'0'.repeat(21)}</dt><dd>&lt;</dd></dl></dd></dl>`,
      ],
      event: 'typeclickvaluecheckedfalsekey',
      hidden: 1,
      area: '<textarea>&lt;a&gt;</textarea>',
    });
    expect(errors).toEqual([]);
  });
});
