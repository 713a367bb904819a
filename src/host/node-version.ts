// Which versions of Node can run what the compiler emits.

/** Node has Wasm GC from 22.0, and from 22.3 all else that the glue uses. */
export function canRunWasm(version: string): boolean {
  const [major, minor] = version.replace(/^v/, '').split('.').map(Number);
  return major > 22 || (major === 22 && minor >= 3);
}
