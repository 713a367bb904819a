// What each pass does to a small program: the functions that it changes, before and after.

import { expect, test } from 'vitest';
import { PASS_NAMES } from '../../src/passes/schedule.ts';
import { buildLibrary } from '../support/run.ts';

const CELLS = 'nil = {empty = true}, cons(item, next) = {empty = false, item = item, next = next}';
const FILL = 'fill(xs, i) = if(i >= xs.length, xs, fill(xs.set(i, i * 2), i + 1))';

/** A program, and what `run(4)` gives. */
const EXAMPLES: Record<string, [string, unknown]> = {
  poison: ['run(n) = if(list.range(0, 3).sum() > 2, n * 2, 0)', 8],
  simplify: ['run(n) = (n * 1 + 2 * 3) * (n + 6)', 100],
  inline: ['twice(x) = x * 2, run(n) = twice(n) + twice(1)', 10],
  parameters: ['power(x, n, unused) = if(n <= 0, 1, x * power(x, n - 1, unused)), run(n) = power(2, n * 1, n)', 16],
  'flat-lists': [
    `${CELLS}, upTo(n, l) = if(n <= 0, l, upTo(n - 1, cons(n, l))),
    at(l, i) = if(i == 0, l.item, at(l.next, i - 1)), run(n) = at(upTo(n, nil), n - 1)`,
    4,
  ],
  'tail-cons': [`${CELLS}, down(n) = if(n <= 0, nil, cons(n, down(n - 1))), run(n) = down(n).next.item`, 3],
  loops: ['sum(n, total) = if(n <= 0, total, sum(n - 1, total + n)), run(n) = sum(n, 0)', 10],
  unbox: ['fib(n, p) = if(n <= 0, p.a, fib(n - 1, {a = p.b, b = p.a + p.b})), run(n) = fib(n, {a = 0, b = 1})', 3],
  cursors: [
    'sum(xs, total) = if(xs.empty, total, sum(xs.next, total + xs.item)), run(n) = sum(list.repeat(2, n), 0)',
    8,
  ],
  fusion: ['run(n) = list.generate(n, {(i) = i * i}).sum()', 14],
  peel: [
    'sum(n, isFirst, total) = if(n <= 0, total, sum(n - 1, false, if(isFirst, n * n, total + n))), run(n) = sum(n, true, 0)',
    22,
  ],
  hoist: [
    'sum(xs, i, total) = if(i >= xs.length, total, sum(xs, i + 1, total + i)), run(n) = sum(list.repeat(0, n), 0, 0)',
    6,
  ],
  integers: ['odd(n, count) = if(n <= 0, count, odd(n - 1, (count + n % 2) % 100)), run(n) = odd(n, 0)', 2],
  runs: [
    `word(text, i, out) = if(i >= text.length || text.at(i) == "0", out, word(text, i + 1, out + text.at(i))),
    run(n) = word(show(n * 310), 0, "")`,
    '124',
  ],
  'string-switches': ['run(n) = {s = show(n * 3), if(s == "1", 1, s == "10", 2, s == "11", 3, s == "12", 4, 0)}', 4],
  'inline-items': ['run(n) = list.repeat({x = n / 8, y = n / 2}, n).at(n - 1).y', 2],
  sink: ['run(n) = {root = sqrt(n), if(n > 2, root, 0)}', 2],
  reuse: ['run(n) = list.repeat(0.5, n).append(1).map({(x) = x * 3}).last()', 3],
  'in-place': ['run(n) = {old = list.repeat(1, n), new = old.set(0, 5), old.append(n).sum() + new.sum()}', 16],
  'unchanged-fields': [
    'run(n) = {ps = list.repeat({x = n / 8, y = n / 2}, n), ps.set(1, update(ps.at(1), {x = 9.5})).at(n - 3).x}',
    9.5,
  ],
  'owned-lists': [`${FILL}, run(n) = fill(list.repeat(0, n), 0).last()`, 6],
  'list-headers': [`${FILL}, run(n) = fill(list.repeat(0, n), 0).last()`, 6],
  'read-ahead': [
    'sum(text, i, total) = if(i >= text.length, total, sum(text, i + 1, total + text.codeAt(i))), run(n) = sum(`é${n}`, 0, 0)',
    285,
  ],
  reentry: ['sum(n, total) = if(n <= 0, total, sum(n - 1, total + n)), run(n) = sum(n, 0)', 10],
};

test('every pass has an example', () => {
  expect(Object.keys(EXAMPLES).sort()).toEqual(PASS_NAMES.toSorted());
});

test.each(Object.entries(EXAMPLES))('%s', async (pass, [fields, expected]) => {
  const text = `{list = import("list"), ${fields}}`;
  let [latest, change] = [[''], ''];
  const onPass = (name: string, rewrites: number, print: () => string): void => {
    const [before, after] = [latest, print().trim().split('\n\n')];
    latest = after;
    if (name !== pass || rewrites === 0 || change) return;
    const only = (ours: string[], theirs: string[]) => ours.filter((part) => !theirs.includes(part)).join('\n\n');
    change = `${only(before, after)}\n\n=== ${pass} ===\n\n${only(after, before)}`.trim();
  };
  const { exports } = await buildLibrary(text, {
    goal: { kind: 'library', only: ['run'] },
    lacksStringBuiltins: pass === 'read-ahead',
    onPass,
  });
  expect(exports.run(4)).toBe(expected);
  expect(change).not.toBe('');
  await expect(`${fields.replace(/\n\s+/g, '\n')}\n\n${change}\n`).toMatchFileSnapshot(`snapshots/passes/${pass}.txt`);
});
