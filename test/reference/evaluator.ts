// Walks a file's tree as the language reference says, with no thought for speed.

import type { Binary, Call, DataField, Expression, MethodField, RecordLiteral } from '../../src/source/ast.ts';
import { CALL_KEY } from '../../src/source/ast.ts';
import type { Analysis } from './analysis.ts';
import { prelude } from './library.ts';
import { hasMember, memberOf } from './members.ts';
import { lexical, lookUp, pipeAsCall, type Scope, scopeOfSelf, specialFormOf } from './scope.ts';
import {
  asBoolean,
  asCallable,
  asNumber,
  asRecord,
  asSize,
  bind,
  comparable,
  Dict,
  fail,
  invoke,
  kindOf,
  Method,
  recordOf,
  type Value,
  YRecord,
} from './values.ts';

/** What the files of a running program share. */
export interface World {
  /** Counts the work done, to stop a program that runs too long. */
  spend(steps: number): void;
  moduleId(name: string, importer: string): string;
  importModule(id: string): Value;
  provided(key: string): Value | undefined;
  provide(values: [string, Value][], run: () => Value): Value;
}

const CONSTANTS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

function read(target: Value, key: string): Value {
  const member = memberOf(target, key);
  return member instanceof Method ? recordOf({ [CALL_KEY]: bind(member, target) }) : member;
}

function applyOperator(operator: Binary['operator'], left: Value, right: Value): Value {
  if (operator === '-') return asNumber(left) - asNumber(right);
  if (operator === '*') return asNumber(left) * asNumber(right);
  if (operator === '/') return asNumber(left) / asNumber(right);
  if (operator === '%') return asNumber(left) % asNumber(right);
  const [a, b] = comparable(left, right);
  if (typeof left === 'string') asSize(left.length);
  if (operator === '+') return a + b;
  if (operator === '==') return a === b;
  if (operator === '!=') return a !== b;
  if (operator === '<') return a < b;
  if (operator === '<=') return a <= b;
  return operator === '>' ? a > b : a >= b;
}

export class Evaluator {
  private readonly file: string;
  private readonly analysis: Analysis;
  private readonly world: World;

  constructor(file: string, analysis: Analysis, world: World) {
    this.file = file;
    this.analysis = analysis;
    this.world = world;
  }

  evaluate(node: Expression, scope: Scope | undefined): Value {
    this.world.spend(1);
    const value = this.compute(node, scope);
    // Making a list or dict takes a copy, which is far quicker for each item than a step is.
    const made = node.kind === 'name' ? null : value instanceof Dict ? value.entries : value;
    if (Array.isArray(made)) this.world.spend(made.length / 100);
    return value;
  }

  private compute(node: Expression, scope: Scope | undefined): Value {
    switch (node.kind) {
      case 'number':
      case 'string':
        return node.value;
      case 'name':
        return this.name(node.text, scope);
      case 'record':
        return this.record(node, scope);
      case 'list':
        return node.items.map((item) => this.evaluate(item, scope));
      case 'group':
        return this.evaluate(node.inner, scope);
      case 'member': {
        const { target, key } = node;
        return read(
          target.kind === 'record' ? this.record(target, scope, key.text) : this.evaluate(target, scope),
          key.text,
        );
      }
      case 'call':
        return this.call(node, scope);
      case 'unary': {
        const operand = this.evaluate(node.operand, scope);
        return node.operator === '-' ? -asNumber(operand) : !asBoolean(operand);
      }
      case 'binary':
        return this.binary(node, scope);
    }
  }

  private name(name: string, scope: Scope | undefined, called = false): Value {
    if (CONSTANTS.has(name)) return CONSTANTS.get(name) ?? null;
    if (name === 'self') return scopeOfSelf(scope).record ?? null;
    const binder = lookUp(name, scope, called);
    return binder?.kind === 'parameters' ? (binder.values.get(name) ?? null) : read(binder?.record ?? prelude, name);
  }

  private binary({ operator, left, right }: Binary, scope: Scope | undefined): Value {
    if (operator === '|>') return this.call(pipeAsCall(left, right), scope);
    const first = this.evaluate(left, scope);
    if (operator === '&&') return asBoolean(first) && this.evaluate(right, scope);
    if (operator === '||') return asBoolean(first) || this.evaluate(right, scope);
    if (operator === '??') return first ?? this.evaluate(right, scope);
    return applyOperator(operator, first, this.evaluate(right, scope));
  }

