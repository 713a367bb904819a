// The assembler of wat/ against a second one, and what Binaryen is given to do.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { assembleHelpers } from '../../scripts/embed/wat.ts';
import { OPCODES } from '../../src/wasm/binary/opcodes.ts';
import { Sandbox, y } from '../support/cli.ts';
import { buildLibrary } from '../support/run.ts';

const wabt = await loadWabt();
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const byWabt = (text) => hex(wabt.parseWat('test.wat', `(module ${text})`).toBinary({}).buffer);

test('every numeric instruction has the code that wabt gives it', () => {
  const names = [...OPCODES.keys()].filter((name) => /^([if](32|64)|memory)\./.test(name) && !name.endsWith('const'));
  const text = `(func $all ${names.map((name) => `(${name})`).join(' ')})`;
  expect(names.length).toBeGreaterThan(150);
  expect(byWabt(`(memory 1) ${text}`)).toContain(hex(assembleHelpers({ text }).forms.text[0].code));
});

test('the numeric helpers assemble as they do with wabt', () => {
  const text = readFileSync(new URL('../../wat/numbers.wat', import.meta.url), 'utf8');
  const forms = assembleHelpers({ text }).forms.text;
  const indexOf = (hole) => forms.findIndex(({ name }) => `$${name}` === hole);
  // The declarations of locals may be grouped otherwise, so they are left out.
  for (const { code } of forms)
    expect(byWabt(text)).toContain(hex(code.slice(1 + 2 * code[0]).map((byte) => (byte[0] ? indexOf(byte) : byte))));
});

test.each([
  ['(func $f (local.get $x))', 'bad.wat, $f: $x is not defined'],
  ['(func $f (i32.plus))', 'bad.wat, $f: missing i32.plus'],
  ['(func $f (nop)', 'bad.wat: a `(` is not closed'],
])('%s is refused', (text, message) => {
  expect(() => assembleHelpers({ 'bad.wat': text })).toThrow(message);
});

test('a function has the same code beside a huge one, and beside another caller of its helpers', async () => {
  const arms = Array.from({ length: 4000 }, (_, i) => `n * 3 == ${i}, n / ${i + 0.5}`);
  const text = `{
    run(n) = if(n < 2, n % (n + 3), run(n - 1) * run(n - 2)),
    other(n) = 7 % n,
    huge(n) = if(${arms}, 0),
  }`;
  const codeOfRun = async (only, quick) => {
    const { module } = await buildLibrary(text, { goal: { kind: 'library', only }, quick, emit: ['wat'] });
    return /^ \(func \$run .*?^ \)/ms.exec(module.wat)[0].replace(/\(type \$\d+\)/, '');
  };
  const alone = await codeOfRun(['run'], false);
  expect(await codeOfRun(undefined, false)).toBe(alone);
  expect(await codeOfRun(['run'], true)).not.toBe(alone);
});

test('only a build loads Binaryen', async () => {
  const sandbox = new Sandbox({ 'a_test.y': '{testOne() = 1}' });
  const loads = async (...words) =>
    (await sandbox.run('env', 'NODE_DEBUG_NATIVE=COMPILE_CACHE', process.execPath, y, ...words)).stderr.includes(
      'node_modules/binaryen',
    );
  expect([await loads('run', 'a_test.y'), await loads('test'), await loads('build', 'a_test.y')]).toEqual([
    false,
    false,
    true,
  ]);
});
