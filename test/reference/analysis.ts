// What the reference evaluator settles before running: the errors that stand anywhere, and the order of fields.

import type { Braces, Call, Expression, Item, Label, Step } from '../../src/source/ast.ts';
import { builtInNames } from './library.ts';
import {
  isPatching,
  isWordNull,
  keysOf,
  lexical,
  lookUp,
  pipeAsCall,
  type RecordScope,
  type Scope,
  scopeOfSelf,
  scopeOfSuper,
  specialFormOf,
} from './scope.ts';
import { Refusal, Undecided } from './values.ts';

const ARGUMENT_COUNTS: Record<string, number[]> = { here: [0], context: [1], import: [1], withModule: [2, 3] };
const CONSTANTS: Record<string, string> = { true: 'boolean', false: 'boolean', null: 'null' };

function literalKind(node: Expression): string | undefined {
  if (node.kind === 'name') return Object.hasOwn(CONSTANTS, node.text) ? CONSTANTS[node.text] : undefined;
  if (node.kind === 'template') return 'string';
  if (node.kind === 'group') return literalKind(node.inner);
  return ['number', 'string', 'record', 'list'].includes(node.kind) ? node.kind : undefined;
}

function operandKinds(operator: string): string[] {
  if (['!', '&&', '||'].includes(operator)) return ['boolean'];
  return ['-', '*', '/', '%'].includes(operator) ? ['number'] : ['number', 'string'];
}

/** Such a literal may fit an arithmetic operator, which only running it tells. */
function definesOperator(node: Expression): boolean {
  if (node.kind === 'group') return definesOperator(node.inner);
  return (
    node.kind === 'record' &&
    node.fields.some(({ kind, key }) => kind === 'method' && /^([-+*/%]|negate)$/.test(key.text))
  );
}

function refuseRepeats(labels: Label[]): void {
  if (new Set(labels.map(({ text }) => text)).size < labels.length) throw new Refusal('a name is repeated');
}

export class Analysis {
  /** The siblings that each step depends on, in source order. */
  readonly dependencies = new Map<Item, Step[]>();
  /** Module names as written. */
  readonly modules = new Set<string>();
  readonly keysDefined = new Set<string>();
  readonly keysRead = new Set<string>();
  /** Whether an operator has a literal operand that it never takes. */
  hasMisfitOperand = false;
  private readonly mentions = new Map<Item, { field: Item; deferred: boolean }[]>();

  constructor(tree: Expression) {
    this.visit(tree, undefined);
  }

  private visit(node: Expression, scope: Scope | undefined): void {
    if (node.kind === 'name') this.name(node.text, scope);
    else if (node.kind === 'record' || node.kind === 'block') this.record(node, scope, false);
    else if (node.kind === 'template') for (const insert of node.inserts) this.visit(insert, scope);
    else if (node.kind === 'list') for (const item of node.items) this.visit(item, scope);
    else if (node.kind === 'group') this.visit(node.inner, scope);
    else if (node.kind === 'call') this.call(node, scope);
    else if (node.kind === 'unary') this.operator(node.operator, [node.operand], scope);
    else if (node.kind === 'member') {
      if (!node.isOptional) this.keysRead.add(node.key.text);
      this.visit(node.target, scope);
    } else if (node.kind === 'binary') {
      if (node.operator === '|>') this.call(pipeAsCall(node.left, node.right), scope);
      else this.operator(node.operator, [node.left, node.right], scope);
    }
  }

  private operator(operator: string, operands: Expression[], scope: Scope | undefined): void {
    for (const operand of operands) this.visit(operand, scope);
    if ((operator === '==' || operator === '!=') && operands.some(isWordNull)) return;
    const kinds = operands.map(literalKind).filter((kind) => kind !== undefined);
    const fit = kinds.every((kind) => kind === kinds[0] && operandKinds(operator).includes(kind));
    if (fit || operator === '??') return;
    if (kinds.includes('record') && operands.some(definesOperator)) return;
    if (operator === '&&' || operator === '||') throw new Undecided('is the right side checked?');
    if (kinds.length === operands.length) throw new Refusal('literal operands do not fit');
    this.hasMisfitOperand = true;
  }

