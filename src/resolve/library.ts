// The files of std/, each resolved when it is first used and then shared by every compilation.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { stdSources } from '../generated/library.ts';
import { surveyed } from '../generated/library-survey.ts';
import { describePlace, type Source } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';
import { type ResolvedFile, resolveFile } from './file.ts';
import type { Survey } from './survey.ts';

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

export interface LibrarySurvey extends Pick<Survey, 'tags' | 'tagKeys'> {
  /** The keys of the values that programs can get from the library. */
  readonly publicKeys: ReadonlySet<string>;
}

export const librarySurvey: LibrarySurvey = {
  tags: new Set(surveyed.tags),
  tagKeys: new Set(surveyed.tagKeys),
  publicKeys: new Set(surveyed.publicKeys),
};
