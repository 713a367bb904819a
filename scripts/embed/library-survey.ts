// Surveys all of std/, so that a compilation parses only the files that it uses.

import type { Diagnostic } from '../../src/diagnostics/diagnostic.ts';
import { renderDiagnostics } from '../../src/diagnostics/render.ts';
import { stdSources } from '../../src/generated/library.ts';
import { type ResolvedFile, resolveFile } from '../../src/resolve/file.ts';
import { LIBRARY_MODULES } from '../../src/resolve/module-names.ts';
import { survey } from '../../src/resolve/survey.ts';
import type { Expression } from '../../src/source/ast.ts';

const FILES_WITH_MEMBERS = [
  ...LIBRARY_MODULES.map((name) => `std/${name}.y`),
  'std/internal/list-members.y',
  'std/internal/string-members.y',
];
/** Programs get the library's named records, and a few with no name, which have these keys. */
const KEYS_OF_UNNAMED_RECORDS = ['key', 'value', 'format', 'yes', 'no', 'generator'];

/** Ends the process if a file has a mistake. */
export function surveyLibrary(): Record<'tags' | 'tagKeys' | 'publicKeys', string[]> {
  const diagnostics: Diagnostic[] = [];
  const files = Object.entries(stdSources).flatMap(
    ([name, text]) =>
      resolveFile({ id: `std/${name}`, name: `std/${name}`, text, origin: 'library' }, diagnostics) ?? [],
  );
  if (diagnostics.length > 0) {
    console.error(renderDiagnostics(diagnostics));
    process.exit(1);
  }
  const { tags, tagKeys } = survey(files);
  return { tags: [...tags], tagKeys: [...tagKeys], publicKeys: [...new Set(publicKeys(files))] };
}

function publicKeys(files: readonly ResolvedFile[]): string[] {
  const modules = files.filter(({ source }) => FILES_WITH_MEMBERS.includes(source.id)).map(exportsOf);
  const records = files.flatMap(({ names }) => [...names.records.keys()].filter(({ name }) => name));
  const keys = [...modules, ...records].flatMap((node) =>
    node.kind === 'record' ? node.fields.map(({ key }) => key.text) : [],
  );
  return [...keys.filter((key) => !key.startsWith('_')), ...KEYS_OF_UNNAMED_RECORDS];
}

/** A library file is a record, or a block or let-record that gives one. */
function exportsOf({ tree, names }: ResolvedFile): Expression {
  if (tree.kind === 'block') {
    const { value } = tree.result;
    const binding = value.kind === 'name' ? names.bindings.get(value) : undefined;
    return binding?.kind === 'field' && binding.field.kind === 'data' ? binding.field.value : value;
  }
  if (tree.kind !== 'member' || tree.target.kind !== 'record') return tree;
  const field = tree.target.fields.find(({ key }) => key.text === tree.key.text);
  return field?.kind === 'data' ? field.value : tree;
}
