// A whole program in the core language, and what its files share: modules and context variables.

import { forbiddenImport } from '../diagnostics/type-errors.ts';
import type { JavaScriptImport } from '../model/compiled-module.ts';
import type { ResolvedFile } from '../resolve/file.ts';
import { type LibrarySurvey, libraryFile, librarySurvey } from '../resolve/library.ts';
import {
  filesImportedInMethods,
  filesOutlivingFailure,
  type ModuleGraph,
  type ModuleTarget,
} from '../resolve/modules.ts';
import type { Survey } from '../resolve/survey.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';
import { block, callFunction, callLibrary, intrinsic, invoke, lazily, newFunction, number, text } from './build.ts';
import { translateFile } from './translate.ts';
import type { Core, Global, Literal, Method } from './tree.ts';

/** Code from a URL has these only through `withModule`. */
const GUARDED_MODULES = ['os', 'net', 'browser'];
const MODULE_CACHE = 'internal/module-cache.y';

export class CoreProgram {
  readonly graph: ModuleGraph;
  readonly survey: Survey;
  readonly librarySurvey: LibrarySurvey = librarySurvey;
  readonly javaScriptImports: JavaScriptImport[] = [];
  /** Evaluates the entry file. */
  readonly entry: Method;

  private readonly libraries = new Map<string, Literal>();
  private readonly globals = new Map<string, Global>();
  private readonly trackingNames = new Map<Global, number>();
  private readonly loaders = new Map<string, Method>();
  private readonly imports = new Map<string, Core>();
  private readonly replacedModules = new Set<string>();
  /** The files that may have a different value under each `withContext` or `withModule`. */
  private readonly variableFiles: ReadonlySet<string>;
  /** The files that cannot keep their fields in globals, since two evaluations may be alive at once. */
  private readonly repeatedFiles: ReadonlySet<string>;
  /** The files that one task may import while another waits in the middle of evaluating them. */
  private readonly sharedFiles: ReadonlySet<string>;

  constructor(graph: ModuleGraph, survey: Survey) {
    this.graph = graph;
    this.survey = survey;
    for (const file of graph.files.values()) {
      for (const { call, replaces } of file.names.modules) {
        if (replaces) this.replacedModules.add(required(graph.targets.get(call), 'module').id);
      }
    }
    const provides = this.replacedModules.size > 0 || survey.contextsProvided.length > 0;
    this.variableFiles = provides ? filesImportedInMethods(graph) : new Set();
    this.repeatedFiles = new Set([...this.variableFiles, ...filesOutlivingFailure(graph)]);
    this.sharedFiles = mentionsWaiting(graph) ? filesImportedInMethods(graph) : new Set();
    this.entry = this.loader(graph.entry);
  }

  /** Whether a file may be evaluated for each `withContext` or `withModule`, and so keeps a table of its values. */
  get hasVariableFiles(): boolean {
    return this.variableFiles.size > 0;
  }

  /** Only a field that is compared with a literal keeps the text of its strings in its type. */
  isTagKey(key: string): boolean {
    return this.survey.tagKeys.has(key) || this.librarySurvey.tagKeys.has(key);
  }

  library(file: string): Literal {
    return remember(this.libraries, file, () => {
      const { body } = translateFile(this, libraryFile(file), false);
      if (body.kind !== 'record') throw new Error(`std/${file} is not a record`);
      body.literal.isModule = true;
      return body.literal;
    });
  }

  /** The library's context variables are apart from the user's. */
  contextVariable(name: string, span: Span): Global {
    return this.global(span.source.origin === 'library' ? 'library context' : 'context', name, 'dynamic');
  }

  moduleVariable(target: ModuleTarget): Global {
    return this.global('module', target.id, 'dynamic');
  }

  /** Calls `fn` with every variable holding its value. */
  provide(values: readonly (readonly [Global, Core])[], fn: Core, span: Span): Core {
    const plain = invoke(fn, CALL_KEY, [], span);
    const names: Core = { kind: 'list', span, items: values.map(([global]) => this.trackingName(global, span)) };
    const call = this.track(plain, () => callLibrary(MODULE_CACHE, 'provide', [names, this.counter(span), fn], span));
    return values.reduceRight((body, [global, value]): Core => ({ kind: 'provide', span, global, value, body }), call);
  }

  readProvided(global: Global, otherwise: Core, isContext: boolean, span: Span): Core {
    const plain: Core = { kind: 'provided', span, global, otherwise, isContext };
    return this.track(plain, () => {
      const note = callLibrary(MODULE_CACHE, 'noteRead', [this.trackingName(global, span)], span);
      return block([{ variable: undefined, value: note }], plain);
    });
  }

