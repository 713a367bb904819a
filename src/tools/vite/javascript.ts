// The `js:` imports that Vite cannot resolve from the module that a Y file becomes.

import { readFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'vite';
import { quote } from '../../bindings/javascript.ts';
import { isRelative, specifierOfFile } from '../../bindings/paths.ts';
import { type JavaScriptFile, javaScriptFile, nestedPackage } from '../../host/javascript-imports.ts';
import type { JavaScriptImport } from '../../model/compiled-module.ts';
import type { Source } from '../../source/source.ts';

/** Stands for a specifier, to be resolved from another file. */
const FROM_ELSEWHERE = 'virtual:ylang-from/';
/** Stands for a file whose path has characters that Vite takes for parts of a URL. */
const ODD_FILE = 'virtual:ylang-file/';

const isOdd = (path: string): boolean => /[#?%]/.test(path);

function encode(prefix: string, ...parts: string[]): string {
  return prefix + Buffer.from(parts.join('\0')).toString('hex');
}

function decode(prefix: string, id: string | undefined): string[] {
  return id?.startsWith(prefix) ? Buffer.from(id.slice(prefix.length), 'hex').toString().split('\0') : [];
}

/** The extension tells Vite how to treat it. */
function oddFileId(path: string): string {
  return encode(ODD_FILE, path) + extname(path);
}

/** Where the module will run, and whether Vite's dev server loads it there. */
export type Consumer = 'browser' | 'server build' | 'dev server';

export function specifierForVite(entry: Source, request: JavaScriptImport, consumer: Consumer): string {
  const home = dirname(entry.id);
  const ofFile = ({ path, suffix }: JavaScriptFile): string =>
    isOdd(path) ? oddFileId(path) : specifierOfFile(home, path) + suffix;
  const file = javaScriptFile(request);
  if (file) return ofFile(file);
  const nested = nestedPackage([home], request);
  if (!nested) return request.specifier;
  if (consumer === 'dev server') return loadedByNode(nested.path);
  // Vite best picks a package's files for a browser. But it goes by name alone for a server, and when it pre-bundles.
  const { specifier, importer } = request;
  const hasNamesake = nestedPackage([dirname(importer.id)], { specifier, importer: entry }) !== undefined;
  return consumer === 'browser' && !hasNamesake ? encode(FROM_ELSEWHERE, specifier, importer.id) : ofFile(nested);
}

/** The dev server cannot evaluate CommonJS, and hands a `data:` URL to Node. */
function loadedByNode(path: string): string {
  const url = quote(pathToFileURL(path).href);
  return `data:text/javascript;base64,${btoa(`import * as all from ${url}; export * from ${url}; export default all.default;`)}`;
}

export const javaScriptHooks: Pick<Plugin, 'resolveId' | 'load'> = {
  resolveId(id, importer, options) {
    if (id.startsWith(ODD_FILE)) return id;
    const [specifier, from] = decode(FROM_ELSEWHERE, id);
    if (from) return this.resolve(specifier, from, options);
    const [oddImporter] = decode(ODD_FILE, importer);
    if (!oddImporter) return undefined;
    if (!isRelative(id)) return this.resolve(id, oddImporter, options);
    const path = resolve(dirname(oddImporter), id);
    return isOdd(path) ? oddFileId(path) : this.resolve(path, undefined, options);
  },
  load(id) {
    const [path] = decode(ODD_FILE, id);
    if (!path) return undefined;
    // Vite resolves each watched path, and fails on this one.
    if (!path.includes('?')) this.addWatchFile(path);
    return readFileSync(path, 'utf8');
  },
};
