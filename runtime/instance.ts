// The facts about one compiled module. Glue defines each of them in place of the empty value here.

/** The exports of the Wasm instance. */
export const wasm: WebAssembly.Exports = {};

/** `file:line:column` for each place where a run-time error can be raised. */
export const sites: readonly string[] = [];

export interface Method {
  readonly name: string;
  /** Absent for a method of the library. */
  readonly position?: string;
}

/** By the name that a stack trace shows. */
export const methods: ReadonlyMap<string, Method> = new Map();

/** The namespace of each `js:` import. */
export const javaScriptModules: readonly object[] = [];

/** In a debug build, the offsets at which the Wasm's code moves on to another `file:line:column`, or to none. */
export const codePlaces: readonly (readonly [offset: number, place: string])[] = [];
