// Widgets under real keys and clicks.

import { describe, expect, test } from 'vitest';
import { testsBrowser } from '../support/chromium.ts';
import { runProgram } from '../support/run.ts';
import { type Driver, openFirefox, testsFirefox } from './firefox.ts';
import { addressOf, buildGallery, gallery, sourceOf } from './gallery.ts';

const files = await buildGallery();
const patience = { timeout: 20_000 };

/** Enters something into each control, and gives what they then hold. */
async function fillControls(page: Driver) {
  const { keyboard } = page;
  const focus = (id) => page.evaluate(`${id}.focus(), ${id}.select?.()`);
  for (const [id, text] of Object.entries({ text: 'one', area: 'two', number: '-1.05', date: '12312026' })) {
    await focus(id);
    await keyboard.type(text);
  }
  await focus('range');
  await keyboard.press('ArrowRight');
  await focus('pick');
  await keyboard.press('ArrowDown');
  await page.click('#tick');
  await page.click('#radio-b');
  const shown = `[...document.forms[0]].map(({ type, checked, value }) => /checkbox|radio/.test(type) ? checked : value)`;
  return page.evaluate(`${shown}.join(' ')`);
}

/** The last control is the `output`, which has the state. */
const filled = 'one two -1.05 2026-12-31 6 b true false true one two 2026-12-31 6 b b -1.05 true';

