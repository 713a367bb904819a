// Translates the expressions of one file to the core language.

import type { ResolvedFile } from '../resolve/file.ts';
import { BUILT_IN_FUNCTIONS, chainOf, isNull, pipedCall, ungrouped } from '../resolve/forms.ts';
import type {
  ArithmeticOperator,
  Binary,
  Call,
  ComparisonOperator,
  Expression,
  Label,
  ListLiteral,
  Member,
  Name,
  RecordLiteral,
  Template,
} from '../source/ast.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { required } from '../support/collections.ts';
import { callInherited } from './binders.ts';
import {
  block,
  callLibrary,
  intrinsic,
  invoke,
  newClosure,
  newFunction,
  newVariable,
  number,
  read,
  text,
} from './build.ts';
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

/** The test that a `?.` makes before the rest of its chain. */
interface Guard {
  readonly bindings: readonly Binding[];
  readonly condition: Core;
}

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
        return this.template(node);
      case 'member':
      case 'call':
        return this.chain(node);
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

  private template({ texts, inserts, span }: Template): Core {
    const terms = texts.flatMap((piece, index) => {
      const insert = inserts[index];
      const shown =
        insert &&
        callLibrary(required(BUILT_IN_FUNCTIONS.get('show'), 'show'), 'show', [this.expression(insert)], insert.span);
      return [piece === '' ? [] : text(piece, span), shown ?? []].flat();
    });
    return runOfOperators(terms[0] ?? text('', span), terms.slice(1), (left, right) => ({
      kind: 'binary',
      span,
      operator: '+',
      left,
      right,
    }));
  }

  /** A whole run of members and calls, which is as far as a `?.` reaches. */
  private chain(node: Member | Call): Core {
    const { span } = node;
    const guards: Guard[] = [];
    const last = this.link(node, guards);
    const otherwise: Core = { kind: 'constant', span, value: null };
    return guards.reduceRight(
      (body, { bindings, condition }) =>
        block(bindings, { kind: 'if', span, written: '?.', arms: [{ condition, negated: false, body }], otherwise }),
      last,
    );
  }

  private link(node: Expression, guards: Guard[]): Core {
    if (node.kind === 'call') return this.call(node, guards);
    if (node.kind !== 'member') return this.expression(node);
    const selected = this.selection(node);
    if (selected) return selected;
    const target = this.link(node.target, guards);
    return this.member(node.isOptional ? guarded(target, node.key, guards) : target, node.key.text, node.key.span);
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
      case 'super':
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

  private call(node: Call, guards: Guard[]): Core {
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

    const { start } = node.span;
    const translateArguments = (): Argument[] =>
      node.arguments.map(({ name, value }) => ({ name: name?.text, value: this.expression(value) }));
    const binding =
      callee.kind === 'member' && callee.target.kind === 'name' && this.file.names.bindings.get(callee.target);
    if (binding && binding.kind === 'super') {
      const { text: key } = callee.key;
      const named = required(this.file.names.inherited.get(binding.patch)?.get(key), key);
      const [binder, self] = [named, binding.method].map((each) => this.variables.read(this.variables.of(each), span));
      return { ...callInherited(binder, self, key, translateArguments(), span), start, keySpan: callee.key.span };
    }

    const target = this.link(node.callee, guards);
    const call = { span, start, arguments: translateArguments() };
    if (target.kind === 'function') return { kind: 'call', ...call, method: target.method };
    if (target.kind === 'member')
      return { kind: 'invoke', ...call, target: target.target, key: target.key, keySpan: target.span };
    const calleeName = callee.kind === 'name' ? callee.text : undefined;
    return { kind: 'invoke', ...call, target, key: CALL_KEY, calleeName };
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
    if (operator === '|>') return this.chain(pipedCall(node));
    if (operator === '&&' || operator === '||' || operator === '??') {
      const { first, links } = chainOf(node, (link) => link.operator === operator);
      const operands = [first, ...links.map((link) => link.right)].map((operand) => this.expression(operand));
      if (operator === '??') return operands.reduceRight((right, left) => ({ kind: 'coalesce', span, left, right }));
      const body: Core = { kind: 'constant', span, value: operator === '||' };
      const arms = operands.slice(0, -1).map((condition): Arm => ({ condition, negated: operator === '&&', body }));
      return { kind: 'if', span, written: operator, arms, otherwise: operands[operands.length - 1] };
    }
    if (isNullTest(node)) {
      const value = this.expression(isNull(node.left) ? node.right : node.left);
      const test = intrinsic('isNull', [value], node.operatorSpan);
      return operator === '==' ? test : { kind: 'unary', span, operator: '!', operand: test };
    }
    const { first, links } = chainOf(node, (link) => isStrict(link.operator) && !isNullTest(link));
    return runOfOperators(this.expression(first), links, (left, { operator, operatorSpan, right }) =>
      isStrict(operator)
        ? { kind: 'binary', span: operatorSpan, start: span.start, operator, left, right: this.expression(right) }
        : left,
    );
  }
}

function runOfOperators<Link>(first: Core, links: readonly Link[], apply: (left: Core, link: Link) => Core): Core {
  const bindings: Binding[] = [];
  let left = first;
  links.forEach((link, index) => {
    if (index > 0 && index % LONGEST_CHAIN === 0) {
      const variable = newVariable('');
      bindings.push({ variable, value: left });
      left = read(variable, left.span);
    }
    left = apply(left, link);
  });
  return block(bindings, left);
}

function isNullTest({ operator, left, right }: Binary): boolean {
  return (operator === '==' || operator === '!=') && (isNull(left) || isNull(right));
}

/** Adds the guard for `target?.key`, and gives the target as the rest of the chain reads it. */
function guarded(target: Core, { text: key, span }: Label, guards: Guard[]): Core {
  const variable = newVariable('');
  // A variable is tested as it is, so that the arguments further on see it narrowed too.
  const subject = target.kind === 'variable' ? target : read(variable, target.span);
  let bindings: Binding[] = subject === target ? [] : [{ variable, value: target }];
  // The one member that `null` has.
  if (key === 'Render') {
    guards.push({
      bindings,
      condition: { kind: 'unary', span, operator: '!', operand: intrinsic('isNull', [subject], span) },
    });
    bindings = [];
  }
  guards.push({ bindings, condition: intrinsic('has', [subject, text(key, span)], span) });
  return subject;
}

function isStrict(operator: Binary['operator']): operator is ArithmeticOperator | ComparisonOperator {
  return operator !== '&&' && operator !== '||' && operator !== '??' && operator !== '|>';
}
