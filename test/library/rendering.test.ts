// Values as text and as HTML.

import { describe, expect, test } from 'vitest';
import { buildLibrary, runProgram } from '../support/run.ts';
import { table } from './table.ts';

const triangle = Array.from({ length: 200 }, (_, n) => [...Array(n).keys()]);

table(
  'rendering',
  [
    [
      '[true, null, -0, 0 / 0, -1 / 0, [], {}, Name{m() = 1}, square]',
      '[true, null, 0, NaN, -Infinity, [], {}, Name{}, {}]',
    ],
    [`["a", '"', "'", "'" '""' "a"]`, `["a", '"', "'", "'" '""' "a"]`],
    ['{é = 1, _ = 2, "1a" = 3, "" = 4, "self" = 5}', '{é = 1, _ = 2, "1a" = 3, "" = 4, "self" = 5}'],
    ['dict({(a, b) = a.x == b.x}).set({x = "k"}, [1]).set({x = "l"}, [])', 'Dict{{x = "k"} = [1], {x = "l"} = []}'],
    ['[html.b({}, ["<"])]', '[<b>&lt;</b>]'],
    ['[custom("a"), custom(["a"]), custom(custom(null)), {Render = 1}]', '[a, ["a"], null, {Render = 1}]'],
    ['show(value = custom("top"))', 'top'],
    ['[format, html.render([format]), html.p({}, [format])]', '[text, "<ul><li>html</li></ul>", <p>html</p>]'],
    ['["text", "html", "widget"].map({(name) = kindOf(1.Render({format = name}))})', '["string", "view", "view"]'],
    ['list.range(0, 200).map({(n) = list.range(0, n)})', JSON.stringify(triangle).replaceAll(',', ', ')],
    ['html.render(list.repeat("a", 200))', `<ul>${'<li>a</li>'.repeat(200)}</ul>`],
    ['1.Render({format = "pdf"})', /not "pdf"/],
    ['[{Render(context) = error("inside")}]', /^inside$/],
    [
      'html.render(value = [1.5, null, false, [], {}])',
      '<ul><li>1.5</li><li>null</li><li>false</li><li><ul></ul></li><li><dl></dl></li></ul>',
    ],
    [`html.render(A{"<" = "&'"})`, '<dl data-name="A"><dt>&lt;</dt><dd>&amp;&#39;</dd></dl>'],
    ['html.render(dict().set(">", html.hr()))', '<dl><dt>&gt;</dt><dd><hr></dd></dl>'],
    [`html.render(json.parse('{"a": "<"}'))`, '<dl><dt>a</dt><dd>&lt;</dd></dl>'],
    ['html.render([custom("<"), custom(html.br())])', '<ul><li>&lt;</li><li><br></li></ul>'],
  ],
  { fields: 'custom(result) = {Render(context) = result}, format = {Render(context) = context.format}' },
);

describe('on the default stack of a built module', () => {
  const built = () =>
    buildLibrary(`{
      html = import("html"), json = import("json"),
      cells(n, rest) = if(n == 0, rest, cells(n - 1, {empty = false, item = n, next = rest})),
      tree(n, inner) = if(n == 0, inner, tree(n - 1, [n, {a = inner}, n])),
      wrap(n, inner) = if(n == 0, inner, wrap(n - 1, {Render(context) = [inner]})),
      nest(n, inner) = if(n == 0, inner, nest(n - 1, [inner, n])),
      exports = {
        cellsAsText(n) = show(cells(n + 0, {empty = true})),
        cellsAsHtml(n) = html.render(cells(n + 0, {empty = true})),
        twoTrees(n) = show([tree(n + 0, "x"), tree(n + 0, "y")]),
        treeAsJson(n) = json.stringify(tree(n + 0, "x")),
        wrapped(n) = show(wrap(n + 0, "x")),
        spliced(n) = html.render(html.p({}, nest(n + 0, "x"))),
      },
    }.exports`);
  const upTo = (n, text) => Array.from({ length: n }, (_, index) => text(index + 1));
  const nested = (n, before, middle, after) => upTo(n, before).join('') + middle + upTo(n, after).reverse().join('');

  test('data of any depth is rendered in order', async () => {
    const { exports } = await built();
    const tree = (leaf) =>
      nested(
        20_000,
        (n) => `[${n}, {a = `,
        leaf,
        (n) => `}, ${n}]`,
      );
    const cell = (n) => `<dl><dt>empty</dt><dd>false</dd><dt>item</dt><dd>${n}</dd><dt>next</dt><dd>`;
    const pairs = [
      [
        exports.cellsAsText(1e6),
        nested(
          1e6,
          (n) => `{empty = false, item = ${n}, next = `,
          '{empty = true}',
          () => '}',
        ),
      ],
      [exports.cellsAsHtml(1e5), nested(1e5, cell, '<dl><dt>empty</dt><dd>true</dd></dl>', () => '</dd></dl>')],
      [exports.twoTrees(20_000), `[${tree('"x"')}, ${tree('"y"')}]`],
      [
        exports.treeAsJson(20_000),
        nested(
          20_000,
          (n) => `[${n},{"a":`,
          '"x"',
          (n) => `},${n}]`,
        ),
      ],
      [
        exports.wrapped(50_000),
        nested(
          50_000,
          () => '[',
          '"x"',
          () => ']',
        ),
      ],
      [exports.spliced(50_000), `<p>${nested(50_000, () => '', 'x', String)}</p>`],
    ];
    // A diff of strings this long would never finish.
    expect(pairs.map(([actual, expected]) => actual === expected)).toEqual(pairs.map(() => true));
  });
});

describe('a program', () => {
  test('prints its value in the format asked for', async () => {
    expect((await runProgram('["<"]', { render: 'html' })).stdout).toBe('<ul><li>&lt;</li></ul>\n');
  });

  test('calls `main` only if it is a method', async () => {
    expect(await runProgram('{main() = 1}')).toMatchObject({ stdout: '', stderr: '' });
    expect(await runProgram('{main = 1}')).toMatchObject({ stdout: '{main = 1}\n', stderr: '' });
    expect(await runProgram('{main = {() = 1}}')).toMatchObject({ stdout: '{main = {}}\n', stderr: '' });
  });

  test('carries only the rendering that its value needs', async () => {
    const { module } = await runProgram('import("os").now()');
    expect(module?.hostFunctions.toSorted()).toEqual(['now', 'numberText', 'printLine']);
  });
});