describe.runIf(testsBrowser)('in Chromium', () => {
  const open = gallery(files);

  describe('controls', () => {
    const orders = ['input', 'change'].flatMap((store) => ['own', 'form', 'timer'].map((noise) => [store, noise]));
    test.each(orders)('each keeps its entry for `%s`, whatever redraws: %s', async (store, noise) => {
      const visit = await open('controls', `store=${store}&noise=${noise}`);
      expect(await fillControls(visit.page)).toBe(filled);
      expect(visit.errors).toEqual([]);
    });

    test("a form's `change` leaves a date for its `keyup`", async () => {
      const { page, output } = await open('controls', 'store=keyup&noise=form');
      await page.type('#date', '12312026');
      expect([await page.inputValue('#date'), await output()]).toEqual([
        '2026-12-31',
        expect.stringContaining('2026-12-31'),
      ]);
    });

    test("a form's `input` leaves a tick and a choice for their `change`", async () => {
      const { page, output } = await open('change-lost-form-oninput');
      await page.click('input');
      await page.press('select', 'ArrowDown');
      expect(await output()).toBe('true m true');
    });

    test('`keydown` leaves the text for `change`, unless it gives a new one', async () => {
      const { page, output } = await open('change-lost-onkeydown');
      await page.type('input', 'hello');
      await page.keyboard.press('Tab');
      expect(await output()).toBe('hello');
      await page.type('input', 'more');
      await page.keyboard.press('Escape');
      expect([await page.inputValue('input'), await output()]).toEqual(['', '']);
    });

    test('a number box keeps text that means its value, or is half typed', async () => {
      const { page, output } = await open('number-input');
      for (const [text, value] of [['1.05'], ['0.001'], ['-5'], ['-0.5'], ['2e3', '2000']]) {
        await page.press('input', 'ControlOrMeta+A');
        await page.keyboard.type(text);
        expect([await page.inputValue('input'), await output()]).toEqual([text, value ?? text]);
      }
    });

    test('an entry that its handler refuses or changes is taken back', async () => {
      const { page, output } = await open('guarded');
      await page.type('#digits', '1x2');
      await page.type('#draft', 'sent\nnext');
      expect([await page.inputValue('#draft'), await output()]).toEqual(['next', 'sent']);
      await page.press('#capped', 'End');
      await page.keyboard.type('5');
      for (const id of ['locked', 'prevented', 'second']) await page.click(`#${id}`);
      await page.press('select', 'ArrowDown');
      const values = await Promise.all(['#digits', '#capped', 'select'].map((each) => page.inputValue(each)));
      expect(values).toEqual(['12', '10', 'a']);
      expect(await page.$$eval('input:checked', (all) => all.map(({ id }) => id))).toEqual(['prevented', 'first']);
    });

    test('an entry with no handler of its own lasts until its form is sent, or a click elsewhere', async () => {
      const { page, output } = await open('handover');
      await page.type('#unheard', 'sent\nleft');
      expect([await page.inputValue('#unheard'), await output()]).toEqual(['left', 'sent']);
      await page.click('#redraw');
      expect(await page.inputValue('#unheard')).toBe('');
    });

    test('the events of a change of focus that a drawing makes are handled after it', async () => {
      const { page, output } = await open('handover');
      await page.type('#first', 'typed!');
      expect(await output()).toBe('typed focused');
    });

    test('a redraw does not cut an input method short', async () => {
      const { page, output } = await open('controls', 'store=change&noise=form');
      const session = await page.context().newCDPSession(page);
      await page.focus('#text');
      for (const text of ['k', 'か'])
        await session.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 });
      await session.send('Input.insertText', { text: '蚊' });
      await page.keyboard.press('Tab');
      expect(await output()).toMatch(/^蚊 /);
    });

    test('a reset gives what the view has', async () => {
      const { page } = await open('form-reset');
      await page.click('#r');
      expect(await page.inputValue('#t')).toBe('kept');
    });
  });

  describe('nodes', () => {
    test('a message above a box leaves it the focus', async () => {
      const { page, output } = await open('focus-lost-message-above');
      await page.type('input', 'hello');
      expect([await output(), await page.inputValue(':focus')]).toEqual(['hello', 'hello']);
    });

    test("a control's name hides nothing from the patcher", async () => {
      const { page, errors } = await open('control-named-remove');
      await page.click('#go');
      expect([await page.innerHTML('#app'), errors]).toEqual(['<div><p>Removed</p></div>', []]);
    });

    test('what a script put in place of a node goes when the node changes', async () => {
      const { page } = await open('replaced-node-doubles');
      await page.evaluate(() => {
        document.querySelector('i').replaceWith(document.createElement('hr'));
        for (const text of [...document.querySelector('p').childNodes])
          text.replaceWith(Object.assign(document.createElement('font'), { textContent: text.data }));
      });
      await page.click('button');
      expect(await page.innerHTML('#app')).toBe('<div><hr><p>Total 1</p><button>go</button></div>');
    });

    test('any view patches to any other, and a key keeps its node', async () => {
      const { page, errors } = await open('shuffle');
      const { faults, different } = await page.evaluate(() => {
        const [main, list] = document.querySelectorAll('main, ol');
        const shape = (node) =>
          node.data ??
          `<${node.localName} ${[...node.attributes].map(({ name, value }) => `${name}=${value}`).sort()}>${inside(node)}</>`;
        const inside = (node) => [...node.childNodes].map(shape).join('');
        const items = () => new Map([...list.querySelectorAll('li')].map((item) => [item.textContent, item]));
        const faults = [];
        const seen = new Set();
        for (let turn = 0; turn < 1000; turn++) {
          const before = items();
          document.querySelector('button').click();
          const parsed = Object.assign(document.createElement('div'), { innerHTML: main.title });
          seen.add(main.title);
          if (inside(main) !== inside(parsed)) faults.push([turn, main.innerHTML, main.title]);
          if ([...items().keys()].join() !== list.title) faults.push([turn, 'order']);
          for (const [key, item] of items()) if ((before.get(key) ?? item) !== item) faults.push([turn, key]);
        }
        return { faults: faults.slice(0, 2), different: seen.size };
      });
      expect([faults, errors]).toEqual([[], []]);
      expect(different).toBeGreaterThan(900);
    });

    test('markup shows what the widget does', async () => {
      const { page } = await open('markup-and-widget-differ');
      const state = () =>
        page.evaluate(`[t.value, s.value, t2.value, p.textContent, d.draggable, b.ariaPressed, b.ariaExpanded, i.spellcheck,
          v.muted, sb instanceof HTMLElement, mi instanceof HTMLElement, tx.getAttributeNode('xml:space').prefix]`);
      const texts = ['saved text', 'b', '\nfirst line is blank', '\nx'];
      const expected = [...texts, true, 'true', 'false', false, true, true, true, 'xml'];
      expect(await state()).toEqual(expected);
      await page.setContent((await runProgram(sourceOf('markup-and-widget-differ.y'), { render: 'html' })).stdout);
      expect(await state()).toEqual(expected);
    });

    test('some attributes take `true` and `false` as words', async () => {
      const { page } = await open('aria-booleans');
      const markup =
        '<div><button aria-expanded="true">a</button><button aria-expanded="false">b</button>' +
        '<p draggable="true">c</p><input spellcheck="false"></div>';
      expect(await page.innerHTML('#app')).toBe(markup);
      expect((await runProgram(sourceOf('aria-booleans.y'), { render: 'html' })).stdout).toBe(`${markup}\n`);
    });
  });

  describe('effects', () => {
    test('a task runs once for each key, is aborted when that changes, and calls the latest handler', async () => {
      const { page, output, errors } = await open('effects');
      const held = [];
      const aborted = [];
      await page.route('**/held/*', (route) => void held.push(route));
      page.on('requestfailed', (request) => aborted.push(request.url().at(-1)));
      for (const [index, id] of ['load', 'next'].entries()) {
        await page.click(`#${id}`);
        await expect.poll(() => held.length, patience).toBe(index + 1);
      }
      await page.click('#count', { clickCount: 2 });
      await held[1].fulfill({ body: 'second' });
      await expect.poll(output, patience).toBe('second after 2');
      await page.click('#next');
      await expect.poll(() => held.length, patience).toBe(3);
      await page.click('#nothing');
      await expect.poll(() => aborted, patience).toEqual(['0', '2']);
      expect([held.length, await output(), errors]).toEqual([3, 'second after 2', []]);
      await page.unrouteAll();
    });

    test.each([
      ['mapped', '42'],
      ['caught', 'no luck'],
      ['context', 'view'],
      ['ticks', 'true; true; true'],
    ])('%s gives %s', async (id, expected) => {
      const { page, output, errors } = await open('effects');
      await page.click(`#${id}`);
      await expect.poll(output, patience).toBe(expected);
      await page.click('#count', { delay: 50 });
      expect([await output(), errors]).toEqual([expected, []]);
    });

    test('a failed task, a promise from a handler and a wait in one are reported', async () => {
      const { page, errors } = await open('effects');
      for (const id of ['promise', 'wait', 'uncaught']) await page.click(`#${id}`);
      await expect
        .poll(() => errors, patience)
        .toEqual([
          expect.stringContaining('`html.task`'),
          expect.stringContaining('`async'),
          expect.stringMatching(/^unheard \(at effects\.y:/),
        ]);
      expect(await page.isVisible('#pad')).toBe(true);
    });

    test('the window is heard only while the child is in the view, and its widget in the page', async () => {
      const { page, output } = await open('effects');
      await page.click('#keys');
      await page.keyboard.press('Shift+A');
      await page.click('#clicks');
      await page.keyboard.press('b');
      await page.click('#count');
      expect(await output()).toBe('["A", true]; click');
      await page.evaluate(`import('./main.mjs').then(({ mount }) => mount(app, 'gone'))`);
      await page.click('#app');
      expect(await page.innerHTML('#app')).toBe('gone');
    });

    test('an event has its pointer, its form and its host value, and can be prevented', async () => {
      const { page, output } = await open('effects');
      await page.addStyleTag({ content: '#pad { position: absolute; top: 200px; left: 100px } p { margin: 0 }' });
      await page.mouse.click(110, 205);
      await page.click('a');
      await page.type('[name=who]', 'Ada');
      await page.click('#send');
      expect(await output()).toBe('{x = 10, y = 5}; A; ["Ada", "save"]');
    });
  });

  test('`browser` says what it cannot do', async () => {
    const { output } = await open('storage');
    expect((await output()).split('; ')).toEqual([
      'otherwise',
      '[]',
      'cannot save "big": local storage is full',
      `cannot navigate to "javascript:void 0": it is not a URL of this page's origin`,
    ]);
  });
});

test.runIf(testsFirefox)('in Firefox, each control keeps its entry, and a task waits', async () => {
  const page = await openFirefox();
  async function open(name, query?) {
    await page.goto(await addressOf(files, name, query));
    await expect.poll(() => page.evaluate('app.innerHTML'), patience).toContain('<output>');
  }
  for (const query of ['store=input&noise=own', 'store=change&noise=form', 'store=change&noise=timer']) {
    await open('controls', query);
    expect(await fillControls(page), query).toBe(filled);
  }
  await open('effects');
  await page.click('#mapped');
  await expect.poll(() => page.evaluate('document.querySelector("output").value'), patience).toBe('42');
});
