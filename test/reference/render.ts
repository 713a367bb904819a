// Rendering as text, for the reference evaluator.

import { asSize, Dict, invoke, recordOf, Task, type Value, YRecord } from './values.ts';

export function show(value: Value): string {
  const custom = value instanceof YRecord ? value.method('Render') : undefined;
  if (custom) return show(invoke(custom, value, [recordOf({ format: 'text' })]));
  const text = showBuiltIn(value);
  asSize(text.length / 50);
  return text;
}

export function showBuiltIn(value: Value): string {
  if (typeof value === 'number') return showNumber(value);
  if (Array.isArray(value)) return `[${value.map(showNested).join(', ')}]`;
  if (value instanceof Dict) {
    return `Dict{${value.entries.map(([key, item]) => `${showNested(key)} = ${showNested(item)}`).join(', ')}}`;
  }
  if (value instanceof YRecord) {
    const fields = value.data().map(([key, item]) => `${showKey(key)} = ${showNested(item)}`);
    return `${value.name}{${fields.join(', ')}}`;
  }
  return value instanceof Task ? '<host>' : String(value);
}

function showNested(value: Value): string {
  return typeof value === 'string' ? quote(value) : show(value);
}

function showKey(key: string): string {
  return /^[_\p{ID_Start}]\p{ID_Continue}*$/u.test(key) ? key : quote(key);
}

function quote(text: string): string {
  if (!text.includes('"')) return `"${text}"`;
  if (!text.includes("'")) return `'${text}'`;
  return (text.match(/"+|[^"]+/g) ?? []).map(quote).join(' ');
}

function showNumber(number: number): string {
  const [, sign, first, rest = '', exponent] = /^(-?)(\d)(?:\.(\d+))?e([+-]\d+)$/.exec(String(number)) ?? [];
  if (exponent === undefined) return String(number);
  const power = Number(exponent);
  return sign + (power > 0 ? first + rest.padEnd(power, '0') : `0.${'0'.repeat(-power - 1)}${first}${rest}`);
}
