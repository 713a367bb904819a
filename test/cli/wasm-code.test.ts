// The crash that src/host/wasm-code.ts prevents is a rare race, so these look for its cause in V8's trace.

import { describe, expect, test } from 'vitest';
import { waitFor } from '../interop/hosts.ts';
import { ending, Sandbox, y } from '../support/cli.ts';

const TRACED = ['--trace-wasm-code-gc', '--stress-wasm-code-gc'];

function startTraced(files, ...words) {
  const child = new Sandbox(files).start(process.execPath, ...TRACED, y, ...words);
  return { child, ended: ending(child) };
}

describe.runIf(process.versions.v8.startsWith('13.'))('V8 frees no Wasm code under', () => {
  test('y repl', async () => {
    const { child, ended } = startTraced({}, 'repl');
    child.stdin.end('[1, "a"]\n:reset\n[2, "b"]\n');
    expect(await ended).toEqual({ stdout: '[1, "a"]\n[2, "b"]\n', stderr: '', code: 0, signal: null });
  });

  test('y test', async () => {
    const suite = '{testOrder() = show([2, 1].sort()) == "[1, 2]"}';
    const { stdout } = await startTraced({ 'a_test.y': suite, 'b_test.y': suite }, 'test').ended;
    expect(stdout).toBe('a_test.y\n  ok    testOrder\nb_test.y\n  ok    testOrder\n\n2 passed, 0 failed\n');
  });

  test('y serve', async () => {
    const { child, ended } = startTraced({ 'page.y': 'show([2, 1].sort())' }, 'serve', 'page.y', '--port', '0');
    await waitFor(child.stdout, /Built the page/);
    child.kill();
    expect((await ended).stdout).not.toContain('[wasm-gc]');
  });
});
