// The linear memory of wat/tape.wat.

import { expect, test } from 'vitest';
import { entrySource } from '../../src/api/reader.ts';
import { Builder, newFunc } from '../../src/ir/builder.ts';
import type { Func, IrType } from '../../src/ir/nodes.ts';
import { emit } from '../../src/wasm/emit.ts';

function exported(name: string, parameters: IrType[], results: IrType[]): [string, Func] {
  const func = newFunc(`call_${name}`, parameters, results);
  const builder = new Builder(func.entry);
  builder.return(builder.emit({ kind: 'host', name }, func.entry.parameters, results));
  return [name, func];
}

test.each([true, false])('the tape grows as it is written, quick: %s', async (quick) => {
  const exports = new Map([
    exported('rewindTape', [], []),
    exported('readTape', [], ['f64']),
    exported('writeTape', ['f64'], []),
  ]);
  const options = { goal: { kind: 'library' }, quick } as const;
  const module = await emit({ exports, tracksSharing: true }, entrySource('main.y', '0'), options);
  expect(module.hostFunctions).toEqual([]);
  expect(module.wasmExports).toContain('tape');
  const { tape, rewindTape, readTape, writeTape } = (await WebAssembly.instantiate(module.wasm)).instance.exports;
  const numbers = Float64Array.from({ length: 20_000 }, (_, index) => index / 2);
  for (const number of numbers) writeTape(number);
  expect(tape.buffer.byteLength).toBe(4 * 65_536);
  expect(new Float64Array(tape.buffer, 0, numbers.length)).toEqual(numbers);
  rewindTape();
  expect(numbers.map(() => readTape())).toEqual(numbers);
});
