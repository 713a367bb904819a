// All that host functions see of the outside, as Node, Bun and Deno provide it.
//
// Glue can replace any of these by name: `y run` buffers the output, tests capture it, and other targets have their
// own. A function that cannot do its work throws an `Error` whose message says why.

export function targetName(): 'node' | 'browser' | 'worker' {
  return 'node';
}

export function programArguments(): readonly string[] {
  return process.argv.slice(2);
}

export function environmentVariable(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}

export function writeOutput(text: string): void {
  process.stdout.write(text);
}

export function writeError(text: string): void {
  process.stderr.write(text);
}

/** Waits for the next bytes of standard input. Gives none at its end. */
export function readInputChunk(): Uint8Array {
  const chunk = new Uint8Array(65536);
  for (;;) {
    try {
      return chunk.subarray(0, process.getBuiltinModule('node:fs').readSync(0, chunk));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return chunk.subarray(0, 0);
      if (code !== 'EAGAIN') throw error;
      // Another process has made the input non-blocking.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

export function readFileBytes(path: string): Uint8Array {
  return process.getBuiltinModule('node:fs').readFileSync(path);
}

export function writeFileContent(path: string, content: string | Uint8Array): void {
  process.getBuiltinModule('node:fs').writeFileSync(path, content);
}

/** A task is about to start. A deep one should get a stack like the thread's own. */
export function reserveStack(_isDeep: boolean): void {}
