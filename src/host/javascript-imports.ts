// Finds the modules that a program imports with `js:`. Every command and the Vite plugin ask here, so they agree.

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isRelative, specifierOfFile } from '../bindings/paths.ts';
import type { JavaScriptImport } from '../model/compiled-module.ts';
import { CommandError, messageOf } from './errors.ts';

/** A thread needs this Node flag to find a module from the place of the Y file that imports it. */
export const RESOLVE_FLAG = '--experimental-import-meta-resolve';

export interface JavaScriptFile {
  readonly path: string;
  /** A query or fragment, such as Vite's `?raw`. */
  readonly suffix: string;
}

/** The file that a relative import names. It is read as a path, or else, if only that finds a file, as a URL. */
export function javaScriptFile({ specifier, importer }: JavaScriptImport): JavaScriptFile | undefined {
  if (!isRelative(specifier)) return undefined;
  const asPath = (text: string, suffix = ''): JavaScriptFile => ({ path: resolve(dirname(importer.id), text), suffix });
  const [, beforeQuery = specifier, query] = /^(.*)(\?[^/]*)$/s.exec(specifier) ?? [];
  const readings = [asPath(specifier), asPath(beforeQuery, query), fileAt(specifier, pathToFileURL(importer.id))];
  return readings.find((file) => file && existsSync(file.path)) ?? readings[0];
}

function fileAt(specifier: string, base?: URL): JavaScriptFile | undefined {
  try {
    const url = new URL(specifier, base);
    return { path: fileURLToPath(url), suffix: url.search + url.hash };
  } catch {
    return undefined;
  }
}

/** Gives the module's URL. */
export function resolveJavaScript(request: JavaScriptImport): string {
  const file = javaScriptFile(request);
  if (file) return pathToFileURL(file.path).href + file.suffix;
  try {
    return resolveFrom(dirname(request.importer.id), request.specifier);
  } catch (error) {
    throw unloadable(request, error);
  }
}

function resolveFrom(folder: string, specifier: string): string {
  return import.meta.resolve(specifier, pathToFileURL(join(folder, '/')).href);
}

/**
 * What a module in `folder` imports to get the same. A package keeps its name, so that the output can be moved or
 * bundled, unless it is one that only a nested Y file can see. `home` is the entry file's folder.
 */
export function specifierFrom(folder: string, home: string, request: JavaScriptImport): string {
  const file = javaScriptFile(request) ?? nestedPackage([home, folder], request);
  return file ? specifierOfFile(folder, file.path) + file.suffix : request.specifier;
}

/** The file of a package, if its name means it to the importer but in none of `folders`. */
export function nestedPackage(folders: readonly string[], request: JavaScriptImport): JavaScriptFile | undefined {
  const [wanted, ...others] = [dirname(request.importer.id), ...folders].map((folder) => {
    try {
      return resolveFrom(folder, request.specifier);
    } catch {
      return undefined;
    }
  });
  return wanted && !others.includes(wanted) ? fileAt(wanted) : undefined;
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
