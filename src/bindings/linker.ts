// Collects the declarations of runtime/ that one piece of glue uses, and nothing else.

import { runtimeDeclarations, runtimeExports } from '../generated/runtime.ts';

/** Gives a JavaScript expression. It is called only if the name is needed, and may itself use the linker. */
export type Definition = () => string;

const MENTIONED: ReadonlySet<string> = new Set(
  Object.values(runtimeDeclarations).flatMap(({ dependencies }) => dependencies),
);

export class Linker {
  readonly #definitions = new Map<string, Definition>();
  readonly #defined = new Map<string, string>();
  readonly #used = new Set<string>();

  /** Replaces an export of runtime/. Definitions follow the runtime, so only its functions may refer to them. */
  define(exported: string, definition: Definition): void {
    this.#definitions.set(declarationOf(exported), definition);
  }

  /** Includes an export of runtime/, or `host.NAME`, and gives its name in the glue. */
  use(exported: string): string {
    const name = declarationOf(exported);
    this.#include(name);
    return name;
  }

  /** A property of an object literal. A function that no other mentions is written there, which saves its name. */
  property(key: string, exported: string): string {
    const name = declarationOf(exported);
    const { code, dependencies } = runtimeDeclarations[name];
    const start = `function ${name}`;
    const rest = code.slice(start.length);
    const isNamed = rest.includes(name) || MENTIONED.has(name) || this.#definitions.has(name);
    // A line end is inside a template, which the caller's indentation would change.
    if (!code.startsWith(start) || isNamed || code.includes('\n'))
      return this.use(exported) === key ? key : `${key}:${name}`;
    for (const dependency of dependencies) this.#include(dependency);
    return key + rest;
  }

  uses(exported: string): boolean {
    return this.#used.has(declarationOf(exported));
  }

  /** Call this last. A definition comes after those that it used. */
  code(): string {
    const declared = Object.keys(runtimeDeclarations).filter(
      (name) => this.#used.has(name) && !this.#defined.has(name),
    );
    return [
      ...declared.map((name) => runtimeDeclarations[name].code),
      ...[...this.#defined].map(([name, value]) => `const ${name} = ${value};`),
    ].join('\n');
  }

  #include(name: string): void {
    if (this.#used.has(name)) return;
    this.#used.add(name);
    const definition = this.#definitions.get(name);
    if (definition) this.#defined.set(name, definition());
    else for (const dependency of runtimeDeclarations[name].dependencies) this.#include(dependency);
  }
}

export function isRuntimeName(name: string): boolean {
  return name in runtimeDeclarations;
}

function declarationOf(exported: string): string {
  const name = runtimeExports[exported];
  if (name === undefined) throw new Error(`runtime/ does not export ${exported}`);
  return name;
}
