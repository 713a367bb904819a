// The types of the public interface. This file imports nothing, so that it can be published as it is.

/** A file's text, or its bytes in an encoding that Y accepts. */
export type Content = string | Uint8Array;

/** Gets a path, joined to the folder of the entry's name, or a whole URL. Gives `undefined` if there is no such file. */
export type Read = (path: string) => Content | undefined | Promise<Content | undefined>;

export interface CheckOptions {
  /** The path of the entry file. The default is `main.y`. */
  readonly name?: string;
  /** Reads what the program imports. */
  readonly read?: Read;
}

export interface CompileOptions extends CheckOptions {
  /** The default is `node`. */
  readonly target?: 'node' | 'browser' | 'worker';
  /** Put the Wasm inside the JavaScript, for bundlers. Not for a worker. */
  readonly inline?: boolean;
  /** Keep only these fields and methods. */
  readonly exports?: readonly string[];
  /** The default is `true`. */
  readonly optimize?: boolean;
  /** Add method names and a source map. */
  readonly debug?: boolean;
  /** Add `NAME.ir` or `NAME.wat` to the files. */
  readonly emit?: readonly ('ir' | 'wat')[];
}

/** Lines and columns count from 1, columns in UTF-16 code units. The end is the first place past the marked text. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The suggested mend. */
  readonly hint: string | null;
  readonly notes: readonly string[];
  /** All of it as the `y` command prints it, with the source line. */
  readonly rendered: string;
}

export interface CheckResult {
  /** Whether there is no error. There may be warnings. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface CompileResult extends CheckResult {
  /** What `y build` would write, by file name. Empty unless `ok`. */
  readonly files: ReadonlyMap<string, Content>;
}
