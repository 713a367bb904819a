// Walks a file's tree as the language reference says, with no thought for speed.

import type { Binary, Braces, Call, Expression, Field, Item, Member, MethodField, Step } from '../../src/source/ast.ts';
import { CALL_KEY } from '../../src/source/ast.ts';
import { positionAt, type Span } from '../../src/source/source.ts';
import type { Analysis } from './analysis.ts';
import { hasMember, memberOf } from './members.ts';
import { show } from './render.ts';
import {
  isPatching,
  isWordNull,
  lexical,
  lookUp,
  pipeAsCall,
  type RecordScope,
  type Scope,
  scopeOfSelf,
  scopeOfSuper,
  specialFormOf,
} from './scope.ts';
import type { Tasks } from './tasks.ts';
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
  Undecided,
  type Value,
  YRecord,
} from './values.ts';

/** What the files of a running program share. */
export interface World {
  readonly prelude: YRecord;
  readonly tasks: Tasks;
  /** Counts the work done, to stop a program that runs too long. */
  spend(steps: number): void;
  moduleId(name: string, importer: string): string;
  importModule(id: string): Value;
  /** Where the expression that made the latest call starts. */
  caller: Span | undefined;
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

/** What the rest of a chain gives once a `?.` has found nothing. */
const SKIPPED = Symbol('skipped');

function position({ source, start }: Span): Value {
  return recordOf({ file: source.name, ...positionAt(source, start) }, 'Position');
}

function methodOf(value: Value, key: string): Method | undefined {
  return value instanceof YRecord ? value.method(key) : undefined;
}

function applyOperator(operator: Binary['operator'], left: Value, right: Value): Value {
  for (const operand of '+-*/%'.includes(operator) ? [left, right] : []) {
    const method = methodOf(operand, operator);
    if (method) return invoke(method, operand, [left, right]);
  }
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
      case 'template':
        return node.inserts.reduce((text, insert, index) => {
          const longer = text + show(this.evaluate(insert, scope)) + node.texts[index + 1];
          asSize(longer.length);
          return longer;
        }, node.texts[0]);
      case 'record':
      case 'block':
        return this.record(node, scope);
      case 'list':
        return node.items.map((item) => this.evaluate(item, scope));
      case 'group':
        return this.evaluate(node.inner, scope);
      case 'member':
      case 'call': {
        const value = this.link(node, scope);
        return value === SKIPPED ? null : value;
      }
      case 'unary': {
        const operand = this.evaluate(node.operand, scope);
        if (node.operator === '!') return !asBoolean(operand);
        const negate = methodOf(operand, 'negate');
        this.world.caller = node.span;
        return negate ? invoke(negate, operand, []) : -asNumber(operand);
      }
      case 'binary':
        return this.binary(node, scope);
    }
  }

  private name(name: string, scope: Scope | undefined, called = false): Value {
    if (CONSTANTS.has(name)) return CONSTANTS.get(name) ?? null;
    if (name === 'self') return scopeOfSelf(scope).record ?? null;
    const binder = lookUp(name, scope, called);
    if (binder?.kind === 'parameters') return binder.values.get(name) ?? null;
    const record = binder?.record ?? this.world.prelude;
    if (record.members.get(name) === undefined) this.world.tasks.requirePresent('has the field been evaluated?');
    return read(record, name);
  }

  private binary({ operator, left, right, span }: Binary, scope: Scope | undefined): Value {
    if (operator === '|>') return this.compute(pipeAsCall(left, right), scope);
    const first = this.evaluate(left, scope);
    if (operator === '&&') return asBoolean(first) && this.evaluate(right, scope);
    if (operator === '||') return asBoolean(first) || this.evaluate(right, scope);
    if (operator === '??') return first ?? this.evaluate(right, scope);
    const second = this.evaluate(right, scope);
    if ((operator === '==' || operator === '!=') && (isWordNull(left) || isWordNull(right)))
      return (first === second) === (operator === '==');
    this.world.caller = span;
    return applyOperator(operator, first, second);
  }

  /** A part of a chain of members and calls. */
  private link(node: Expression, scope: Scope | undefined): Value | typeof SKIPPED {
    if (node.kind !== 'member' && node.kind !== 'call') return this.evaluate(node, scope);
    this.world.spend(1);
    return node.kind === 'member' ? this.member(node, scope) : this.call(node, scope);
  }

  private member({ target, key, isOptional }: Member, scope: Scope | undefined): Value | typeof SKIPPED {
    const owner = target.kind === 'record' ? this.record(target, scope, key.text) : this.link(target, scope);
    if (owner === SKIPPED || (isOptional && (owner === null || !hasMember(owner, key.text)))) return SKIPPED;
    return read(owner, key.text);
  }

  /** The keys that a step defines, with their values. */
  private define(step: Step, value: Value): [string, Value][] {
    if (step.kind === 'pattern') return step.fields.map(({ key }) => [key.text, read(value, key.text)]);
    return step.kind === 'data' ? [[step.key.text, value]] : [];
  }

  /** A block gives the value of its last step. */
  private record(literal: Braces, outer: Scope | undefined, selectedKey?: string): Value {
    const record = new YRecord(
      literal.name,
      literal.fields.map((field) => [
        field.key.text,
        field.kind === 'method' ? this.method(field, { outer, literal }) : undefined,
      ]),
    );
    const values = new Map<Step, Value>();
    const evaluateStep = (step: Step): void => {
      if (values.has(step)) return;
      this.analysis.dependencies.get(step)?.forEach(evaluateStep);
      const value = this.evaluate(step.value, { kind: 'record', outer, literal, within: step, record });
      values.set(step, value);
      for (const [key, member] of this.define(step, value)) record.members.set(key, member);
    };
    this.analysis.startingOrder(literal, selectedKey).forEach(evaluateStep);
    return literal.kind === 'block' ? (values.get(literal.result) ?? null) : record;
  }

  private method(field: MethodField, place: Omit<RecordScope, 'kind' | 'within'>): Method {
    const parameters = field.parameters.map(({ name, fallback }) => name.text + (fallback ? '?' : ''));
    return new Method(parameters, (self, values) => {
      const { caller } = this.world;
      this.world.caller = undefined;
      const siblings: Scope = { kind: 'record', ...place, within: field, record: asRecord(self) };
      const scope: Scope = { kind: 'parameters', outer: siblings, values: new Map() };
      field.parameters.forEach(({ name, fallback }, index) => {
        const given = values[index];
        // A default sees the earlier parameters only, even from a function that it makes.
        const earlier = (): Scope => ({ ...scope, values: new Map(scope.values) });
        if (given !== undefined || !fallback) scope.values.set(name.text, given ?? null);
        else if (fallback.kind === 'call' && specialFormOf(fallback, scope) === 'here') {
          if (!caller) throw new Undecided('where does a call by the library start?');
          scope.values.set(name.text, position(caller));
        } else scope.values.set(name.text, this.evaluate(fallback, earlier()));
      });
      return this.evaluate(field.body, scope);
    });
  }

  private call(node: Call, scope: Scope | undefined): Value | typeof SKIPPED {
    const form = specialFormOf(node, scope);
    const operands = node.arguments.map(({ value }) => value);
    if (form === 'here') return position(node.span);
    if (form) return this.specialForm(form, operands, scope);
    const callee = this.callee(node.callee, scope);
    if (callee === SKIPPED) return SKIPPED;
    const values = operands.map((operand) => this.evaluate(operand, scope));
    const method = asRecord(callee).method(CALL_KEY) ?? fail('this cannot be called');
    this.world.caller = node.span;
    return invoke(
      method,
      callee,
      values,
      node.arguments.map(({ name }) => name?.text),
    );
  }

  private callee(node: Expression, scope: Scope | undefined): Value | typeof SKIPPED {
    if (node.kind === 'name') return this.name(node.text, scope, true);
    const patch = scopeOfSuper(node, scope);
    if (!patch || node.kind !== 'member') return this.link(node, scope);
    const method = memberOf(patch.base ?? null, node.key.text);
    if (!(method instanceof Method)) throw new Undecided('does super call a data field?');
    return recordOf({ [CALL_KEY]: bind(method, patch.record ?? null) });
  }

  private specialForm(form: string, operands: Expression[], scope: Scope | undefined): Value {
    const { world } = this;
    const value = (index: number): Value => this.evaluate(operands[index], scope);
    if (form === 'if') {
      let arm = 0;
      while (arm < operands.length - 1 && !asBoolean(value(arm))) arm += 2;
      return value(Math.min(arm + 1, operands.length - 1));
    }
    if (isPatching(form)) return this.update(value(0), operands[1], scope, form === 'derive');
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

  private update(target: Value, patch: Expression, scope: Scope | undefined, derives: boolean): YRecord {
    const literal = lexical('record', patch, scope);
    const named = patch === literal ? undefined : this.evaluate(patch, scope);
    const place = { outer: scope, literal, isPatch: true, base: target instanceof YRecord ? target : undefined };
    const written = (item: Item): [string, Value | Method][] =>
      item.kind === 'method'
        ? [[item.key.text, this.method(item, place)]]
        : this.define(item, this.evaluate(item.value, scope));
    const forwarded = ({ key }: Field): [string, Value | Method] => {
      const member = memberOf(named ?? null, key.text);
      return [key.text, member instanceof Method ? bind(member, named ?? null) : member];
    };
    const changes = named === undefined ? literal.items.flatMap(written) : literal.fields.map(forwarded);
    const base = asRecord(target);
    base.data();
    for (const [key, member] of changes) {
      const fits = hasMember(base, key) ? memberOf(base, key) instanceof Method === member instanceof Method : derives;
      if (!fits) fail(`${key} cannot be replaced`);
    }
    return new YRecord((derives && literal.name) || base.name, [...base.members, ...changes]);
  }
}
