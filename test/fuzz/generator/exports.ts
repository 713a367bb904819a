// Writes a method that takes data, and arguments for it, each as a JavaScript value and as the Y that means the same.

import type { Random } from 'fast-check';
import { newWriter } from './program.ts';
import { BOOLEAN, INDEX, listOf, NUMBER, STRING, type Type } from './types.ts';
import type { Writer } from './writer.ts';

export interface Argument {
  readonly value: unknown;
  readonly source: string;
}

export interface Export {
  /** The parameters and the body, as in `(a, b) = …`. */
  readonly method: string;
  readonly calls: readonly (readonly Argument[])[];
}

const NUMBERS = [0, 1, 2, 3, 7, -1, -0, 0.5, -2.5, 2 ** 31, -(2 ** 31), 2 ** 53, Number.NaN, Number.POSITIVE_INFINITY];
const STRINGS = ['', 'a', 'ab', 'A', '10', 'a b', 'é', '😀', 'k0', 'longer than a short key'];

function dataType(w: Writer, depth: number): Type {
  const record = (): Type => {
    const data = w
      .shuffled(['x', 'y', 'z'])
      .slice(w.int(0, 2))
      .map((name) => ({ name, type: dataType(w, depth - 1) }));
    return { kind: 'record', name: '', data, methods: [], steps: false };
  };
  const type = w.choose<Type>([
    [5, () => w.pick([NUMBER, NUMBER, INDEX, STRING, STRING, BOOLEAN])],
    [depth > 0 && 4, () => listOf(dataType(w, depth - 1))],
    [depth > 0 && 4, record],
    [depth > 0 && 1, () => ({ kind: 'maybe', inner: w.chance(50) ? record() : w.pick([NUMBER, STRING]) })],
  ]);
  if (type.kind === 'list' || type.kind === 'record') w.draft.types.push(type);
  return type;
}

function numberArgument(value: number): Argument {
  const source = Number.isFinite(value) ? `(${Object.is(value, -0) ? '-0' : value})` : `(${value > 0 ? 1 : 0} / 0)`;
  return { value, source };
}

/** A few do not fit the type, and some have more than it asks for. */
function argumentOf(w: Writer, wanted: Type, wrongChance: number): Argument {
  const type = w.chance(wrongChance) ? w.pick([NUMBER, STRING, BOOLEAN, ...w.draft.types]) : wanted;
  if (w.chance(wrongChance / 3) || (type.kind === 'maybe' && w.chance(40))) return { value: null, source: 'null' };
  switch (type.kind) {
    case 'maybe':
      return argumentOf(w, type.inner, wrongChance);
    case 'list': {
      const items = w.times(0, w.chance(5) ? 20 : 4, () => argumentOf(w, type.item, wrongChance / 2));
      const values = items.map(({ value }) => value);
      const isTyped = items.length > 0 && values.every((value) => typeof value === 'number') && w.chance(20);
      return {
        value: isTyped ? Float64Array.from(values as number[]) : values,
        source: `[${items.map(({ source }) => source).join(', ')}]`,
      };
    }
    case 'record': {
      const data = [
        ...type.data.filter(() => !w.chance(wrongChance)),
        ...(w.chance(20) ? [{ name: 'extra', type: STRING }] : []),
      ];
      const fields = w
        .shuffled(data)
        .map(({ name, type: inner }) => ({ name, ...argumentOf(w, inner, wrongChance / 2) }));
      const source = `{${fields.map((field) => `${field.name} = ${field.source}`).join(', ')}}`;
      return { value: Object.fromEntries(fields.map(({ name, value }) => [name, value])), source };
    }
    case 'string': {
      const value = w.pick(STRINGS);
      return { value, source: `"${value}"` };
    }
    case 'boolean': {
      const value = w.chance(50);
      return { value, source: String(value) };
    }
    default:
      return numberArgument(type === INDEX ? w.int(0, 4) : w.pick(NUMBERS));
  }
}

/** Only some paths use the second argument, and only as a number, so a wrong one may or may not be an error. */
function partlyNumeric(w: Writer): Export {
  const use = w.word('b * 2|if(b * 1 > 0, 1, 2)|[b, 1].map({(x) = x - a})|{held = {x = b}, math.abs(held.x)}|-b');
  return {
    method: `(a, b) = if(a * 2 ${w.word('>|<|==')} ${w.int(0, 4)}, ${use}, a)`,
    calls: w.times(6, 6, () => [argumentOf(w, INDEX, 0), argumentOf(w, NUMBER, 60)]),
  };
}

export function writeExport(random: Random): Export {
  const w = newWriter(random, random.nextInt(3, 14));
  if (w.chance(10)) return partlyNumeric(w);
  const parameters = w.times(1, 3, () => w.variable(dataType(w, 2), 'p'));
  const names = parameters.map(({ name }) => name);
  const takesCallback = w.chance(20);
  const callback = { name: 'given', type: { kind: 'function', parameters: [NUMBER], result: NUMBER } } as const;
  const result = w.chance(60) ? w.pick(parameters).type : dataType(w, 1);
  const body = w.with(...(takesCallback ? [callback] : []), ...parameters).expression(result, 2);
  // A JavaScript function is a value of another kind, so only its calls may be seen.
  const fields = [...w.draft.helpers.values(), ...(takesCallback ? ['given = {(n) = callback(n) - 1}'] : [])];
  const twice = (n: unknown): number => {
    if (typeof n !== 'number') throw new Error('not a number');
    return n * 2;
  };
  const double = { value: twice, source: '{(n) = n * 2}' };
  return {
    method: `(${[...names, ...(takesCallback ? ['callback'] : [])].join(', ')}) = ${fields.length > 0 ? `{${fields.join(', ')}, ${body}}` : body}`,
    calls: w.times(6, 6, (index) => [
      ...parameters.map(({ type }) => argumentOf(w, type, index < 4 ? 0 : 20)),
      ...(takesCallback ? [double] : []),
    ]),
  };
}
