// The files of std/, which are resolved once and shared by every compilation.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { stdSources } from '../generated/library.ts';
import type { Expression } from '../source/ast.ts';
import { describePlace, type Source } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';
import { type ResolvedFile, resolveFile } from './file.ts';
import { LIBRARY_MODULES } from './module-names.ts';
import { type Survey, survey } from './survey.ts';

const files = new Map<string, ResolvedFile>();

export function libraryFile(name: string): ResolvedFile {
  return remember(files, name, () => {
    const text = required(stdSources[name], `library file ${name}`);
    const diagnostics: Diagnostic[] = [];
    const file = resolveFile({ id: `std/${name}`, name: `std/${name}`, text, origin: 'library' }, diagnostics);
    const [error] = diagnostics;
    if (error) throw new Error(`${describePlace(error.span)}: ${error.message}`);
    return required(file, name);
  });
}

/** The path in std/ of the file behind a specifier that is written in the library. */
export function libraryFileName(specifier: string, importer: Source): string {
  if (!specifier.startsWith('.')) return `${specifier}.y`;
  return new URL(specifier, `file:///${importer.id}`).pathname.slice('/std/'.length);
}

export interface LibrarySurvey extends Survey {
  /** The keys of the values that programs can get from the library. */
  readonly publicKeys: ReadonlySet<string>;
}

const FILES_WITH_MEMBERS = [
  ...LIBRARY_MODULES.map((name) => `${name}.y`),
  'internal/list-members.y',
  'internal/string-members.y',
];
/** Programs get the library's named records, and a few with no name, which have these keys. */
const KEYS_OF_UNNAMED_RECORDS = ['key', 'value', 'format', 'yes', 'no', 'generator'];

let surveyed: LibrarySurvey | undefined;

export function librarySurvey(): LibrarySurvey {
  if (surveyed) return surveyed;
  const all = Object.keys(stdSources).map(libraryFile);
  const modules = all
    .filter(({ source }) => FILES_WITH_MEMBERS.includes(source.id.slice('std/'.length)))
    .map(exportsOf);
  const records = all.flatMap(({ names }) => [...names.records.keys()].filter(({ name }) => name));
  const keys = [...modules, ...records].flatMap((node) =>
    node.kind === 'record' ? node.fields.map(({ key }) => key.text) : [],
  );
  surveyed = {
    ...survey(all),
    publicKeys: new Set([...keys.filter((key) => !key.startsWith('_')), ...KEYS_OF_UNNAMED_RECORDS]),
  };
  return surveyed;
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
