// What the engine has beyond WebAssembly GC.

/** Whether it has JavaScript Promise Integration. */
export function engineCanWait(): boolean {
  return 'Suspending' in WebAssembly;
}
