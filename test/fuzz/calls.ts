// Calls generated methods from JavaScript, and compares each result with that of the same call made inside Y.

import fc from 'fast-check';
import { numberText } from '../../runtime/host/number-text.ts';
import { keyText, quote } from '../../runtime/host/quoting.ts';
import { runReference } from '../reference/run.ts';
import { buildLibrary } from '../support/run.ts';
import { exportedMethods } from './arbitraries.ts';
import { IMPORTED_FILES } from './generator/control.ts';

export interface CallsCompared {
  /** The calls that had a verdict. */
  readonly count: number;
  readonly rewrites: Record<string, number>;
  readonly disagreement?: { readonly text: string; readonly symptom: string; readonly detail: string };
}

const HEADER = `os = {print(value) = value}, list = import("list"), math = import("math"), bits = import("bits"),
  zero = "a".trim().length - 1, bit = math.min(zero, 1), one = 1 - bit`;
/** Without the names of records and their own ways to render. A function shows as `{}`, and such fields are left out. */
const PLAIN = `record = import("record"), plain(value) = if(
  kindOf(value) == "list", value.map(plain),
  kindOf(value) == "record", record.from(record.entries(value)
    .map({(it) = {key = it.key, value = plain(it.value)}})
    .filter({(it) = kindOf(it.value) != "record" || !record.entries(it.value).empty})),
  value,
)`;
const QUIET_FILES = Object.fromEntries(
  Object.entries(IMPORTED_FILES).map(([name, text]) => [name, text.replace('import("os")', '{print(value) = value}')]),
);
const STEPS = 100_000;

/** As Y would show it inside a list. */
function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') return numberText(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `[${Array.from(value as unknown[], shown).join(', ')}]`;
  if (typeof value === 'function') return '{}';
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).filter(([, field]) => shown(field) !== '{}');
  return `{${fields.map(([key, field]) => `${keyText(key)} = ${shown(field)}`).join(', ')}}`;
}

/** The same seed gives the same library. */
export async function compareCalls(seed: number): Promise<CallsCompared> {
  const rewrites: Record<string, number> = {};
  const onPass = (name: string, count: number): void => {
    rewrites[name] = (rewrites[name] ?? 0) + count;
  };
  // A method stands at another place in each of the two files.
  const drawn = fc
    .sample(exportedMethods, { seed, numRuns: 1 + (seed % 2) })
    .filter(({ method }) => !method.includes('here('));
  const methods = drawn.map(({ method, calls }) => ({
    method,
    calls: calls.map((args) => {
      const call = `f(${args.map(({ source }) => source).join(', ')})`;
      const inside = `{${HEADER}, main() = {${PLAIN}, f${method}, import("os").print(plain([${call}])), 0}}`;
      return { args, call, verdict: runReference({ ...QUIET_FILES, 'main.y': inside }, STEPS) };
    }),
  }));
  // The compiler may refuse a method that is sure to fail.
  const kept = methods.filter(({ calls }) =>
    calls.some(({ verdict }) => verdict.kind === 'succeeds' && !verdict.mayBeRefused),
  );
  const text = `{${HEADER},\n  exports = {\n${kept.map(({ method }, index) => `    f${index}${method},\n`).join('')}  },\n}.exports`;
  let count = 0;
  const found = (symptom: string, detail: string): CallsCompared => ({
    count,
    rewrites,
    disagreement: { text, symptom, detail },
  });
  let exports: Record<string, (...args: unknown[]) => unknown>;
  try {
    ({ exports } = await buildLibrary(text, { files: QUIET_FILES, onPass }));
  } catch (error) {
    return found('is not built', String((error as Error).stack));
  }

  for (const [index, { calls }] of kept.entries()) {
    for (const { args, call, verdict } of calls) {
      if (verdict.kind !== 'succeeds' && verdict.kind !== 'fails') continue;
      count++;
      const where = `f${index}${call.slice(1)}`;
      try {
        const output = `${shown([exports[`f${index}`](...args.map(({ value }) => value))])}\n`;
        if (verdict.kind === 'fails') return found('does not fail', `${where} gives ${output}`);
        if (output !== verdict.output)
          return found('prints something else', `${where}\nexpected: ${verdict.output}found:    ${output}`);
      } catch (error) {
        const isExplained = ['YError', 'TypeError'].includes((error as Error).name);
        if (verdict.kind === 'succeeds' || !isExplained)
          return found('fails', `${where} fails with: ${(error as Error).stack}`);
      }
    }
  }
  return { count, rewrites };
}
