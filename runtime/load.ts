// Compiles and instantiates a module, with the engine's own string built-ins where it has them.

type ModuleWithOptions = new (bytes: Uint8Array, options: { builtins: string[] }) => WebAssembly.Module;
type Instantiator = (
  source: unknown,
  imports: WebAssembly.Imports,
  options: { builtins: string[] },
) => Promise<WebAssembly.WebAssemblyInstantiatedSource>;

/** Tries a module of one empty struct type. No content security policy forbids validating. */
function hasGc(): boolean {
  return WebAssembly.validate(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 3, 1, 95, 0));
}

export function instantiate(bytes: Uint8Array, imports: WebAssembly.Imports): WebAssembly.Exports {
  if (!hasGc()) throw new Error('This module needs WebAssembly GC, as in Node 22 or later');
  return new WebAssembly.Instance(
    new (WebAssembly.Module as ModuleWithOptions)(bytes, { builtins: ['js-string'] }),
    imports,
  ).exports;
}

/** A browser's own message asks for `'unsafe-eval'`, which allows far more than is needed. */
function blamePolicy(cause: unknown): never {
  if (!/security policy|CSP/i.test(String(cause))) throw cause;
  throw new Error("The content security policy must allow 'wasm-unsafe-eval' in script-src.", { cause });
}

export function instantiateBase64(text: string, imports: WebAssembly.Imports): WebAssembly.Exports {
  try {
    return instantiate(
      Uint8Array.from(atob(text), (character) => character.charCodeAt(0)),
      imports,
    );
  } catch (cause) {
    blamePolicy(cause);
  }
}

export async function fetchInstance(url: URL, imports: WebAssembly.Imports): Promise<WebAssembly.Exports> {
  if (!hasGc()) throw new Error('This page needs a newer browser: one with WebAssembly GC.');
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Cannot load ${url}: status ${response.status}`);
  const isTyped = response.headers.get('content-type') === 'application/wasm';
  const start = (isTyped ? WebAssembly.instantiateStreaming : WebAssembly.instantiate) as Instantiator;
  const source = isTyped ? response : await response.arrayBuffer();
  return (await start(source, imports, { builtins: ['js-string'] }).catch(blamePolicy)).instance.exports;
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
