// Translates the expressions of one file to the core language.

import type { ResolvedFile } from '../resolve/file.ts';
import { BUILT_IN_FUNCTIONS } from '../resolve/forms.ts';
import { CALL_KEY, type Expression, type ListLiteral, type Name, type RecordLiteral } from '../source/ast.ts';
import { required } from '../support/collections.ts';
import { callLibrary, invoke, member, newClosure, newFunction, number } from './build.ts';
import { translateChain } from './chains.ts';
import { translateBinary, translateTemplate } from './operators.ts';
import { PackedData } from './packed/readers.ts';
import type { CoreProgram } from './program.ts';
import { Records } from './records.ts';
import type { Core, Method } from './tree.ts';
import { Variables } from './variables.ts';

const LONGEST_LIST = 500;

/** Packing hides values from the optimiser, so it starts only where writing each out costs too much. */
const FEWEST_PACKED_VALUES = 2000;
/** A file of this many characters can be made of smaller literals. Those outside its methods are read only once. */
const LARGE_FILE = { length: 1_000_000, fewestPackedValues: 50 };

/** The method that evaluates the file. */
export function translateFile(program: CoreProgram, file: ResolvedFile, runsOnce: boolean): Method {
  const placeholder: Core = { kind: 'constant', span: file.tree.span, value: null };
  const method: Method = { ...newFunction('the file', [], placeholder), runsOnce };
  method.body = new Translator(program, file, method).expression(file.tree);
  return method;
}

export class Translator {
  readonly program: CoreProgram;
  readonly file: ResolvedFile;
  readonly variables: Variables;
  readonly records: Records;
  private readonly data: PackedData;

  constructor(program: CoreProgram, file: ResolvedFile, method: Method) {
    this.program = program;
    this.file = file;
    this.variables = new Variables(method);
    this.records = new Records(this);
    this.data = new PackedData((key) => program.isTagKey(key));
  }

  expression(node: Expression): Core {
    const { span } = node;
    switch (node.kind) {
      case 'number':
      case 'string':
        return node;
      case 'group':
        return this.expression(node.inner);
      case 'name': {
        const core = this.name(node);
        return core.kind === 'variable' ? { ...core, isWritten: true } : core;
      }
      case 'record':
        return this.packed(node) ?? this.records.build(node);
      case 'list':
        return this.packed(node) ?? this.list(node);
      case 'block':
        return this.records.block(node);
      case 'template':
        return translateTemplate(this, node);
      case 'member':
      case 'call':
        return translateChain(this, node);
      case 'unary': {
        const operand = this.expression(node.operand);
        if (node.operator === '-' && operand.kind === 'number') return number(-operand.value, span);
        return { kind: 'unary', span, operator: node.operator, operand };
      }
      case 'binary':
        return translateBinary(this, node);
    }
  }

  private packed(node: ListLiteral | RecordLiteral): Core | undefined {
    const isBulk = this.file.source.text.length >= LARGE_FILE.length && this.variables.atTopLevel;
    if (isBulk) return this.data.pack(node, LARGE_FILE.fewestPackedValues);
    return node.kind === 'list' || this.file.isJson ? this.data.pack(node, FEWEST_PACKED_VALUES) : undefined;
  }

  /** Engines and optimisers cope badly with huge functions, so a long literal is built in parts. */
  private list(node: ListLiteral): Core {
    const { items, span } = node;
    if (items.length <= LONGEST_LIST) return { kind: 'list', span, items: items.map((item) => this.expression(item)) };
    const parts: Core[] = [];
    for (let start = 0; start < items.length; start += LONGEST_LIST) {
      const part = { ...node, items: items.slice(start, start + LONGEST_LIST) };
      parts.push(this.packed(part) ?? this.apart(part));
    }
    return callLibrary('internal/built-ins.y', 'joinLists', [{ kind: 'list', span, items: parts }], span);
  }

  /** Builds the list in a function of its own. */
  private apart(node: ListLiteral): Core {
    const closure = newClosure([], node.span);
    const method = Object.assign(closure.method, { isBulk: true });
    method.body = this.variables.inside(method, () => this.list(node));
    return invoke(closure.record, CALL_KEY, [], node.span);
  }

  private name(node: Name): Core {
    const { span, text } = node;
    const binding = required(this.file.names.bindings.get(node), text);
    switch (binding.kind) {
      case 'parameter':
        return this.variables.read(this.variables.of(binding.parameter), span);
      case 'self':
      case 'super':
        return this.variables.read(this.variables.of(binding.method), span);
      case 'field':
        return this.records.mention(binding, span);
      case 'built-in': {
        const file = BUILT_IN_FUNCTIONS.get(text);
        if (file) return member({ kind: 'library', span, file }, text, span);
        return { kind: 'constant', span, value: text === 'null' ? null : text === 'true' };
      }
    }
  }
}