  private record(literal: RecordLiteral, outer: Scope | undefined, selectedKey?: string): YRecord {
    const record = new YRecord(
      literal.name,
      literal.fields.map((field) => [
        field.key.text,
        field.kind === 'method' ? this.method(field, literal, outer) : undefined,
      ]),
    );
    const evaluateField = (field: DataField): void => {
      if (record.members.get(field.key.text) !== undefined) return;
      this.analysis.dependencies.get(field)?.forEach(evaluateField);
      record.members.set(
        field.key.text,
        this.evaluate(field.value, { kind: 'record', outer, literal, within: field, record }),
      );
    };
    this.analysis.startingOrder(literal, selectedKey).forEach(evaluateField);
    return record;
  }

  private method(field: MethodField, literal: RecordLiteral, outer: Scope | undefined): Method {
    const parameters = field.parameters.map(({ name, fallback }) => name.text + (fallback ? '?' : ''));
    return new Method(parameters, (self, values) => {
      const siblings: Scope = { kind: 'record', outer, literal, within: field, record: asRecord(self) };
      const scope: Scope = { kind: 'parameters', outer: siblings, values: new Map() };
      field.parameters.forEach(({ name, fallback }, index) => {
        const given = values[index];
        // A default sees the earlier parameters only, even from a function that it makes.
        const earlier = (): Scope => ({ ...scope, values: new Map(scope.values) });
        scope.values.set(
          name.text,
          given === undefined && fallback ? this.evaluate(fallback, earlier()) : (given ?? null),
        );
      });
      return this.evaluate(field.body, scope);
    });
  }

  private call(node: Call, scope: Scope | undefined): Value {
    const form = specialFormOf(node, scope);
    const operands = node.arguments.map(({ value }) => value);
    if (form) return this.specialForm(form, operands, scope);
    const callee =
      node.callee.kind === 'name' ? this.name(node.callee.text, scope, true) : this.evaluate(node.callee, scope);
    const values = operands.map((operand) => this.evaluate(operand, scope));
    const method = asRecord(callee).method(CALL_KEY) ?? fail('this cannot be called');
    return invoke(
      method,
      callee,
      values,
      node.arguments.map(({ name }) => name?.text),
    );
  }

  private specialForm(form: string, operands: Expression[], scope: Scope | undefined): Value {
    const { world } = this;
    const value = (index: number): Value => this.evaluate(operands[index], scope);
    if (form === 'if') {
      let arm = 0;
      while (arm < operands.length - 1 && !asBoolean(value(arm))) arm += 2;
      return value(Math.min(arm + 1, operands.length - 1));
    }
    if (form === 'update' || form === 'extend') return this.update(value(0), operands[1], scope);
    if (form === 'context') return this.context(asRecord(value(0)));
    if (form === 'withContext') {
      const fields = asRecord(value(0)).data();
      return world.provide(
        fields.map(([key, item]) => [`context ${key}`, item]),
        asCallable(value(1)),
      );
    }
    const id = world.moduleId(lexical('string', operands[0], scope).value, this.file);
    if (form === 'import') return world.importModule(id);
    const replacement = value(1);
    const run = (fn: Value): Value => world.provide([[`module ${id}`, replacement]], asCallable(fn));
    return operands.length === 3
      ? run(value(2))
      : recordOf({ [CALL_KEY]: new Method(['fn'], (_, [fn]) => run(fn ?? null)) });
  }

  private context(defaults: YRecord): YRecord {
    const fields = defaults.data().map(([key, fallback]): [string, Value] => {
      const provided = this.world.provided(`context ${key}`);
      if (provided === undefined) return [key, fallback];
      return fallback === null || kindOf(provided) === kindOf(fallback)
        ? [key, provided]
        : fail(`${key} is of the wrong kind`);
    });
    return new YRecord(defaults.name, fields);
  }

  private update(target: Value, patch: Expression, scope: Scope | undefined): YRecord {
    const literal = lexical('record', patch, scope);
    const named = patch === literal ? undefined : this.evaluate(patch, scope);
    const changes = literal.fields.map((field): [string, Value | Method] => {
      const key = field.key.text;
      if (named === undefined) {
        return [key, field.kind === 'data' ? this.evaluate(field.value, scope) : this.method(field, literal, scope)];
      }
      const member = memberOf(named, key);
      return [key, member instanceof Method ? bind(member, named) : member];
    });
    const base = asRecord(target);
    base.data();
    for (const [key, member] of changes) {
      const fits = hasMember(base, key) && memberOf(base, key) instanceof Method === member instanceof Method;
      if (!fits) fail(`${key} cannot be replaced`);
    }
    return new YRecord(base.name, [...base.members, ...changes]);
  }
}
