// The errors and warnings about names, types and modules, each shown with the source that causes it.

import { expect, test } from 'vitest';
import { checkProgram } from '../support/run.ts';

const files = {
  'a.y': 'import("./b.y")',
  'b.y': 'import("./a.y")',
  'half.y': '{\n  half(n) = n / 2,\n}',
  'broken.y': '{a = 1,\n b = a + "s"}',
};

const groups = {
  names: [
    '{length = 1, unused() = lenght}',
    'math.floor(1.5)',
    'print("hello")',
    '{f() = this}',
    '[undefined, True]',
    '{width = 1, width = 2}',
    '{f(x, x) = x}',
    '{(a) = a, (b) = b}',
    '{a = self}',
    '{(x) = self}',
    '[1].map(update)',
    'if(true, 1)',
    'update({a = 1})',
    'import(module = "math")',
    '{change(base, fields) = update(base, fields)}',
    '{read(names) = context(names)}',
    '{load(name) = import(name)}',
    'context({f() = 1})',
    'Date.now()',
    'parseInt("1")',
    'regex.compile("a")',
    '{f() = super.f()}',
    'derive({a = 1}, {f() = super.a})',
    'update({a = 1}, {a = 2, a})',
    'import(`math`)',
    '{tank = {litres = 1}, update(tank, {litres = litres + 1})}',
    'derive({side = 1}, {area() = side * 2})',
    '[String(1), Set()]',
  ],
  cycles: [
    '{count = count + 1}',
    '{\n  half = 1 / 2\n  (half + 1) * 2\n}',
    '{first = second + 1, second = third, third = first}',
    '{total = twice(), twice() = total * 2}',
    '{swap(a, b) = {a = b, b = a}}',
  ],
  modules: [
    'import("maths")',
    'import("util.y")',
    'import("./absent.y")',
    'import("text:notes.txt")',
    'import("http").get("https://example.com")',
    'import("math").random()',
    'import("random").random()',
    'import("time").now()',
    'import("time").sleep(1)',
    'import("./a.y")',
    'import("./half.y").half("s")',
    'import("./broken.y")',
    'import("math").sqr(4)',
  ],
  operators: [
    '"n: " + 1',
    '{f(x) = x + 1,\n a = f(1),\n b = f("s")}',
    '{x = 1, none = null, x == none}',
    '{a = {x = 1}, a * 2}',
    'true == true',
    '{x = 1} == {x = 1}',
    '{a = [1], b = a + [2]}',
    '{s = "ab", t = s * 2}',
    '{unused() = -"a"}',
    'if(1, 2, 3)',
    '{n = 1, b = n && true}',
  ],
  members: [
    '{area(s) = if(s.width > 100,\n   s.widht * 2,\n   s.width),\n result = area({width = import("os").args.length})}',
    '[1].push(2)',
    '"a".toUpperCase()',
    '1.5.toFixed(2)',
    '{a = 1.5.round(), b = [1].take(1)}',
    'dict().set("name", 1).name',
    '{a = 1}.keys()',
    '{names() = ["a"], names.length}',
    '{user = null, user.name}',
    '{xs = [1], n = xs.length()}',
    '{n = 1, result = n(2)}',
    '{xs = [1], first = xs(0)}',
    '{show = true, text = show(1)}',
    'update({size = 1}, {szie = 2})',
    'update({size() = 1}, {size = 2})',
    'update({size = 1}, {size() = 2})',
    'update([1], {length = 2})',
    '{read() = context({limit: 10}).limit,\n result = withContext({limit: "ten"}, read)}',
  ],
  arguments: [
    '{area(width, height) = width * height, result = area(1)}',
    '{f(a) = a, result = f(1, 2)}',
    '{f(scale = 1) = scale, result = f(scal = 2)}',
    '{f(a, b = 1) = a, result = f(1, a = 2)}',
    '[1].at("0")',
    '{n = 1, "+"(other) = n} + 1',
    'async(1)',
    '[1].map(2)',
    'error(1)',
    'import("html").td(["x"])',
    'import("html").p({}, "text")',
  ],
  several: ['{a = 1 + [2].item + "s",\n b = {x = 1}.y,\n c = [1].at("0"),\n d = if(a, 1, 2)}'],
  warnings: [
    '{label(n) = if(n > 100, "big: " + n, "small"), result = label(import("os").args.length)}',
    '[1].map({(x, index) = x})',
    '[2, 1].sort({(a, b) = a - b})',
    '["a"].sum()',
    'dict().set([1], 2)',
    '{read() = context({theme: "light"}), result = withContext({thme: "dark"}, read)}',
    '{point(x) = {x = x + 1, twice = 2 * x}}',
    'import("os").print("one\\n" + "two")',
    '{isEnd(c) = c == "\\n"}',
    '{{print} = import("os"), heading = "a\\tb", main() = print(heading)}',
    '{name = "Ann", "Hello, ${name}"}',
    '{import("os").print(total), total = 1 + 1, total}',
    '[1].fold([], {(seen, x) = {seen.append(x), seen}})',
    '{point = {x = 1}, update(point, {x = 2}), point}',
    '{name = "Ann", import("json").stringify({name})}',
  ],
};

test.each(Object.entries(groups))('%s', async (group, programs) => {
  const shown = [];
  for (const program of programs) {
    const { stderr, exitCode } = await checkProgram(program, { files });
    expect(stderr, program).not.toBe('');
    expect(exitCode, program).toBe(group === 'warnings' ? 0 : 1);
    shown.push(`=== ${program}\n${stderr}`);
  }
  await expect(shown.join('\n')).toMatchFileSnapshot(`snapshots/${group}.txt`);
});

test.each([
  '{itemAt(l, i) = if(i == 0, l.item, itemAt(l.next, i - 1)), result = itemAt({item = 1, next = {empty = true}}, 0)}',
  '{size(s) = if(s.kind == "square", s.side, s.radius), result = [{kind = "square", side = 1}, {kind = "disc", radius = 2}].map(size)}',
  '{f(v) = {kind = kindOf(v), result = if(kind == "number", v + 1, v + "!")}.result, result = [f(1), f("s")]}',
  '{f(v) = if(has(v, "a") && has(v, "b"), v.a + v.b, 0), result = [f({a = 1}), f({a = 1, b = 2})]}',
  '{x = 1, [{null}, {x + 1}, {y = x, y}, `${x}`]}',
  '{f(v) = (v ?? 0) + 1, result = [f(null), f(1)]}',
  '[import("json").parse("{}"), {a = 1}].item.anything',
  'import("os").print("C:\\new\\notes")',
  'import("os").print("${price}".format({price = 5}))',
  '{f(v) = if(v != null && v.n > 0, v.n, 0), [f(null), f({n = 1}), {a = 1}?.b]}',
  '{step(rest) = {{rest} = {rest = rest.next}, size = rest.length, size}, step([1])}',
])('nothing is wrong with %s', async (program) => {
  expect((await checkProgram(program)).stderr).toBe('');
});

test.each([
  '{log = {append(x) = [import("os").print(x)]}, log.append(1), 0}',
  '{import("js:./store.mjs").set("key", 1), 0}',
  '{[1].each(import("os").print), 0}',
])('a result that is dropped may have had an effect: %s', async (program) => {
  expect((await checkProgram(program)).stderr).toBe('');
});
