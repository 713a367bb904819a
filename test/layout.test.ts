// Holds the order of imports between the top folders of src/.

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const src = join(import.meta.dirname, '../src');

/** Each may import only those before it. */
const ORDER = [
  'generated',
  'support',
  'source',
  'model',
  'diagnostics',
  'syntax',
  'resolve',
  'core',
  'types',
  'infer',
  'boundary',
  'check',
  'ir',
  'lower',
  'passes',
  'explain',
  'wasm',
  'bindings',
  'compile.ts',
  'api',
  'host',
  'tools',
  'cli',
];

const files = readdirSync(src, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts') && !name.startsWith('generated'))
  .map((name) => ({ name, text: readFileSync(join(src, name), 'utf8') }));

const topOf = (name) => name.split(sep)[0];
const rank = (name) => ORDER.indexOf(topOf(name));

function specifiersIn(text) {
  return [...text.matchAll(/(?:from |import\(|^import )'([^']+)'/gm)].map(([, specifier]) => specifier);
}

function upwardImports({ name, text }) {
  return specifiersIn(text)
    .filter((specifier) => specifier.startsWith('.') && specifier.endsWith('.ts'))
    .map((specifier) => relative(src, join(src, dirname(name), specifier)))
    .filter((target) => rank(target) > rank(name))
    .map((target) => `${name} imports ${target}`);
}

test('every top folder has a place in the order', () => {
  expect(files.filter(({ name }) => rank(name) < 0).map(({ name }) => name)).toEqual([]);
});

test('imports point one way', () => {
  expect(files.flatMap(upwardImports)).toEqual([]);
});

test('an import against the order is found', () => {
  const planted = { name: join('syntax', 'parser.ts'), text: "import type { A } from '../cli/command.ts';" };
  expect(upwardImports(planted)).toHaveLength(1);
});

test('the compiler itself uses nothing of Node', () => {
  const usesNode = ({ text }) => specifiersIn(text).some((specifier) => specifier.startsWith('node:'));
  const compiler = files.filter(({ name }) => rank(name) < ORDER.indexOf('host'));
  expect(compiler.filter(usesNode).map(({ name }) => name)).toEqual([]);
});
