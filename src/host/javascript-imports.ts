// Finds and loads the modules that a program imports with `js:`.

import { fileURLToPath, pathToFileURL } from 'node:url';
import type { JavaScriptImport } from '../model/compiled-module.ts';
import { CommandError, messageOf } from './errors.ts';

/** A thread needs this Node flag to find a module from the place of the Y file that imports it. */
export const RESOLVE_FLAG = '--experimental-import-meta-resolve';

/** Gives the module's URL. */
export function resolveJavaScript(request: JavaScriptImport): string {
  try {
    return import.meta.resolve(request.specifier, pathToFileURL(request.importer.id).href);
  } catch (error) {
    throw unloadable(request, error);
  }
}

export async function loadJavaScript(request: JavaScriptImport): Promise<object> {
  const url = resolveJavaScript(request);
  try {
    return await import(url);
  } catch (error) {
    throw unloadable(request, error);
  }
}

function unloadable({ specifier, importer }: JavaScriptImport, error: unknown): CommandError {
  // To Node, it is the compiler that asked for the module.
  const cause = messageOf(error).replace(` imported from ${fileURLToPath(import.meta.url)}`, '');
  return new CommandError(`cannot load \`js:${specifier}\`, which ${importer.name} imports`, cause);
}
