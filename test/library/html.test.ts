// The module "html".

import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { stdSources } from '../../src/generated/library.ts';
import { buildLibrary } from '../support/run.ts';
import { outputOf, table } from './table.ts';

table('elements', [
  ['html.div()', '<div></div>'],
  [
    'html.p(children = [1, "a", true, null, [[], [2, [3]], 4], {x = 1}], attributes = {id = 1})',
    '<p id="1">1atruenull234<dl><dt>x</dt><dd>1</dd></dl></p>',
  ],
  [
    'html.element(tag = "my-Tag2", attributes = {"xml:a.b_c" = 0.0000001})',
    '<my-Tag2 xml:a.b_c="0.0000001"></my-Tag2>',
  ],
  [
    '[html.element("BR"), html.input({checked = true, disabled = false, value = ""})]',
    '[<BR>, <input checked value="">]',
  ],
  ['html.a({key = "k", onclick = {(event) = 1}, ONINPUT = false, helper() = 1})', '<a></a>'],
  [`html.a(json.parse('{"b": 1, "a": "<"}'))`, '<a b="1" a="&lt;"></a>'],
  ['html.p({}, [html.raw(markup = "<br>"), html.map(value = "<", fn = square)])', '<p><br>&lt;</p>'],
  ['html.script({src = "a.js"}, [html.raw("a < b"), [html.raw(" && c")]])', '<script src="a.js">a < b && c</script>'],
  ['html.img({src = "data:image/png;base64,AA"})', '<img src="data:image/png;base64,AA">'],
  ['html.a({href = "/javascript:x", title = "javascript:x"})', '<a href="/javascript:x" title="javascript:x"></a>'],
  ['html.meta({"http-equiv" = "content-type"})', '<meta http-equiv="content-type">'],
  ['html.element("set", {attributeName = "opacity"})', '<set attributeName="opacity"></set>'],
  ['html.p({title = null})', /`title` must be a string, a number or a boolean/],
  ['html.p({title = ["a"]})', /not a list/],
  ['html.p({onclick(event) = 1})', /write `onclick = \{\(event\) = …\}`/],
]);

table('children that draw nothing', [
  ['html.p({}, [html.none, html.when(false, {() = error("called")}), html.when(true, {() = 1})])', '<p>1</p>'],
  [
    'html.p({}, [html.task(1, {() = error("run")}, square), html.every(1, square), html.on("click", {() = 1})])',
    '<p></p>',
  ],
  ['html.every(-1, square)', /0 ms or more/],
]);

table('markup shows what a widget would', [
  ['html.p({"ARIA-hidden" = false, contenteditable = true})', '<p ARIA-hidden="false" contenteditable="true"></p>'],
  ['html.textarea({value = "</textarea>", rows = 2}, ["old"])', '<textarea rows="2">&lt;/textarea&gt;</textarea>'],
  [
    'html.select({value = "b&"}, [html.option({selected = true}, ["a"]), html.optgroup({}, [html.option({id = 1}, [" b& "])])])',
    '<select><option>a</option><optgroup><option id="1" selected> b&amp; </option></optgroup></select>',
  ],
  [
    'html.select({value = 2}, [html.option({value = 1}, [2]), html.option({value = 2})])',
    '<select><option value="1">2</option><option value="2" selected></option></select>',
  ],
  ['html.pre({}, [string.newline, "a"])', '<pre>\n\na</pre>'],
]);

table('`browser` outside a page', [
  ['import("browser").load("key", "otherwise")', 'otherwise'],
  ['import("browser").save("key", "text")', /`browser.save` needs a page/],
  ['import("browser").location()', /`browser.location` needs a page/],
  ['import("browser").navigate("/")', /`browser.navigate` needs a page/],
]);

const urlAttributes = ['href', 'xlink:href', 'SRC', 'action', 'formaction', 'data', 'poster', 'cite', 'ping'];

