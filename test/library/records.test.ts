// The modules "record" and "assert".

import { table } from './table.ts';

table(
  'record',
  [
    ['[record.name(record = p), record.name({}), record.name(made)]', '["P", "", ""]'],
    ['record.entries(record = p)', '[{key = "a", value = 1}, {key = "b c", value = null}]'],
    ['[record.entries({}), record.from([])]', '[[], {}]'],
    ['[record.get(record = p, key = "a"), record.get(p, "b c"), record.get(made, "y")]', '[1, null, 2]'],
    ['record.get(p, "m")', /no field `m`; it has: a, b c$/],
    ['record.get(made, "_values")', /no field `_values`; it has: x, y$/],
    ['made', '{x = 3, y = 2}'],
    [
      '[made.x, has(made, "y"), has(made, "z"), has(made, "_layout"), kindOf(made)]',
      '[3, true, false, false, "record"]',
    ],
    ['made.z', /no field `z`/],
    [
      '[update(made, {y = "s"}), update(made, {x = 0, y = 0}), made]',
      '[{x = 3, y = "s"}, {x = 0, y = 0}, {x = 3, y = 2}]',
    ],
    ['update(made, {z = 1})', /`z`/],
    ['[update(update(made, {Render(context) = self.x}), {x = 9})]', '[9]'],
    ['record.from([{key = "f", value = square}]).f(3)', '9'],
    ['record.from([{key = "_values", value = 1}])._values', '1'],
    ['record.from([{key = "Render", value = 1}])', '{Render = 1}'],
    ['record.from(entries = [{key = 1, value = 1}])', /must be a string/],
    [
      '[record.entries(wide).length, wide."0", wide."19", has(wide, "20"), record.entries(wide).item]',
      '[20, 40, 39, false, {key = "0", value = 40}]',
    ],
  ],
  {
    fields: `
      p = P{a = 1, "b c" = null, m() = 0},
      made = record.from([{key = "x", value = 1}, {key = "y", value = 2}, {key = "x", value = 3}]),
      wide = record.from(list.generate(41, {(n) = {key = show(n % 20), value = n}}))`,
  },
);

table(
  'assert',
  [
    ['assert.equal(actual = A{x = [1, null], y = true, m() = 1}, expected = B{y = true, x = [1, null]})', 'true'],
    ['assert.equal([0 / 0, 0, false, "a"], [0 / 0, -0, false, "a"])', 'true'],
    [`assert.equal(json.parse('{"a": [{}]}'), {a = [{}]})`, 'true'],
    ['assert.equal(dict().set(1, 2).set(3, 4), dict().set(3, 4).set(1, 2))', 'true'],
    ['assert.equal(html.b({}, ["a"]), html.raw("<b>a</b>"))', 'true'],
    ['assert.equal(nest(30000, 1), nest(30000, 1))', 'true'],
    ['assert.equal(1, 2)', /^the values differ: expected 2, but got 1$/],
    ['assert.equal(true, false)', /expected false, but got true/],
    ['assert.equal("1", 1)', /expected the number 1, but got the string "1"/],
    ['assert.equal([], null)', /expected null, but got the list \[\]/],
    [
      'assert.equal({a = [1, {"b c" = "x"}]}, {a = [1, {"b c" = "y"}]})',
      /at \.a\.at\(1\)\."b c": expected "y", but got "x"/,
    ],
    ['assert.equal([[1], 2], [[1], 3])', /at \.at\(1\)/],
    ['assert.equal([1], [1, 2])', /expected 2 items, \[1, 2\], but got 1 item, \[1\]/],
    ['assert.equal({a = 1}, {a = 1, b = null})', /`b` is missing/],
    ['assert.equal({a = 1, b = null}, {a = 1})', /`b` is not expected/],
    ['assert.equal(dict().set("k", 1), dict().set("k", 2))', /at \.get\("k"\)/],
    ['assert.equal(dict().set("1", 1), dict().set(1, 1))', /key 1 is missing/],
    ['assert.equal(dict().set(1, 1), dict())', /expected Dict\{\}/],
    ['assert.equal(html.b(), html.i())', /<i><\/i>.*<b><\/b>/],
    ['assert.equal("a".repeat(500) + "x", "a".repeat(500) + "y")', /slice\(480\): expected "a{20}y", but got "a{20}x"/],
    [
      '[assert.near(0.1 + 0.2, 0.3), assert.near(actual = 1, expected = 2, tolerance = 1), assert.near(1 / 0, 1 / 0)]',
      '[true, true, true]',
    ],
    ['assert.near(1, 1.001)', /expected 1\.001 within 0\.000000001, but got 1/],
    ['assert.near(0 / 0, 0)', /got NaN/],
    ['assert.ok(condition = 1 < 2)', 'true'],
    ['assert.ok(false)', /^assertion failed$/],
    ['assert.ok(false, message = "why")', /^why$/],
    ['assert.fails(fn = {() = error("boom")})', 'boom'],
    ['assert.fails({() = "fine"})', /expected an error/],
  ],
  { fields: 'nest(n, v) = if(n == 0, v, nest(n - 1, {a = v}))' },
);