  private name(name: string, scope: Scope | undefined, called = false): void {
    const binder = name === 'self' ? scopeOfSelf(scope) : lookUp(name, scope, called);
    if (!binder && !builtInNames.has(name) && !Object.hasOwn(CONSTANTS, name))
      throw new Refusal(`unknown name ${name}`);
    if (binder?.kind !== 'record') return;
    let deferred = false;
    for (let inner = scope; inner && inner !== binder; inner = inner.outer) {
      deferred ||= inner.kind === 'parameters' && inner.outer !== binder;
    }
    const fields = binder.literal.items.filter((item) =>
      name === 'self' ? item.kind === 'data' || item.kind === 'pattern' : keysOf(item).includes(name),
    );
    this.mentions.get(binder.within)?.push(...fields.map((field) => ({ field, deferred })));
  }

  private call(node: Call, scope: Scope | undefined): void {
    const form = specialFormOf(node, scope);
    const values = node.arguments.map(({ value }) => value);
    if (form) this.specialForm(form, node, scope);
    else if (node.callee.kind === 'name') this.name(node.callee.text, scope, true);
    else if (!scopeOfSuper(node.callee, scope)) this.visit(node.callee, scope);
    values.forEach((value, index) => {
      const isPatch = isPatching(form) && index === 1;
      if (isPatch && value.kind === 'record') this.record(value, scope, true);
      else this.visit(value, scope);
    });
  }

  private specialForm(form: string, node: Call, scope: Scope | undefined): void {
    const { length } = node.arguments;
    const fits = form === 'if' ? length >= 3 && length % 2 === 1 : (ARGUMENT_COUNTS[form] ?? [2]).includes(length);
    if (!fits || node.arguments.some(({ name }) => name)) throw new Undecided(`the arguments of ${form}`);
    const [first, second] = node.arguments.map(({ value }) => value);
    if (form === 'here') return;
    if (isPatching(form)) lexical('record', second, scope);
    else if (form === 'import' || form === 'withModule') this.modules.add(lexical('string', first, scope).value);
    else if (form !== 'if' && lexical('record', first, scope).fields.some(({ kind }) => kind === 'method')) {
      throw new Refusal('a context holds only data fields');
    }
  }

  private record(literal: Braces, outer: Scope | undefined, isPatch: boolean): void {
    refuseRepeats(literal.fields.map(({ key }) => key));
    for (const field of literal.items) {
      for (const key of keysOf(field)) {
        this.keysDefined.add(key);
        if (field.kind === 'pattern') this.keysRead.add(key);
      }
      this.mentions.set(field, []);
      const scope: RecordScope = { kind: 'record', outer, literal, isPatch, within: field };
      if (field.kind !== 'method') {
        this.visit(field.value, isPatch ? outer : scope);
        continue;
      }
      refuseRepeats(field.parameters.map(({ name }) => name));
      const inner: Scope = { kind: 'parameters', outer: scope, values: new Map() };
      for (const { name, fallback } of field.parameters) {
        if (fallback) this.visit(fallback, inner);
        inner.values.set(name.text, null);
      }
      this.visit(field.body, inner);
    }
    if (!isPatch) this.order(literal);
  }

  /** What `start` mentions, going on through methods, and through data fields if asked. */
  private reach(start: Item, { deferred = false, throughData = false }): Set<Item> {
    const reached = new Set<Item>();
    const follow = (from: Item): void => {
      for (const mention of this.mentions.get(from) ?? []) {
        if (reached.has(mention.field) || (mention.deferred && !deferred)) continue;
        reached.add(mention.field);
        if (throughData || mention.field.kind === 'method') follow(mention.field);
      }
    };
    follow(start);
    return reached;
  }

  private order(literal: Braces): void {
    const data = literal.items.filter((item) => item.kind !== 'method');
    for (const field of data) {
      if (this.reach(field, { throughData: true }).has(field)) throw new Refusal('a cycle');
      const [strict, any] = [this.reach(field, {}), this.reach(field, { deferred: true })];
      const leadsBack = (other: Item): boolean => this.reach(other, { deferred: true, throughData: true }).has(field);
      this.dependencies.set(
        field,
        data.filter((other) => strict.has(other) || (any.has(other) && !leadsBack(other))),
      );
    }
  }

  /** The order in which to start on the steps. */
  startingOrder(literal: Braces, selectedKey: string | undefined): Step[] {
    const steps = literal.items.filter((item) => item.kind !== 'method');
    const selected = steps.find((step) => keysOf(step).some((key) => key === selectedKey));
    if (!selected || steps.some((step) => this.dependencies.get(step)?.includes(selected))) return steps;
    return [...steps.filter((step) => step !== selected), selected];
  }
}
