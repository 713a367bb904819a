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
  | { readonly kind: 'number' | 'string' | 'boolean' | 'null' | 'view' | 'bytes' | 'object' | 'unknown' }
  /** What the caller once put into a record with methods, whose type is shared by all callers. */
  | { readonly kind: 'any' }
  | { readonly kind: 'literal'; readonly text: string | boolean }
  | { readonly kind: 'parameter'; readonly name: string }
  /** One that `isDemand` is what a parameter must be at least: a typed array will do, and so will more fields. */
  | { readonly kind: 'list'; item: TypeSummary; readonly isDemand?: boolean }
  | { readonly kind: 'record'; readonly name: string; readonly members: MemberSummary[]; readonly isDemand?: boolean }
  | { readonly kind: 'dict'; key: TypeSummary; value: TypeSummary }
  | { readonly kind: 'promise'; value: TypeSummary }
  /** A record of the type parameter's type, whose members may hold these types too. */
  | { readonly kind: 'updated'; readonly base: TypeSummary; readonly members: MemberSummary[] }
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
  readonly doc?: string;
  readonly optional?: boolean;
  readonly typeParameters?: readonly { readonly name: string; readonly bound: TypeSummary }[];
  /** Signatures that take less and say more of the result. */
  readonly overloads?: readonly MemberSummary[];
  /** Absent for a data field. */
  readonly parameters?: readonly ParameterSummary[];
  /** The field's type or the method's result. */
  readonly type: TypeSummary;
}

export type ScalarKind = Exclude<Crossing, 'any'>;

/** The values for which a parameter has typed code. A `scalar` is a number, a string, a boolean or `null`. */
export type Form = { readonly nullable?: boolean } & (
  | { readonly kind: ScalarKind | 'scalar' | 'callback' }
  | { readonly kind: 'list'; readonly item: Form }
  | { readonly kind: 'record'; readonly fields: readonly FieldForm[]; readonly keepsSource: boolean }
);

export interface FieldForm {
  readonly key: string;
  readonly form: Form;
  readonly optional: boolean;
}

/** The kind of a form that is one Wasm parameter. */
export function scalarKindOf({ kind, nullable }: Form): ScalarKind | undefined {
  return !nullable && (kind === 'number' || kind === 'string' || kind === 'boolean') ? kind : undefined;
}

const MOST_SPREAD_FIELDS = 16;

/** The fields of a form that crosses as one Wasm parameter for each. All other forms cross on the tape. */
export function spreadFieldsOf(form: Form): readonly FieldForm[] | undefined {
  if (form.kind !== 'record' || form.nullable || form.keepsSource) return undefined;
  const { fields } = form;
  const isFlat = fields.every((field) => !field.optional && scalarKindOf(field.form));
  return isFlat && fields.length > 0 && fields.length <= MOST_SPREAD_FIELDS ? fields : undefined;
}

/** The start of the names of `init`, `enter` and `leave` in the closed part of a module, if that is apart. */
export const CLOSED_PREFIX = 'closed:';

/** An export of the Wasm. */
export interface WasmEntry {
  readonly name: string;
  readonly result: Crossing;
  /** Of the `enter` and `leave` that go with it. */
  readonly prefix: string;
}

export interface ExportedParameter {
  /** Present if the method has typed entries. */
  readonly form: Form | undefined;
  /** Any value of another form is sure to fail, so the glue refuses it. */
  readonly isRequired: boolean;
  /** A number. The typed entry's last parameters say of each such whether it stands for another value: see passes/poison.ts. */
  readonly isDoubtful: boolean;
  /** How generic entries take it. */
  readonly crossing: Crossing;
}

export interface ExportedMember {
  readonly summary: MemberSummary;
  readonly span: Span;
  readonly parameters: readonly ExportedParameter[];
  /** For each number of arguments, from the fewest. A call takes the typed entry if its arguments have their forms. */
  readonly entries: readonly { readonly typed?: WasmEntry; readonly generic?: WasmEntry }[];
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
  /** The name under which the glue exports it, which `only` may list. */
  readonly exportedAs?: string;
  /** It takes values that JavaScript hands back. */
  readonly isGeneric?: boolean;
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
  /** The keys that the file's value can have, exported or not. */
  readonly keys: ReadonlySet<string>;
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
  /** For the edit loop: leave out the IR passes that no guarantee depends on. */
  readonly isDraft?: boolean;
  /** Runs Binaryen somewhere other than on this thread. */
  readonly optimiser?: (request: OptimiserRequest) => Promise<Optimised>;
  /** Default true. */
  readonly flatLists?: boolean;
  /** Be quick on an engine where each string operation is a call to JavaScript. The module still runs on any. */
  readonly lacksStringBuiltins?: boolean;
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
  /** Called after each pass with the number of rewrites that it made, and a way to see the IR. */
  readonly onPass?: (name: string, rewrites: number, print: () => string) => void;
}