table('text stays text', [
  ...['', '1a', 'a b', 'a>', 'a:b', 'é', 'ſcript'].map((tag) => [`html.element("${tag}")`, /not a valid tag/] as const),
  ['html.element("a" + string.newline)', /not a valid tag/],
  ['html.element("PlainText")', /plaintext/],
  ['html.br({}, ["a"])', /void element/],
  ['html.element("IMG", {}, [""])', /void element/],
  ...['', 'a b', '-a', 'a=', 'a/'].map((name) => [`html.p({"${name}" = 1})`, /not a valid attribute name/] as const),
  ['html.p({id = 1, ID = 2})', /`id` is given twice/],
  [`html.p(json.parse('{"a": 1, "b": 1, "A": false}'))`, /`a` is given twice/],
  ['html.iframe({srcDoc = "a"})', /srcdoc/],
  ['html.meta({"HTTP-equiv" = " Refresh"})', /refresh/],
  ['html.element("set", {attributeName = "HREF"})', /attributeName/],
  ['html.element("set", {ATTRIBUTENAME = "onclick"})', /attributeName/],
  ['html.p({onclick = "alert(1)"})', /callable/],
  ['html.p({OnClick = true})', /callable/],
  ...urlAttributes.map((name) => [`html.p({"${name}" = "javascript:x"})`, /could run a script/] as const),
  ['html.a({href = string.fromCode(1) + " Java" + string.tab + "Script :x"})', /could run a script/],
  ['html.img({src = "VBscript:x"})', /could run a script/],
  ['html.iframe({src = "data:text/html,x"})', /could run a script/],
  ['html.video({poster = "data:,x"})', /could run a script/],
  ['html.script({}, ["x"])', /html\.raw/],
  ['html.element("STYLE", {}, [[html.b()]])', /html\.raw/],
  ['html.script({}, [{Render(context) = "x"}])', /html\.raw/],
  ['html.script({}, [html.raw("</scr"), html.raw("IPT>")])', /cannot hold/],
  ['html.script({}, [html.raw("<!--")])', /cannot hold/],
  ['html.style({}, [html.raw("</style ")])', /cannot hold/],
]);

test('each shorthand gives what `element` gives', async () => {
  const tags = Array.from(stdSources['html.y'].matchAll(/^ +(\w+)\(attributes/gm), ([, tag]) => tag);
  expect(tags.length).toBeGreaterThan(110);
  const shorthands = tags.map((tag) => `html.${tag}()`).join(', ');
  const general = `${JSON.stringify(tags)}.map(html.element)`;
  const [actual, expected] = (await outputOf(`main() = [[${shorthands}], ${general}].each(os.print)`)).split('\n');
  expect(actual).toBe(expected);
});

test('a real parser reads back every string, and no URL that gets through is a script', async () => {
  const { exports } = await buildLibrary(`{
    html = import("html"), record = import("record"),
    exports = {
      page(text) = html.render(html.div({title = text + ""}, [
        html.p({}, [text]),
        html.textarea({}, ["x", text]),
        record.from([{key = text, value = {Render(context) = text}}]),
      ])),
      link(url) = try({() = html.render(html.a({href = url + ""}))}, {(problem) = ""}),
    },
  }.exports`);
  const joined = (pieces) => fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''));
  const shape = (node) =>
    node.value ?? [node.nodeName, ...node.attrs.map((a) => a.value), ...node.childNodes.map(shape)];

  const markup = [...'<>&"\'`=/ \nx😀', '&amp;', '&lt', '</p>', '</textarea>', '<script>', '<!--', ']]>'];
  const readsBack = fc.property(fc.oneof(joined(markup), fc.string({ minLength: 1 })), (text) => {
    expect(parseFragment(exports.page(text)).childNodes.map(shape)).toEqual([
      ['div', text, ['p', text], ['textarea', `x${text}`], ['dl', ['dt', text], ['dd', text]]],
    ]);
  });
  fc.assert(readsBack, { seed: 1, numRuns: 2000 });

  const noise = fc.constantFrom('', '', '', ' ', '\t', '\n', '\u0001', '/', '&#9;');
  const scheme = fc.constantFrom(['java', 'script'], ['JAVA', 'Script'], ['vb', 'script'], ['da', 'ta'], ['ht', 'tp']);
  const urls = fc.tuple(noise, scheme, noise, noise).map(([a, [b, d], c, e]) => `${a}${b}${c}${d}${e}://x`);
  const links = fc.sample(urls, { seed: 1, numRuns: 2000 }).map(exports.link).filter(Boolean);
  const protocols = links.map((link) => URL.parse(shape(parseFragment(link).childNodes[0])[1], 'https://x')?.protocol);
  expect(new Set(protocols)).toEqual(new Set(['http:', 'https:']));
});
