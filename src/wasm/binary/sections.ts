// Numbers a module's entities, and writes its sections.

import type { Span } from '../../source/source.ts';
import { type Code, type Entity, opcode, signed, unsigned, vector } from './code.ts';
import { TYPE_CODES } from './opcodes.ts';
import { Writer } from './writer.ts';

export interface Definition {
  readonly entity: Entity;
  readonly code: Code;
}

export interface Import {
  readonly entity: Entity;
  readonly from: string;
  readonly field: string;
  readonly kind: 'func' | 'global';
  readonly type: Code;
}

export interface WasmFunction {
  readonly entity: Entity;
  readonly signature: Entity;
  /** Its locals and instructions, with the last `end`. */
  readonly body: Writer;
}

export class WasmModule {
  /** One recursion group, in which types of the same form stay distinct. */
  readonly heapTypes: (Definition & { readonly fields?: readonly string[] })[] = [];
  readonly signatures: Definition[] = [];
  readonly imports: Import[] = [];
  readonly globals: Definition[] = [];
  functions: WasmFunction[] = [];
  readonly exports = new Map<string, Entity>();
  /** The signature of the only tag, which is exported as `error`. */
  errorTag: Entity | undefined;
  /** Its one memory is exported for each use: as `tape` for numbers, and as `memory` for the bytes of a text. */
  readonly memoryExports = new Set<'memory' | 'tape'>();
}

export interface Encoding {
  readonly bytes: Uint8Array;
  /** In order of offset. */
  readonly places: readonly { readonly offset: number; readonly span: Span }[];
}

