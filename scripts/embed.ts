// Writes src/generated/: std/, wat/ and runtime/ as data, so that the compiler needs no file system.

import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { filesIn, root } from './embed/files.ts';
import { readHostSignatures } from './embed/host-signatures.ts';
import { readRuntime } from './embed/runtime.ts';
import { assembleHelpers } from './embed/wat.ts';

const generated = join(root, 'src/generated');

function write(name: string, ...parts: string[]): void {
  const path = join(generated, name);
  const text = `// Written by scripts/embed.ts.\n\n${parts.join('\n\n')}\n`;
  try {
    if (readFileSync(path, 'utf8') === text) return;
  } catch {
    mkdirSync(generated, { recursive: true });
  }
  writeFileSync(`${path}.${process.pid}.tmp`, text);
  renameSync(`${path}.${process.pid}.tmp`, path);
}

function table(name: string, valueType: string, value: object): string {
  // Without a prototype, a look-up of `constructor` or `toString` finds nothing.
  const entries = JSON.stringify(value, null, 2);
  return `export const ${name}: Record<string, ${valueType}> = Object.setPrototypeOf(${entries}, null);`;
}

function textsIn(folder: string, extension: string): Record<string, string> {
  const read = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  const nameOf = (path: string): string => relative(join(root, folder), path).replaceAll(sep, '/');
  return Object.fromEntries(filesIn(folder, extension, true).map((path) => [nameOf(path), read(path)]));
}

const stdSources = Object.entries(textsIn('std', '.y')).filter(([name]) => !name.startsWith('tests/'));
write('library.ts', table('stdSources', 'string', Object.fromEntries(stdSources)));

const helpers = assembleHelpers(textsIn('wat', '.wat'));
write(
  'helpers.ts',
  'type Bytes = (number | string)[];',
  'export interface HelperForm {\n  kind: string;\n  name: string;\n  code: Bytes;\n  signature?: Bytes;\n  fields?: string[];\n}',
  `export const helperForms: Record<string, HelperForm[]> = JSON.parse(${JSON.stringify(JSON.stringify(helpers.forms))});`,
  table('helperFields', 'number', helpers.fields),
);

// It uses the compiler, which needs the file above.
const { surveyLibrary } = await import('./embed/library-survey.ts');
write('library-survey.ts', table('surveyed', 'string[]', surveyLibrary()));

write(
  'host-signatures.ts',
  `export type HostType = 'number' | 'index' | 'string' | 'boolean' | 'extern' | 'void';`,
  'export interface HostSignature {\n  parameters: HostType[];\n  result: HostType;\n  pure: boolean;\n  /** All that it changes belongs to one call of the library, and it never calls back. */\n  isContained: boolean;\n  /** Calling it once more could be noticed. */\n  isObservable: boolean;\n}',
  table('hostSignatures', 'HostSignature', readHostSignatures()),
);

const runtime = await readRuntime();
write(
  'runtime.ts',
  table('runtimeDeclarations', '{ code: string; dependencies: string[] }', runtime.declarations),
  table('runtimeExports', 'string', runtime.exports),
);
