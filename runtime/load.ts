// Compiles and instantiates a module, with the engine's own string built-ins where it has them.

type ModuleWithOptions = new (bytes: Uint8Array, options: { builtins: string[] }) => WebAssembly.Module;

export function instantiate(bytes: Uint8Array, imports: WebAssembly.Imports): WebAssembly.Exports {
  try {
    const module = new (WebAssembly.Module as ModuleWithOptions)(bytes, { builtins: ['js-string'] });
    return new WebAssembly.Instance(module, imports).exports;
  } catch (cause) {
    if (!(cause instanceof WebAssembly.CompileError)) throw cause;
    throw new Error('This module needs an engine with WebAssembly GC, such as Node 22 or later', { cause });
  }
}

export function bytesFromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
