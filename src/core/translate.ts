// Translates the expressions of one file to the core language.

import type { ResolvedFile } from '../resolve/file.ts';
import { BUILT_IN_FUNCTIONS, chainOf, pipedCall, ungrouped } from '../resolve/forms.ts';
import type {
  ArithmeticOperator,
  Binary,
  Call,
  ComparisonOperator,
  Expression,
  ListLiteral,
  Member,
  Name,
  RecordLiteral,
} from '../source/ast.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { required } from '../support/collections.ts';
import { block, callLibrary, intrinsic, invoke, newClosure, newFunction, newVariable, number, read } from './build.ts';
import { PackedData } from './packed/readers.ts';
import type { CoreProgram } from './program.ts';
import { Records } from './records.ts';
import { translateForm } from './special-forms.ts';
import type { Argument, Arm, Binding, Core, Method } from './tree.ts';
import { Variables } from './variables.ts';

/** Calls of these by position become intrinsics, so that a test narrows the type of its argument. */
const INTRINSIC_ARITY: ReadonlyMap<string, number> = new Map([
  ['kindOf', 1],
  ['has', 2],
  ['error', 1],
]);

/** A longer run of operators is cut into steps, to keep the tree shallow. */
const LONGEST_CHAIN = 32;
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
      case 'member':
        return this.selection(node) ?? this.member(this.expression(node.target), node.key.text, node.key.span);
      case 'call':
        return this.call(node);
      case 'unary': {
        const operand = this.expression(node.operand);
        if (node.operator === '-' && operand.kind === 'number') return number(-operand.value, span);
        return { kind: 'unary', span, operator: node.operator, operand };
      }
      case 'binary':
        return this.binary(node);
    }
  }

  member(target: Core, key: string, span: Span): Core {
    return { kind: 'member', span, target, key };
  }

  private packed(node: ListLiteral | RecordLiteral): Core | undefined {
    const isBulk = this.file.source.text.length >= LARGE_FILE.length && this.variables.atTopLevel;
    if (isBulk) return this.data.pack(node, LARGE_FILE.fewestPackedValues);
    return node.kind === 'list' ? this.data.pack(node, FEWEST_PACKED_VALUES) : undefined;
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

  /** A let-record, which is never built. */
  private selection({ target, key }: Member): Core | undefined {
    const literal = ungrouped(target);
    if (literal.kind !== 'record') return undefined;
    const field = literal.fields.find((each) => each.key.text === key.text);
    return field?.kind === 'data' ? this.records.select(literal, field) : undefined;
  }

  private name(node: Name): Core {
    const { span, text } = node;
    const binding = required(this.file.names.bindings.get(node), text);
    switch (binding.kind) {
      case 'parameter':
        return this.variables.read(this.variables.of(binding.parameter), span);
      case 'self':
        return this.variables.read(this.variables.of(binding.method), span);
      case 'field':
        return this.records.mention(binding, span);
      case 'built-in': {
        const file = BUILT_IN_FUNCTIONS.get(text);
        if (file) return this.member({ kind: 'library', span, file }, text, span);
        return { kind: 'constant', span, value: text === 'null' ? null : text === 'true' };
      }
    }
  }

  private call(node: Call): Core {
    const form = this.file.names.forms.get(node);
    if (form) return translateForm(this, form, node);
    const callee = ungrouped(node.callee);
    const span = { ...node.span, start: callee.kind === 'member' ? callee.key.span.start : node.span.start };
    const values = (): Core[] => node.arguments.map(({ value }) => this.expression(value));

    if (callee.kind === 'member' && this.isBuiltIn(callee.target, 'native', 'host', 'expect')) {
      return this.libraryCall(callee.target.text, callee.key.text, values(), span);
    }
    const isPositional = node.arguments.every(({ name }) => !name);
    if (this.isBuiltIn(callee) && isPositional && INTRINSIC_ARITY.get(callee.text) === node.arguments.length) {
      return intrinsic(callee.text, values(), span);
    }

    const target = this.expression(callee);
    const args = node.arguments.map(
      ({ name, value }): Argument => ({ name: name?.text, value: this.expression(value) }),
    );
    if (target.kind === 'function') return { kind: 'call', span, method: target.method, arguments: args };
    if (target.kind === 'member')
      return { kind: 'invoke', span, target: target.target, key: target.key, keySpan: target.span, arguments: args };
    const calleeName = callee.kind === 'name' ? callee.text : undefined;
    return { kind: 'invoke', span, target, key: CALL_KEY, arguments: args, calleeName };
  }

  private isBuiltIn(node: Expression, ...among: string[]): node is Name {
    if (node.kind !== 'name' || (among.length > 0 && !among.includes(node.text))) return false;
    return this.file.names.bindings.get(node)?.kind === 'built-in';
  }

  private libraryCall(namespace: string, name: string, values: Core[], span: Span): Core {
    if (namespace === 'native') return intrinsic(name, values, span);
    if (namespace === 'host') return { kind: 'host', span, name, arguments: values };
    const [value] = values;
    const parameter = value.kind === 'variable' ? value.variable.name : 'its argument';
    return { kind: 'expect', span, wanted: name, value, callee: this.variables.method.name, parameter };
  }

  private binary(node: Binary): Core {
    const { operator, span } = node;
    if (operator === '|>') return this.call(pipedCall(node));
    if (operator === '&&' || operator === '||' || operator === '??') {
      const { first, links } = chainOf(node, (link) => link.operator === operator);
      const operands = [first, ...links.map((link) => link.right)].map((operand) => this.expression(operand));
      if (operator === '??') return operands.reduceRight((right, left) => ({ kind: 'coalesce', span, left, right }));
      const body: Core = { kind: 'constant', span, value: operator === '||' };
      const arms = operands.slice(0, -1).map((condition): Arm => ({ condition, negated: operator === '&&', body }));
      return { kind: 'if', span, written: operator, arms, otherwise: operands[operands.length - 1] };
    }
    const { first, links } = chainOf(node, (link) => isStrict(link.operator));
    const bindings: Binding[] = [];
    let left = this.expression(first);
    links.forEach((link, index) => {
      if (index > 0 && index % LONGEST_CHAIN === 0) {
        const variable = newVariable('');
        bindings.push({ variable, value: left });
        left = read(variable, span);
      }
      if (!isStrict(link.operator)) return;
      left = {
        kind: 'binary',
        span: link.operatorSpan,
        operator: link.operator,
        left,
        right: this.expression(link.right),
      };
    });
    return block(bindings, left);
  }
}

function isStrict(operator: Binary['operator']): operator is ArithmeticOperator | ComparisonOperator {
  return operator !== '&&' && operator !== '||' && operator !== '??' && operator !== '|>';
}
