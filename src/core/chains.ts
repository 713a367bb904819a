// Translates members and calls, whose runs are as far as a `?.` reaches.

import { LIBRARY_NAMESPACES, ungrouped } from '../resolve/forms.ts';
import { CALL_KEY, type Call, type Expression, type Label, type Member } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { required } from '../support/collections.ts';
import { callInherited } from './binders.ts';
import { block, intrinsic, member, newVariable, read, text } from './build.ts';
import { translateForm } from './special-forms.ts';
import type { Translator } from './translate.ts';
import type { Argument, Binding, Core } from './tree.ts';

/** Calls of these by position become intrinsics, so that a test narrows the type of its argument. */
const INTRINSIC_ARITY: ReadonlyMap<string, number> = new Map([
  ['kindOf', 1],
  ['has', 2],
  ['error', 1],
]);

/** A test that a `?.` makes before the rest of its chain. */
interface Guard {
  readonly bindings: readonly Binding[];
  readonly condition: Core;
}

export function translateChain(translator: Translator, node: Member | Call): Core {
  const { span } = node;
  const chain = new Chain(translator);
  const last = chain.link(node);
  const otherwise: Core = { kind: 'constant', span, value: null };
  return chain.guards.reduceRight(
    (body, { bindings, condition }) =>
      block(bindings, { kind: 'if', span, written: '?.', arms: [{ condition, negated: false, body }], otherwise }),
    last,
  );
}

class Chain {
  readonly guards: Guard[] = [];
  private readonly translator: Translator;

  constructor(translator: Translator) {
    this.translator = translator;
  }

  link(node: Expression): Core {
    if (node.kind === 'call') return this.call(node);
    if (node.kind !== 'member') return this.translator.expression(node);
    const selected = this.selection(node);
    if (selected) return selected;
    const target = this.link(node.target);
    return member(node.isOptional ? this.guarded(target, node.key) : target, node.key.text, node.key.span);
  }

  /** A let-record, which is never built. */
  private selection({ target, key }: Member): Core | undefined {
    const literal = ungrouped(target);
    if (literal.kind !== 'record') return undefined;
    const field = literal.fields.find((each) => each.key.text === key.text);
    return field?.kind === 'data' ? this.translator.records.select(literal, field) : undefined;
  }

  /** Adds the guards for `target?.key`, and gives the target as the rest of the chain reads it. */
  private guarded(target: Core, { text: key, span }: Label): Core {
    const variable = newVariable('');
    // A variable is tested as it is, so that the arguments further on see it narrowed too.
    const subject = target.kind === 'variable' ? target : read(variable, target.span);
    const bindings = subject === target ? [] : [{ variable, value: target }];
    // Every value has `Render`, and `null` has nothing else.
    const condition: Core =
      key === 'Render'
        ? { kind: 'unary', span, operator: '!', operand: intrinsic('isNull', [subject], span) }
        : intrinsic('has', [subject, text(key, span)], span);
    this.guards.push({ bindings, condition });
    return subject;
  }

  private call(node: Call): Core {
    const { translator } = this;
    const { names } = translator.file;
    const form = names.forms.get(node);
    if (form) return translateForm(translator, form, node);
    const callee = ungrouped(node.callee);
    const { start } = node.span;
    const span = { ...node.span, start: callee.kind === 'member' ? callee.key.span.start : start };
    const translateArguments = (): Argument[] =>
      node.arguments.map(({ name, value }) => ({ name: name?.text, value: translator.expression(value) }));
    const values = (): Core[] => translateArguments().map(({ value }) => value);

    if (callee.kind === 'member' && callee.target.kind === 'name') {
      const { text: key, span: keySpan } = callee.key;
      const binding = names.bindings.get(callee.target);
      if (binding?.kind === 'super') {
        const { variables } = translator;
        const named = required(names.inherited.get(binding.patch)?.get(key), key);
        const [binder, self] = [named, binding.method].map((each) => variables.read(variables.of(each), span));
        return { ...callInherited(binder, self, key, translateArguments(), span), start, keySpan };
      }
      if (binding?.kind === 'built-in' && LIBRARY_NAMESPACES.includes(callee.target.text))
        return this.libraryCall(callee.target.text, key, values(), span);
    }
    const isBuiltIn = callee.kind === 'name' && names.bindings.get(callee)?.kind === 'built-in';
    const isPositional = node.arguments.every(({ name }) => !name);
    if (isBuiltIn && isPositional && INTRINSIC_ARITY.get(callee.text) === node.arguments.length) {
      return intrinsic(callee.text, values(), span);
    }

    const target = this.link(node.callee);
    const call = { span, start, arguments: translateArguments() };
    if (target.kind === 'function') return { kind: 'call', ...call, method: target.method };
    if (target.kind === 'member')
      return { kind: 'invoke', ...call, target: target.target, key: target.key, keySpan: target.span };
    const calleeName = callee.kind === 'name' ? callee.text : undefined;
    return { kind: 'invoke', ...call, target, key: CALL_KEY, calleeName };
  }

  private libraryCall(namespace: string, name: string, values: Core[], span: Span): Core {
    if (namespace === 'native') return intrinsic(name, values, span);
    if (namespace === 'host') return { kind: 'host', span, name, arguments: values };
    const [value] = values;
    const parameter = value.kind === 'variable' ? value.variable.name : 'its argument';
    return { kind: 'expect', span, wanted: name, value, callee: this.translator.variables.method.name, parameter };
  }
}
