import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { check, compile } from 'ylang';
import ylang from 'ylang/vite';

const sources = { 'app/shapes.y': new TextEncoder().encode('{area(w, h) = w * h}') };
const { ok, diagnostics, files } = await compile('{run(n) = import("./shapes.y").area(n, 2), other = 1}', {
  name: 'app/area.y',
  read: async (path) => sources[path],
  target: 'node',
  exports: ['run'],
  optimize: false,
  debug: true,
  emit: ['ir', 'wat'],
});
assert.deepEqual([ok, diagnostics], [true, []]);
assert.deepEqual([...files.keys()], ['area.wasm', 'area.mjs', 'area.d.mts', 'area.wasm.map', 'area.ir', 'area.wat']);
for (const [name, content] of files) writeFileSync(name, content);
const area = await import('./area.mjs');
assert.deepEqual([Object.keys(area), area.run(21)], [['default', 'run'], 42]);

const refused = await check('{width = 1}.widht');
const [{ message, hint, notes, rendered, ...place }] = refused.diagnostics;
assert.equal(refused.ok, false);
assert.deepEqual(place, { severity: 'error', file: 'main.y', line: 1, column: 13, endLine: 1, endColumn: 18 });
assert.ok(message.includes('widht') && hint.includes('width') && Array.isArray(notes) && rendered.includes(message));
assert.equal((await compile('1 +')).files.size, 0);

assert.deepEqual([ylang().name, ylang({ frozen: true }).name], ['ylang', 'ylang']);

console.log('done');
