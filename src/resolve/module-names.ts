// The names of the library's modules.

import { stdSources } from '../generated/library.ts';

/** Each file at the top of std/ is a module. */
export const LIBRARY_MODULES: readonly string[] = Object.keys(stdSources)
  .filter((path) => !path.includes('/'))
  .map((path) => path.slice(0, -'.y'.length));
