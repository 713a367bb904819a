// How `os.exit` unwinds the program.

/** Thrown through the Wasm frames, where `try` does not catch it, to whoever started the program. */
export class ExitSignal {
  readonly code: number;

  constructor(code: number) {
    this.code = code;
  }
}

/** Once there is one, no task goes on. */
export const latestExit: { signal?: ExitSignal } = {};