export interface EncodingOptions {
  readonly names: 'none' | 'functions' | 'all';
  readonly sourceMapUrl?: string;
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { custom: 0, type: 1, import: 2, function: 3, memory: 5, tag: 13, global: 6, export: 7, code: 10 };
const NAME_SECTIONS = { functions: 1, types: 4, globals: 7, fields: 10, tags: 11 };
const KINDS = { func: 0, memory: 2, global: 3, tag: 4 };

/** There is a maximum; the memory starts at one page; it stays within 2 GB, so that no address overflows. */
const MEMORY_LIMITS = [1, 1, unsigned(32_768)];

function numbered(...groups: (readonly { readonly entity: Entity }[])[]): Entity[] {
  return groups.flat().map(({ entity }, index) => Object.assign(entity, { index }));
}

function listOf<Item>(items: readonly Item[], write: (out: Writer, item: Item) => void, out = new Writer()): Writer {
  out.write(unsigned(items.length));
  for (const item of items) write(out, item);
  return out;
}

/** The name of each, and what it stands for. */
export function exportsOf(module: WasmModule): [string, Code][] {
  const exports = [...module.exports].map(([name, entity]): [string, Code] => [name, [KINDS.func, entity]]);
  for (const name of module.memoryExports) exports.push([name, [KINDS.memory, 0]]);
  if (module.errorTag) exports.unshift(['error', [KINDS.tag, 0]]);
  return exports;
}

/** Gives the shortest indexes to the functions and types that the code mentions most. */
export function orderByUse(module: WasmModule): void {
  const counts = new Map<unknown, number>();
  for (const { body } of module.functions)
    for (const mark of body.marks) if (mark.kind === 'entity') counts.set(mark, (counts.get(mark) ?? 0) + 1);
  const countOf = ({ entity }: { readonly entity: Entity }): number => counts.get(entity) ?? 0;
  for (const items of [module.functions, module.heapTypes, module.imports])
    items.sort((a, b) => countOf(b) - countOf(a));
}

export function encode(module: WasmModule, options: EncodingOptions): Encoding {
  const { heapTypes, signatures, imports, errorTag } = module;
  const imported = (wanted: string): Import[] => imports.filter(({ kind }) => kind === wanted);
  numbered(heapTypes, signatures);
  const functions = numbered(imported('func'), module.functions);
  const globals = numbered(imported('global'), module.globals);

  const file = new Writer().write(HEADER);
  function section<Item>(id: number, items: readonly Item[], write: (out: Writer, item: Item) => void): void {
    if (items.length > 0) file.write(id).writeSized(listOf(items, write));
  }
  const group = heapTypes.length > 0 ? [[TYPE_CODES.rec, vector(heapTypes.map(({ code }) => code))]] : [];
  section(SECTIONS.type, [...group, ...signatures.map(({ code }) => code)], (out, code) => out.write(code));
  section(SECTIONS.import, imports, (out, { from, field, kind, type }) =>
    out.writeText(from).writeText(field).write([KINDS[kind], type]),
  );
  section(SECTIONS.function, module.functions, (out, { signature }) => out.write(signature));
  section(SECTIONS.memory, module.memoryExports.size > 0 ? [MEMORY_LIMITS] : [], (out, limits) => out.write(limits));
  section(SECTIONS.tag, errorTag ? [errorTag] : [], (out, signature) => out.write([0, signature]));
  section(SECTIONS.global, module.globals, (out, { code }) => out.write([code, opcode('end')]));
  section(SECTIONS.export, exportsOf(module), (out, [name, code]) => out.writeText(name).write(code));
  const hinted = module.functions.filter(({ body }) => body.marks.some(({ kind }) => kind === 'hint'));
  if (hinted.length > 0) file.write(SECTIONS.custom).writeSized(hintSection(hinted));
  section(SECTIONS.code, module.functions, (out, { body }) => out.writeSized(body));

  if (options.names !== 'none')
    file
      .write(SECTIONS.custom)
      .writeSized(nameSection(module, functions, options.names === 'all' ? globals : undefined));
  if (options.sourceMapUrl !== undefined)
    file.write(SECTIONS.custom).writeSized(new Writer().writeText('sourceMappingURL').writeText(options.sourceMapUrl));
  const places = file.marks.flatMap((mark, index) =>
    mark.kind === 'place' ? { offset: file.offsets[index], span: mark.span } : [],
  );
  return { bytes: file.bytes.slice(), places };
}

function hintSection(functions: readonly WasmFunction[]): Writer {
  const writeHints = (out: Writer, { entity, body }: WasmFunction): void => {
    const hints: Code[] = [];
    // An offset counts the indexes before it, which are not yet among the body's bytes.
    let indexBytes = 0;
    for (const [number, mark] of body.marks.entries()) {
      if (mark.kind === 'entity') indexBytes += signed(mark.index).length;
      if (mark.kind === 'hint') hints.push([unsigned(body.offsets[number] + indexBytes), 1, Number(mark.isTaken)]);
    }
    out.write([entity, vector(hints)]);
  };
  return listOf(functions, writeHints, new Writer().writeText('metadata.code.branch_hint'));
}

/** Without `globals` it names only functions, which is enough for stack traces. */
function nameSection(module: WasmModule, functions: readonly Entity[], globals: readonly Entity[] | undefined): Writer {
  const names = (texts: readonly string[], out?: Writer): Writer =>
    listOf([...texts.entries()], (each, [index, text]) => each.write(unsigned(index)).writeText(text), out);
  const section = new Writer().writeText('name');
  section.write(NAME_SECTIONS.functions).writeSized(names(functions.map(({ name }) => name)));
  if (!globals) return section;
  section.write(NAME_SECTIONS.types).writeSized(names(module.heapTypes.map(({ entity }) => entity.name)));
  section.write(NAME_SECTIONS.globals).writeSized(names(globals.map(({ name }) => name)));
  const structs = module.heapTypes.filter(({ fields }) => fields);
  section
    .write(NAME_SECTIONS.fields)
    .writeSized(listOf(structs, (out, { entity, fields = [] }) => names(fields, out.write(entity))));
  return section.write(NAME_SECTIONS.tags).writeSized(names(module.errorTag ? ['error'] : []));
}
