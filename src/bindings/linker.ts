// Collects the declarations of runtime/ that one piece of glue uses, and nothing else.

import { runtimeDeclarations, runtimeExports } from '../generated/runtime.ts';

/** Gives a JavaScript expression. It is called only if the name is needed, and may itself use the linker. */
export type Definition = () => string;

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