  importModule(target: ModuleTarget, span: Span): Core {
    const original = this.originalModule(target, span);
    if (!this.replacedModules.has(target.id)) return original;
    return this.readProvided(this.moduleVariable(target), original, false, span);
  }

  private originalModule(target: ModuleTarget, span: Span): Core {
    if (target.kind === 'file') return this.importFile(target.id, span);
    if (target.kind === 'text') return text(target.source.verbatim ?? target.source.text, span);
    const specifier = target.kind === 'javascript' ? `js:${target.specifier}` : target.id;
    if (span.source.origin === 'remote' && (target.kind === 'javascript' || GUARDED_MODULES.includes(target.id))) {
      return intrinsic('error', [text(forbiddenImport(specifier), span)], span);
    }
    if (target.kind === 'library') return { kind: 'library', span, file: `${target.id}.y` };
    if (target.specifier === 'globalThis') return callLibrary('internal/js.y', 'globalObject', [], span);
    // Two folders can each have their own package of one name.
    const place = /^(\.|node:)/.test(target.specifier) ? '' : span.source.id.replace(/[^/\\]*$/, '');
    return remember(this.imports, place + target.id, () => {
      const value = this.javaScriptImports.push({ specifier: target.specifier, importer: span.source }) - 1;
      const load = callLibrary('internal/js.y', 'importModule', [number(value, span)], span);
      return lazily(this.global('file', place + target.id, 'lazy'), load);
    });
  }

  private importFile(id: string, span: Span): Core {
    const method = this.loader(required(this.graph.files.get(id), id));
    const evaluate = callFunction(method, [], span);
    const isShared = this.sharedFiles.has(id);
    const running = (): Core => this.cell(`evaluations of ${id}`, { kind: 'list', span, items: [] });
    const nothing: Core = { kind: 'constant', span, value: null };
    if (this.variableFiles.has(id)) {
      const given = [
        this.cell(`values of ${id}`, nothing),
        this.counter(span),
        { kind: 'function', span, method } as const,
      ];
      const load = isShared
        ? callLibrary(MODULE_CACHE, 'loadShared', [...given, running()], span)
        : callLibrary(MODULE_CACHE, 'load', given, span);
      return { kind: 'tracked', span, plain: evaluate, tracked: load };
    }
    const global = this.global('file', id, 'lazy');
    const value = lazily(global, evaluate);
    if (!isShared) return value;
    const keep: Core = { kind: 'function', span, method: newFunction(method.name, [], value) };
    const share = callLibrary('internal/shared-import.y', 'evaluateOnce', [running(), keep], span);
    const otherwise = block([{ variable: undefined, value: share }], value);
    return {
      kind: 'tracked',
      span,
      plain: value,
      tracked: { kind: 'provided', span, global, isContext: false, otherwise },
    };
  }

  private loader(file: ResolvedFile): Method {
    return remember(this.loaders, file.source.id, () =>
      translateFile(this, file, !this.repeatedFiles.has(file.source.id)),
    );
  }

  private track(plain: Core, tracked: () => Core): Core {
    const { span } = plain;
    if (this.variableFiles.size === 0 || span.source.origin === 'library') return plain;
    return { kind: 'tracked', span, plain, tracked: tracked() };
  }

  /** Numbered, since a module's own id would put a path of the build machine into the output. */
  private trackingName(global: Global, span: Span): Core {
    return number(
      remember(this.trackingNames, global, () => this.trackingNames.size),
      span,
    );
  }

  private counter(span: Span): Core {
    return this.cell('providers', number(0, span));
  }

  private cell(name: string, initial: Core): Core {
    return remember(this.imports, `cell ${name}`, () => {
      const { span } = initial;
      const method = newFunction('cell', [], intrinsic('newCell', [initial], span));
      return lazily(this.global('cell', name, 'lazy'), callFunction(method, [], span));
    });
  }

  private global(namespace: string, name: string, role: Global['role']): Global {
    const shown = namespace.endsWith('context') ? name : namespace;
    return remember(this.globals, `${namespace} ${name}`, () => ({ name: shown, role }));
  }
}

function mentionsWaiting({ files, targets }: ModuleGraph): boolean {
  const hasAwait = ({ names }: ResolvedFile): boolean => {
    for (const [{ text }, { kind }] of names.bindings) if (kind === 'built-in' && text === 'await') return true;
    return false;
  };
  const waits = ({ kind, id }: ModuleTarget): boolean => kind === 'library' && (id === 'task' || id === 'net');
  return [...targets.values()].some(waits) || [...files.values()].some(hasAwait);
}
