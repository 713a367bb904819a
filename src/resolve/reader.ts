// How the compiler, which does no I/O, asks for the files that a program imports.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Source } from '../source/source.ts';

/** Why a module cannot be had. Without a span of its own it is reported at the import. */
export type ReadProblem = Omit<Diagnostic, 'severity' | 'span'> & Partial<Pick<Diagnostic, 'span'>>;

export type ReadResult = { readonly source: Source } | { readonly problem: ReadProblem };

/** `specifier` is a path or URL as written in `importer`. Library and `js:` modules never come here. */
export type SourceReader = (specifier: string, importer: Source) => ReadResult | Promise<ReadResult>;
