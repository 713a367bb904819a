// What the compiler hands to the bindings: the Wasm, and all that is needed to load and call it.
//
// The module imports:
//   "wasm:js-string"  the standard string built-ins named in `stringBuiltins`
//   "s"               its string constants, by index, so `strings` itself serves as the namespace
//   "host"            the functions of runtime/host/ named in `hostFunctions`
// If it can fail it exports the tag `error`, whose payload is (message, index into `sites`).
// If it uses contexts it exports `enter(): state` and `leave(state)`, which hide and restore the provided values.

import type { Source, Span } from '../source/source.ts';

/** `native.callback("NAME", fn)` in the library adds the export `callback:NAME(held, argument)`. */
export const CALLBACK_PREFIX = 'callback:';

/** How a value crosses: as f64, as i32, as a string, or as any JavaScript value that std/internal/js.y converts. */
export type Crossing = 'number' | 'boolean' | 'string' | 'any';

/** An inferred type, as far as JavaScript can see it. A recursive type is a cyclic object. */
export type TypeSummary =
  | { readonly kind: 'number' | 'string' | 'boolean' | 'null' | 'view' | 'unknown' }
  | { readonly kind: 'list'; item: TypeSummary }
  | { readonly kind: 'dict'; key: TypeSummary; value: TypeSummary }
  | { readonly kind: 'record'; readonly name: string; readonly members: MemberSummary[] }
  /** With no options, no value ever comes. */
  | { readonly kind: 'union'; readonly options: TypeSummary[] };

export interface ParameterSummary {
  readonly name: string;
  readonly optional: boolean;
  readonly type: TypeSummary;
}

export interface MemberSummary {
  /** `CALL_KEY` for the nameless method. */
  readonly key: string;
  readonly doc: string | undefined;
  /** Absent for a data field. */
  readonly parameters: readonly ParameterSummary[] | undefined;
  /** The field's type or the method's result. */
  readonly type: TypeSummary;
}

/**
 * A data field is read by the Wasm export `get:KEY()`.
 * A method has the Wasm export `call:KEY:N(…)` for each number N of arguments that it accepts.
 */
export interface ExportedMember {
  readonly summary: MemberSummary;
  readonly span: Span;
  /** One for each parameter. The glue checks the arguments against them. */
  readonly parameters: readonly Crossing[];
  readonly result: Crossing;
}

/** A library method exported as `name(…)`. It gets the file's value, then `arity` JavaScript values, and gives one. */
export interface LibraryEntry {
  readonly name: string;
  /** A file of std/, such as `widget.y`. */
  readonly file: string;
  readonly method: string;
  readonly arity: number;
  /** It is left out unless the file's value can have a member of this name. */
  readonly needs?: string;
  /** The member that it stands in for, which is then not exported. */
  readonly replaces?: string;
  /** With it, nothing of the file's value is exported. */
  readonly isSole?: boolean;
}

/**
 * A program exports `main()`. A library exports `init()`, which evaluates the file, and what `members` lists.
 * If its value is not a record of a known shape it exports `value()` in their place.
 * Either exports `apply(function, arguments)` if Y functions can reach JavaScript.
 */
export type Goal =
  | { readonly kind: 'program'; readonly render: 'text' | 'html' }
  | { readonly kind: 'library'; readonly only?: readonly string[]; readonly entries?: readonly LibraryEntry[] };

export interface LibraryInterface {
  readonly type: TypeSummary;
  /** Absent if the module exports `value()`. */
  readonly members: readonly ExportedMember[] | undefined;
  readonly value: Crossing;
}

export interface JavaScriptImport {
  /** What follows `js:`. */
  readonly specifier: string;
  readonly importer: Source;
}

export interface CompiledModule {
  readonly wasm: Uint8Array;
  /** Only with the `debug` option. */
  readonly sourceMap: string | undefined;
  readonly strings: readonly string[];
  readonly stringBuiltins: readonly string[];
  readonly hostFunctions: readonly string[];
  readonly wasmExports: readonly string[];
  /** The places where a run-time error can be reported. */
  readonly sites: readonly Span[];
  /** With the `names` or `debug` option: the Y method behind each name that a stack trace can show. */
  readonly methods: ReadonlyMap<string, { readonly name: string; readonly span: Span }>;
  /** `js.importModule(i)` in std/internal/js.y asks for entry `i`. */
  readonly javaScriptImports: readonly JavaScriptImport[];
  /** Only for a library. */
  readonly library: LibraryInterface | undefined;
  /** Only when the `emit` option asks for them. */
  readonly ir: string | undefined;
  readonly wat: string | undefined;
}

/** What Binaryen is asked to do. It is plain data, so that it can go to another thread. */
export interface OptimiserRequest {
  readonly wasm: Uint8Array;
  /** The passes for each function, by its name. */
  readonly passes: ReadonlyMap<string, readonly string[]>;
  readonly keepsNames: boolean;
  readonly printsText: boolean;
}

export interface Optimised {
  readonly wasm: Uint8Array;
  readonly wat: string | undefined;
  /** What is still imported. */
  readonly imports: readonly { readonly from: string; readonly field: string }[];
}

export interface CompileOptions {
  readonly goal: Goal;
  /** Default true. */
  readonly optimize?: boolean;
  /** Leave out Binaryen, which takes most of a build's time. The module is larger, and about as fast. */
  readonly quick?: boolean;
  /** Runs Binaryen somewhere other than on this thread. */
  readonly optimiser?: (request: OptimiserRequest) => Promise<Optimised>;
  /** Default true. */
  readonly flatLists?: boolean;
  /** Keep function names, so that running out of stack can name the method. */
  readonly names?: boolean;
  /** Names and a source map, which the module refers to by this URL. */
  readonly debug?: { readonly sourceMapUrl: string };
  readonly emit?: readonly ('ir' | 'wat')[];
  /** Run the IR verifier after every pass. */
  readonly verify?: boolean;
  /** For tests: compile most of the program's records as if JavaScript had handed them back. */
  readonly poolsRecords?: boolean;
  /** Called as each phase starts. */
  readonly onPhase?: (name: string) => void;
  /** Called after each pass with the number of rewrites that it made. */
  readonly onPass?: (name: string, rewrites: number) => void;
}
