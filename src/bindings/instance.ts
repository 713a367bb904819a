// The part of the glue that programs and libraries share: the imports of the Wasm, and the tables for its errors.

import type { CompiledModule } from '../model/compiled-module.ts';
import { constructorNamed, type ObjectConstructor } from '../model/host-functions.ts';
import type { Span } from '../source/source.ts';
import { bracketed, propertyKey, quote } from './javascript.ts';
import type { Linker } from './linker.ts';

export interface InstanceOptions {
  /** Given an expression for the imports, gives one for the exports of the instance. */
  readonly instantiate: (imports: string) => string;
  /** An expression for the namespace of each of `module.javaScriptImports`. */
  readonly javaScriptModules: readonly string[];
  readonly describePlace: (span: Span) => string;
}

/** Whether the module needs an engine with JavaScript Promise Integration. */
export function canWait({ hostFunctions }: CompiledModule): boolean {
  return hostFunctions.includes('suspend');
}

/** Links the instance, and gives the name of the variable that holds its exports. */
export function linkInstance(linker: Linker, module: CompiledModule, options: InstanceOptions): string {
  const place = (span: Span): string => quote(options.describePlace(span));
  linker.define('sites', () => `[${module.sites.map(place).join()}]`);
  linker.define('javaScriptModules', () => bracketed('[', options.javaScriptModules, ']'));
  linker.define('methods', () => {
    const entries = [...module.methods].map(([id, { name, span }]) => {
      const position = span.source.origin === 'library' ? '' : `, position: ${place(span)}`;
      return `[${quote(id)}, { name: ${quote(name)}${position} }]`;
    });
    return `new Map(${bracketed('[', entries, ']')})`;
  });
  if (module.methods.size === 0) linker.define('blamedMethod', () => '() => undefined');
  if (!module.wasmExports.includes('error')) linker.define('raisedError', () => '() => undefined');
  if (!module.hostFunctions.includes('exit'))
    for (const name of ['noteExit', 'resumeExit']) linker.define(name, () => '() => {}');
  linker.define('wasm', () => {
    const exports = options.instantiate(importObject(linker, module));
    return canWait(module) ? `${linker.use('withWaiting')}(${exports})` : exports;
  });
  return linker.use('wasm');
}

function importObject(linker: Linker, module: CompiledModule): string {
  const functions = (names: readonly string[], exported: (name: string) => string): string[] =>
    names.map((name) => {
      const made = constructorNamed(name);
      if (made) return `${quote(name)}: ${objectConstructor(linker, made)}`;
      if (!canWait(module) || !name.startsWith('suspend')) return linker.property(name, exported(name));
      return `${name}: ${linker.use('suspending')}(${linker.use(exported(name))})`;
    });
  const builtins = functions(module.stringBuiltins, (name) => `string${name[0].toUpperCase()}${name.slice(1)}`);
  const host = functions(module.hostFunctions, (name) => `host.${name}`);
  // These lists are long and nobody reads them, so they have no white space.
  const namespaces = [
    builtins.length > 0 && `"wasm:js-string": {${builtins.join()}}`,
    host.length > 0 && `host: {${host.join()}}`,
    module.strings.length > 0 && `s: [${module.strings.map(quote).join()}]`,
  ];
  return bracketed(
    '{',
    namespaces.filter((namespace) => namespace !== false),
    '}',
  );
}

function objectConstructor(linker: Linker, { isPinned, fields }: ObjectConstructor): string {
  const parameters = fields.map((_, index) => `$${index}`);
  const properties = fields.map(
    ([key, type], index) => `${propertyKey(key)}: $${index}${type === 'boolean' ? ' !== 0' : ''}`,
  );
  const object = bracketed('{', properties, '}');
  const made = isPinned ? `new ${linker.use('Pinned')}(${object}, pinned)` : object;
  return `(${[...(isPinned ? ['pinned'] : []), ...parameters].join(', ')}) => Object.freeze(${made})`;
}
