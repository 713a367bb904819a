// The trees that the parser builds.

import { describe, expect, test } from 'vitest';
import { CALL_KEY } from '../../src/source/ast.ts';
import { parseLeniently } from '../../src/syntax/parser.ts';
import { shapeOf, sourceOf, treeOf } from './helpers.ts';

/** Writes a tree with every operator in angle brackets. */
function outline(node) {
  const list = (nodes, show = outline) => nodes.map(show).join(', ');
  const named = (name, value) => [name?.text, value && outline(value)].filter(Boolean).join('=');
  const field = (f) =>
    f.kind !== 'method'
      ? { data: `${f.key?.text}=`, pattern: `{${f.fields?.map(({ key }) => key.text)}}=`, bare: '' }[f.kind] +
        outline(f.value)
      : `${f.key.text.replace(CALL_KEY, '')}(${list(f.parameters, (p) => named(p.name, p.fallback))})=${outline(f.body)}`;
  return {
    number: () => String(node.value),
    string: () => JSON.stringify(node.value),
    name: () => node.text || '?',
    record: () => `${node.name}{${list(node.items, field)}}`,
    block: () => `block{${list(node.items, field)}}`,
    template: () => `\`${JSON.stringify(node.texts)} ${list(node.inserts)}\``,
    list: () => `[${list(node.items)}]`,
    group: () => `(${outline(node.inner)})`,
    member: () => `${outline(node.target)}${node.isOptional ? '?' : ''}.${node.key.text || '?'}`,
    call: () => `${outline(node.callee)}(${list(node.arguments, (a) => named(a.name, a.value))})`,
    unary: () => `<${node.operator}${outline(node.operand)}>`,
    binary: () => `<${outline(node.left)} ${node.operator} ${outline(node.right)}>`,
  }[node.kind]();
}

test.each([
  ['a ?? b || c && d == e |> f', '<a ?? <b || <c && <d == <e |> f>>>>>'],
  ['a + b * -c.d |> f(1) |> (g) < h', '<<<<a + <b * <-c.d>>> |> f(1)> |> (g)> < h>'],
  ['a - b - c / d % e', '<<a - b> - <<c / d> % e>>'],
  ['a < b && c >= d', '<<a < b> && <c >= d>>'],
  ['a<-b', '<a < <-b>>'],
  ['!-a--b', '<<!<-a>> - <-b>>'],
  ['5.Render(007.50)', '5.Render(7.5)'],
  [`"it's " 'a "b"' // c\n "\\n"`, JSON.stringify('it\'s a "b"\\n')],
  ['a.if.self."b c"', 'a.if.self.b c'],
  ['P{a: 1, "if" = 2, f(x, y = 1,) = x, () = 3,}', 'P{a=1, if=2, f(x, y=1)=x, ()=3}'],
  [`{"it's " '"' = 1}`, `{it's "=1}`],
  ['f(1, b = 2,)()\n(3)', 'f(1, b=2)()(3)'],
  ['{a=-1,b=!c}', '{a=<-1>, b=<!c>}'],
  ['[[], {},]', '[[], {}]'],
  ['{let = 1, and = let, then(not) = not}', '{let=1, and=let, then(not)=not}'],
  [
    '{f(x), f(x) = 1, (x), {a}, {a, b}: c, "k" "l"(x) = 2, f(x) == 1}',
    'block{f(x), f(x)=1, (x), block{a}, {a,b}=c, kl(x)=2, <f(x) == 1>}',
  ],
  ['{f\n(x) = 1, a\n= 2}', '{f(x)=1, a=2}'],
  ['a?.b(c)?."d"??e', '<a?.b(c)?.d ?? e>'],
  ['`a${`b${{c = "}`"}}`}$${d}\\${\\\\${e}`', '`["a","$","${\\\\",""] `["b",""] {c="}`"}`, d, e`'],
  ['#!/usr/bin/env y\n_𝒳1', '_𝒳1'],
])('%s', (text, expected) => {
  expect(outline(treeOf(text))).toBe(expected);
});

test.each([
  ['\n', ['']],
  ['\n  ', ['']],
  ['\n\n', ['']],
  ['a\n  b\n  ', ['a\n  b\n  ']],
  [' \n  a', [' \n  a']],
  ['\n    a\n \n      b \n\n  ', ['a\n\n  b \n']],
  ['\n\t a\n\t\tb', [' a\n\tb']],
  ['\n    a\n  ${\nx\n}\n', ['  a\n', '']],
  ['\n   \\t\n    a\\n b', ['\t\n a\n b']],
])('the template %j', (inside, texts) => {
  expect(treeOf(`\`${inside}\``).texts).toEqual(texts);
});

test('any Unicode space separates tokens, and names are compared in NFC', () => {
  expect(shapeOf('{\u00a0gro\u0308ße\u3000=\t1,\u2028b\u202f=\u200b2}')).toBe(shapeOf('{größe = 1, b = 2}'));
});

test('spans cover what was written', () => {
  const text = ' {f(x) = -g(x).y  +  1 } ';
  const written = ({ start, end }) => text.slice(start, end);
  const tree = treeOf(text);
  const [{ span, key, body }] = tree.fields;
  const spans = [tree.span, span, key.span, body.operatorSpan, body.left.span, body.left.operand.target.span];
  expect(spans.map(written)).toEqual([text.trim(), 'f(x) = -g(x).y  +  1', 'f', '+', '-g(x).y', 'g(x)']);
});

test('a doc comment is the run of comment lines right above a field', () => {
  const { fields } = treeOf(`{
    // Not this one.

    // First line.
    //   @deprecated use b
    a = 1, // About a.
    b() = 2,
    // About c alone.
    c = 3, d = 4,
    // Set apart.

    e = 5,
  }`);
  const docs = ['First line.\n  @deprecated use b', undefined, 'About c alone.', undefined, undefined];
  expect(fields.map((field) => field.doc)).toEqual(docs);
});

test.each([
  ['sums', '1 + '.repeat(200_000).concat('1'), 'binary'],
  ['pipes', '1'.concat(' |> f'.repeat(200_000)), 'binary'],
  ['unary operators', '-!'.repeat(200_000).concat('1'), 'unary'],
  ['members and calls', 'a'.concat('.b()'.repeat(200_000)), 'call'],
  ['adjacent strings', '"a" '.repeat(200_000), 'string'],
])('long chains of %s use no stack', (_, text, kind) => {
  expect(treeOf(text).kind).toBe(kind);
});

describe('while a file is being typed', () => {
  test.each([
    ['', '?'],
    ['{a = xs., b = 2}', '{a=xs.?, b=2}'],
    ['{\n  a = xs.\n  b = 2,\n}', '{a=xs.?, b=2}'],
    ['{\n  a = f(1, xs.\n  b = 2,\n}', '{a=f(1, xs.?), b=2}'],
    ['{a = 1 +, b = 2', '{a=<1 + ?>, b=2}'],
    ['{\n  a = "text,\n  b = 2,\n}', '{a="text", b=2}'],
    ['{\n  na\n  b = 2,\n}', '{na, b=2}'],
  ])('%j still has a tree', (text, expected) => {
    const { tree, diagnostics } = parseLeniently(sourceOf(text));
    expect(outline(tree)).toBe(expected);
    expect(diagnostics).not.toEqual([]);
  });
});
