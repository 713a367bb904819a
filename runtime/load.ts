// Compiles and instantiates a module, with the engine's own string built-ins where it has them.

type ModuleWithOptions = new (bytes: Uint8Array, options: { builtins: string[] }) => WebAssembly.Module;
type Instantiator = (
  source: unknown,
  imports: WebAssembly.Imports,
  options: { builtins: string[] },
) => Promise<WebAssembly.WebAssemblyInstantiatedSource>;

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

export async function fetchInstance(url: URL, imports: WebAssembly.Imports): Promise<WebAssembly.Exports> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Cannot load ${url}: status ${response.status}`);
  const isTyped = response.headers.get('content-type') === 'application/wasm';
  const start = (isTyped ? WebAssembly.instantiateStreaming : WebAssembly.instantiate) as Instantiator;
  try {
    const source = isTyped ? response : await response.arrayBuffer();
    return (await start(source, imports, { builtins: ['js-string'] })).instance.exports;
  } catch (cause) {
    if (!(cause instanceof WebAssembly.CompileError)) throw cause;
    throw new Error('This page needs a newer browser: one with WebAssembly GC.', { cause });
  }
}

/** workerd runs only Wasm that is imported. Deno would link an import itself and Bun gives its path, so they read it. */
export async function importInstance(
  load: () => Promise<{ default: WebAssembly.Module }>,
  locate: () => URL,
  imports: WebAssembly.Imports,
): Promise<WebAssembly.Exports> {
  if (globalThis.navigator?.userAgent === 'Cloudflare-Workers')
    return new WebAssembly.Instance((await load()).default, imports).exports;
  return instantiate(process.getBuiltinModule('node:fs').readFileSync(locate()), imports);
}
