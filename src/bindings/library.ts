// The glue of a library: NAME.mjs.

import type { CompiledModule, Crossing, ExportedMember, JavaScriptImport } from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
import { positionAt, type Source, type Span } from '../source/source.ts';
import { exportStatements, memberVariable } from './exports.ts';
import { linkInstance } from './instance.ts';
import { bracketed, indent, propertyKey, quote, variableFor } from './javascript.ts';
import { isRuntimeName, Linker } from './linker.ts';
import { folderOf, relativePath } from './paths.ts';
import { placesIn } from './source-map.ts';
import { additionTo, type GlueContext, type Target } from './target.ts';

export interface LibraryOptions {
  readonly entry: Source;
  /** The output files are this and an extension. */
  readonly name: string;
  readonly target: Target;
  /** What the glue imports for a `js:` module. By default the glue is taken to lie beside the entry file. */
  readonly locate?: (request: JavaScriptImport) => string;
}

/** How generated code calls the instance. */
interface Calls {
  readonly linker: Linker;
  /** An expression that calls a Wasm export. */
  call(name: string, args: readonly string[], result?: Crossing): string;
  /** Wraps statements that call Wasm. `entry` is what errors call them. */
  guard(statements: string, entry: string): string;
}

export function libraryGlue(module: CompiledModule, options: LibraryOptions): string {
  if (!module.library) throw new Error('the module was not compiled as a library');
  const context: GlueContext = { module, name: options.name, linker: new Linker(), imports: [] };
  const calls = linkLibrary(context, options);
  const { members, value } = module.library;
  const file = quote(options.name);
  const addition = additionTo(module, options.target);
  const body = [
    module.sourceMap ? tracing(context, module.sourceMap, folderOf(options.entry.id)) : '',
    ...(members
      ? recordDefinitions(calls, members, file)
      : [evaluation(calls, [['$$value', calls.call('value', [], value)]], file)]),
    addition ? `const $$addition = ${addition.define(context.linker)};` : '',
    exportStatements(members?.map(({ summary }) => summary.key) ?? [], addition?.name),
  ];
  const sections = [`// ${file}, compiled from Y.`, context.imports.join('\n'), context.linker.code(), ...body];
  return `${sections.filter((section) => section !== '').join('\n\n')}\n`;
}

