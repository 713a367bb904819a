import { expect, test, vi } from 'vitest';
import { buildLibrary } from '../support/run.ts';

test('numbers, strings and booleans cross, and wrong arguments are refused', async () => {
  const { exports } = await buildLibrary(`{
    size = 3, name = "y", ready = true,
    scale(x, by = 2, plus = 0) = x * by + plus,
    greet(class) = "hi " + class,
    flip(wasm) = !wasm,
    same(value) = value,
  }`);
  const { size, name, ready, scale, greet, flip, same } = exports;
  expect([size, name, ready, greet('é😀'), flip(true), flip(false)]).toEqual([3, 'y', true, 'hi é😀', false, true]);
  expect([scale(5), scale(5, undefined), scale(5, 3), scale(5, 3, 1, 'dropped')]).toEqual([10, 10, 15, 16]);
  expect([1, 'a', true, null].map((value) => same(value))).toEqual([1, 'a', true, null]);
  expect(() => scale('5')).toThrow(new TypeError('`scale` needs a number for `x`, but got string'));
  expect(() => scale(5, [])).toThrow('`scale` needs a number for `by`, but got array');
  expect(() => greet()).toThrow('`greet` needs a string for `class`, but got undefined');
  expect(() => flip(0)).toThrow('`flip` needs a boolean for `wasm`, but got number');
  expect(() => same()).toThrow('`same` needs an argument for `value`');
  expect(Object.keys(exports.default)).toEqual(['size', 'name', 'ready', 'scale', 'greet', 'flip', 'same']);
  expect(Object.isFrozen(exports.default)).toBe(true);
});

test('a failure is an Error that speaks of Y, and leaves no context behind', async () => {
  const { exports } = await buildLibrary(`{
    check(n) = if(n < 0, error("negative"), n),
    forever(n) = forever(n + 1) * 0.5 + 1,
    grow(text) = if(text.length < 0, text, grow(text + text)),
    long() = grow("ab").length,
    level() = context({level: 0}).level,
    dive() = withContext({level: 1}, {() = forever(level())}),
  }`);
  const failure = { name: 'YError', reason: 'negative', position: expect.stringMatching(/^main\.y:2:\d+$/) };
  expect(() => exports.check(-1)).toThrow(expect.objectContaining(failure));
  expect(() => exports.check(-1)).toThrow(/^negative \(at main\.y:2:\d+\)$/);
  expect(() => exports.long()).toThrow('a string grew longer than the engine allows while running `long`');
  expect(() => exports.dive()).toThrow('ran out of stack while running `dive`');
  expect(exports.level()).toBe(0);
  await expect(buildLibrary('{a = error("early")}')).rejects.toThrow('early (at main.y:1:');
});

test('any key, string or comment stays text', async () => {
  const { exports, glue } = await buildLibrary(`{
    default = 1, then(x) = x + 0, __proto__ = 3, "content-type" = 4, class = 5, Object = 6, "" = 7, "a\\b'\${c}" = 8,
    name = "</script><!--\u2028",
    (x) = x * 10,
  }`);
  const value = exports.default;
  expect([value.default, value.then(2), value[''], value(7), value.name]).toEqual([1, 2, 7, 70, '</script><!--\u2028']);
  expect(Object.getOwnPropertyDescriptor(value, '__proto__').value).toBe(3);
  expect(Object.getPrototypeOf(value)).toBe(Function.prototype);
  expect([exports['content-type'], exports.class, exports.Object, exports[`a\\b'$${'{c}'}`]]).toEqual([4, 5, 6, 8]);
  expect(exports.then).toBeUndefined();
  expect(glue).not.toMatch(/<\/script|<!--|\u2028/);
});

test('a value that is no record is the default export', async () => {
  expect((await buildLibrary('1 < 2')).exports.default).toBe(true);
});

test('the polyfill does the work of the string built-ins, and only those that are used are there', async () => {
  const { Module } = WebAssembly;
  const withoutBuiltins = new Proxy(Module, { construct: (_, [bytes]) => new Module(bytes) });
  const spy = vi.spyOn(WebAssembly, 'Module', 'get').mockReturnValue(withoutBuiltins);
  const { exports, glue } = await buildLibrary(`{
    mix(a, b) = if(a + "" < b + "", (a + b).slice(1, 3), a == b, "same", show((a + "").codeAt(0) + (b + "").length)),
  }`).finally(() => spy.mockRestore());
  expect([exports.mix('ab', 'cd'), exports.mix('a', 'a'), exports.mix('b', 'aa')]).toEqual(['bc', 'same', '100']);
  expect(glue).toContain('concat(');
  expect(glue).not.toMatch(/fromCodePoint|readFileBytes/i);
});
