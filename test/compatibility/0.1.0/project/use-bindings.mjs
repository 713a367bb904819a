import assert from 'node:assert/strict';
import library, * as y from './out/library.mjs';
import service from './out/service.mjs';

assert.deepEqual([y.version, y.origin, library.version], [3, { x: 0, y: 0 }, 3]);
assert.ok(Object.isFrozen(library) && Object.isFrozen(y.origin));
assert.equal(library.greet, y.greet);
assert.equal(library.helper, undefined);

assert.equal(y.greet('Ada'), 'Hello, Ada!');
assert.equal(y.greet('Ada', undefined), 'Hello, Ada!');
assert.equal(y.greet('Ada', '?', 'extra'), 'Hello, Ada?');
assert.throws(() => y.positive('1'), { name: 'TypeError', message: /`n`/ });
assert.throws(() => y.length(), { name: 'TypeError', message: /`p`/ });

class Spot {
  x = 5;
  get y() {
    return 12;
  }
}
assert.equal(y.length(y.point(2, 4).moved()), 5);
assert.equal(y.length({ y: 8, x: 6, other: [1] }), 10);
assert.equal(y.length(new Spot()), 13);
assert.deepEqual(Object.keys(y.point(1, 2)), ['x', 'y', 'moved']);
assert.equal(y.shown(y.point(1, 2).moved(2)), 'Point{x = 3, y = 2}');

assert.deepEqual([y.total([1, 2, 3]), y.total(Float64Array.of(1, 2.5)), y.total([])], [6, 3.5, 0]);
assert.deepEqual(y.names([{ name: 'Ada', age: 36 }, { age: 7 }, { name: 1, age: 18 }]), ['Ada', 1]);
assert.deepEqual([y.lookUp(new Map([['a', 1]]), 'a'), y.lookUp(new Map([[1, 1]]), 'a')], [1, null]);
assert.deepEqual(Object.fromEntries(y.tally(['a', 'b', 'a'])), { a: 2, b: 1 });
assert.deepEqual([y.label({ title: 'T' }), y.label({})], ['T', 'untitled']);
assert.equal(y.yearOf(new Date(0)), 1970);
assert.equal(String(y.bold('<i>')), '<b>&lt;i&gt;</b>');
assert.equal(y.shout('hi'), 'HI!');

assert.equal(y.twice(y.adder(2), 1), 5);
assert.equal(y.twice(String.prototype.concat.bind('a'), 'b'), 'aab');
for (const value of [Math.max, new Date(), Promise.resolve(), 1n]) assert.equal(y.same(value), value);
assert.deepEqual(y.same({ list: [undefined, true, 'a'] }), { list: [null, true, 'a'] });
assert.equal(y.shown([{ a: null }, 'b']), '[{a = null}, "b"]');

assert.throws(() => y.positive(0), { name: 'YError', reason: 'not positive', position: /^library\.y:\d+:\d+$/ });
assert.throws(() => y.length({ x: 1 }), { name: 'YError' });
assert.equal(y.rescued(assert.fail), 'rescued');

const ask = (path, options) => service.fetch(new Request(`http://localhost${path}`, options), { MODE: 'test' });
assert.equal(await (await ask('/?name=Ada')).text(), 'Hello, Ada');
assert.equal((await ask('/nowhere')).status, 404);
const echo = await ask('/echo', { method: 'POST', body: 'é' });
assert.deepEqual([echo.status, await echo.json()], [201, { method: 'POST', body: 'é', mode: 'test' }]);

console.log('done');