/** Gives the specifier by which a module in `folder` reaches a `js:` import. */
export function locateFrom(folder: string, { specifier, importer }: JavaScriptImport): string {
  if (!/^\.\.?\//.test(specifier)) return specifier;
  const path = relativePath(folder, `${folderOf(importer.id)}/${specifier}`).replace(/[%?#]/g, encodeURIComponent);
  return path.startsWith('../') ? path : `./${path}`;
}

function linkLibrary(context: GlueContext, { entry, target, locate }: LibraryOptions): Calls {
  const { module, linker, imports } = context;
  const folder = folderOf(entry.id);
  for (const [name, replacement] of Object.entries(target.environment ?? {})) {
    linker.define(name, () => linker.use(replacement));
  }
  const wasm = linkInstance(linker, module, {
    instantiate: (importObject) => target.instantiate(context, importObject),
    javaScriptModules: module.javaScriptImports.map((request, index) => {
      imports.push(`import * as $$module${index} from ${quote(locate?.(request) ?? locateFrom(folder, request))};`);
      return `$$module${index}`;
    }),
    describePlace: (span) => placeFrom(folder, span),
  });
  const explain = linker.use(linker.uses('ExitSignal') ? 'exitOrExplainFailure' : 'explainFailure');
  return {
    linker,
    call: (name, args, result) => `${wasm}[${quote(name)}](${args.join(', ')})${result === 'boolean' ? ' !== 0' : ''}`,
    guard(statements, entry) {
      const guarded = `try {\n${indent(statements)}\n} catch ($$error) {\n  throw ${explain}($$error, ${quote(entry)});\n}`;
      if (!module.wasmExports.includes('enter')) return guarded;
      return `const $$contexts = ${wasm}.enter();\n${guarded} finally {\n  ${wasm}.leave($$contexts);\n}`;
    },
  };
}

/** Relative to the entry file, so that the glue is the same wherever it is built from. */
function pathFrom(folder: string, source: Source): string {
  return source.origin === 'local' ? relativePath(folder, source.id) : source.name;
}

function placeFrom(folder: string, { source, start }: Span): string {
  const { line, column } = positionAt(source, start);
  return `${pathFrom(folder, source)}:${line}:${column}`;
}

/** The statement that gives errors a trace of Y's methods. */
function tracing({ module, linker }: GlueContext, sourceMap: string, folder: string): string {
  const sources = [...module.methods.values()]
    .map(({ span }) => span.source)
    .filter(({ origin }) => origin !== 'library');
  const paths = new Map(sources.map((source) => [source.name, pathFrom(folder, source)]));
  const places = placesIn(sourceMap, (name) => paths.get(name)).map(
    ([offset, place]) => `[${offset}, ${quote(place)}]`,
  );
  linker.define('codePlaces', () => bracketed('[', places, ']'));
  const explain = linker.use('explainFailure');
  return `${explain} = ${linker.use('withTraces')}(${explain});`;
}

/** Evaluates the file, then gives each variable its value. */
function evaluation(calls: Calls, variables: readonly (readonly [string, string])[], file: string): string {
  const assignments = variables.map(([variable, value]) => `${variable} = ${value};`);
  const declaration = variables.length > 0 ? `let ${variables.map(([variable]) => variable).join(', ')};\n` : '';
  return declaration + calls.guard([`${calls.call('init', [])};`, ...assignments].join('\n'), `the module ${file}`);
}

function recordDefinitions(calls: Calls, members: readonly ExportedMember[], file: string): string[] {
  const keys = members.map(({ summary }) => summary.key);
  const variables = keys.map(memberVariable);
  const fields = members.flatMap(({ summary, result }, index) =>
    summary.parameters ? [] : [[variables[index], calls.call(`get:${summary.key}`, [], result)] as const],
  );
  const methods = members.flatMap((member, index) =>
    member.summary.parameters ? [methodWrapper(calls, member, variables[index])] : [],
  );
  const properties = keys.flatMap((key, index) => (key === CALL_KEY ? [] : `${propertyKey(key)}: ${variables[index]}`));
  let value = bracketed('{', properties, '}');
  if (keys.includes(CALL_KEY)) {
    const callable = `(...args) => ${variables[keys.indexOf(CALL_KEY)]}(...args)`;
    value = `Object.defineProperties(${callable}, Object.getOwnPropertyDescriptors(${value}))`;
  }
  return [evaluation(calls, fields, file), ...methods, `const $$value = Object.freeze(${value});`];
}

function methodWrapper(calls: Calls, member: ExportedMember, variable: string): string {
  const { key, parameters = [] } = member.summary;
  const label = key === CALL_KEY ? 'the function' : `\`${key}\``;
  const names = parameters.map(({ name }, index) => variableFor(name, index, isRuntimeName));
  const required = parameters.filter(({ optional }) => !optional).length;

  const check = (index: number): string[] => {
    const crossing = member.parameters[index];
    const about = `${quote(parameters[index].name)}, ${quote(label)}`;
    if (crossing !== 'any') return [`${calls.linker.use('expectKind')}(${names[index]}, "${crossing}", ${about});`];
    return index < required ? [`${calls.linker.use('expectGiven')}(arguments.length > ${index}, ${about});`] : [];
  };
  const callWith = (count: number): string =>
    `return ${calls.call(`call:${key}:${count}`, names.slice(0, count), member.result)};`;

  // As in JavaScript, `undefined` at the end of the arguments asks for the default.
  const statements: string[] = [];
  for (let count = required; count < names.length; count++) {
    const omitted = names.slice(count).map((name) => `${name} === undefined`);
    statements.push(`if (${omitted.join(' && ')}) ${callWith(count)}`, ...check(count));
  }
  statements.push(callWith(names.length));
  const checks = names.slice(0, required).flatMap((_, index) => check(index));
  const body = [...checks, calls.guard(statements.join('\n'), label)].join('\n');
  return `function ${variable}(${names.join(', ')}) {\n${indent(body)}\n}`;
}
