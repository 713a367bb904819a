// Loads every file that a program imports.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { importCycle, textNeedsPath, unknownModule } from '../diagnostics/scope-errors.ts';
import type { Call } from '../source/ast.ts';
import { keptSources, type Source } from '../source/source.ts';
import { reaching } from '../support/graphs.ts';
import { isJson, isJsonName } from '../syntax/json.ts';
import { type ResolvedFile, resolveFile, resolveFileOnce } from './file.ts';
import { LIBRARY_MODULES } from './module-names.ts';
import type { ModuleMention } from './names.ts';
import type { SourceReader } from './reader.ts';

/** `id` is the same for every spelling of one module. */
export type ModuleTarget =
  | { readonly kind: 'library'; readonly id: string }
  | { readonly kind: 'javascript'; readonly id: string; readonly specifier: string }
  | { readonly kind: 'text'; readonly id: string; readonly source: Source }
  | { readonly kind: 'file'; readonly id: string };

export interface ModuleGraph {
  readonly entry: ResolvedFile;
  readonly files: ReadonlyMap<string, ResolvedFile>;
  /** For each `import` and `withModule`. */
  readonly targets: ReadonlyMap<Call, ModuleTarget>;
}

const PATH_OR_URL = /^(\.\.?[/\\]|\/|[a-z][a-z0-9+.-]*:)/i;

export async function loadModules(
  entry: Source,
  read: SourceReader,
  diagnostics: Diagnostic[],
  resolve?: typeof resolveFile,
): Promise<ModuleGraph | undefined> {
  const files = new Map<string, ResolvedFile>();
  const targets = new Map<Call, ModuleTarget>();
  const visited = new Set<string>();

  async function load(source: Source, specifier: string, importers: readonly Source[]): Promise<void> {
    visited.add(source.id);
    const chosen = resolve ?? (keptSources.has(source) ? resolveFileOnce : resolveFile);
    const file = chosen(source, diagnostics, isJsonName(specifier) || isJson(source));
    if (!file) return;
    files.set(source.id, file);
    for (const mention of file.names.modules) {
      const target = await find(mention, source, [...importers, source]);
      if (target) targets.set(mention.call, target);
    }
  }

  async function find(
    mention: ModuleMention,
    importer: Source,
    chain: readonly Source[],
  ): Promise<ModuleTarget | undefined> {
    const { specifier, span } = mention;
    if (LIBRARY_MODULES.includes(specifier)) return { kind: 'library', id: specifier };
    if (specifier.startsWith('js:')) {
      const path = specifier.slice('js:'.length);
      return { kind: 'javascript', id: `js:${javaScriptId(path, importer)}`, specifier: path };
    }
    const path = specifier.replace(/^text:/, '');
    const isText = path !== specifier;
    if (!PATH_OR_URL.test(path)) {
      diagnostics.push(isText ? textNeedsPath(path, span) : unknownModule(specifier, span, LIBRARY_MODULES));
      return undefined;
    }
    const result = await read(path, importer);
    if ('problem' in result) {
      diagnostics.push({ severity: 'error', span, ...result.problem });
      return undefined;
    }
    const { source } = result;
    if (isText) return { kind: 'text', id: `text:${source.id}`, source };
    const start = chain.findIndex((each) => each.id === source.id);
    if (!mention.replaces && start >= 0) diagnostics.push(importCycle([...chain.slice(start), source], span));
    else if (!mention.replaces && !visited.has(source.id)) await load(source, specifier, chain);
    return { kind: 'file', id: source.id };
  }

  await load(entry, entry.name, []);
  const first = files.get(entry.id);
  return first && { entry: first, files, targets };
}

function javaScriptId(path: string, importer: Source): string {
  if (!path.startsWith('.')) return path;
  const parts = importer.id.split(/[/\\]/).slice(0, -1);
  for (const part of path.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The files that can be first evaluated while a `withContext` or `withModule` is running. */
export function filesImportedInMethods(graph: ModuleGraph): Set<string> {
  const found = new Set<string>();
  const addImports = (file: ResolvedFile | undefined, all: boolean): void => {
    for (const { call, inMethod, replaces } of file?.names.modules ?? []) {
      const target = graph.targets.get(call);
      if (target?.kind === 'file' && !replaces && (all || inMethod)) found.add(target.id);
    }
  };
  for (const file of graph.files.values()) addImports(file, false);
  for (const id of found) addImports(graph.files.get(id), true);
  return found;
}

/**
 * The files whose evaluation can fail and be tried again, while JavaScript or another task still holds a function that
 * the first attempt made. Nothing else outlives a failure.
 */
export function filesOutlivingFailure(graph: ModuleGraph): Set<string> {
  const targetsOf = (id: string): ModuleTarget[] =>
    (graph.files.get(id)?.names.modules ?? []).flatMap(({ call }) => graph.targets.get(call) ?? []);
  const handsOut = (id: string): boolean =>
    targetsOf(id).some((target) => target.kind === 'javascript' || target.id === 'task') ||
    [...(graph.files.get(id)?.names.bindings ?? [])].some(
      ([{ text }, { kind }]) => text === 'async' && kind === 'built-in',
    );
  const retried = [...filesImportedInMethods(graph)];
  const imports = retried.map((id) => [id, targetsOf(id).map((target) => target.id)] as const);
  return reaching(retried.filter(handsOut), imports);
}
