// Finds what each name in a file refers to, and which siblings each field mentions.

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import * as report from '../diagnostics/scope-errors.ts';
import type {
  Braces,
  Call,
  DataField,
  Expression,
  Field,
  Item,
  Label,
  MethodField,
  Name,
  Parameter,
  RecordLiteral,
} from '../source/ast.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import {
  BUILT_IN_FUNCTIONS,
  CONSTANTS,
  chainOf,
  isStep,
  itemOf,
  LIBRARY_NAMESPACES,
  PATCHING_FORMS,
  pipedCall,
  SPECIAL_FORMS,
  ungrouped,
} from './forms.ts';
import { LIBRARY_MODULES } from './module-names.ts';

export interface Mention {
  readonly target: Field | 'self';
  /** Made inside a method of a nested literal. */
  readonly deferred: boolean;
}

/** A file of data can have a million records that mention nothing, so the maps are made when first needed. */
export class RecordScope {
  readonly node: Braces;
  /** The second argument of `update` or `derive`, whose data fields do not see each other. */
  readonly isPatch: boolean;
  readonly outer: Scope | undefined;
  private byKey: Map<string, Field> | undefined;
  private mentions: Map<Item, Mention[]> | undefined;

  constructor(node: Braces, isPatch: boolean, outer: Scope | undefined) {
    this.node = node;
    this.isPatch = isPatch;
    this.outer = outer;
  }

  get hasMentions(): boolean {
    return this.mentions !== undefined;
  }

  field(key: string): Field | undefined {
    this.byKey ??= new Map(this.node.fields.map((field) => [field.key.text, field]));
    return this.byKey.get(key);
  }

  mentionsIn(item: Item): readonly Mention[] {
    return this.mentions?.get(item) ?? [];
  }

  noteMention(from: Item, mention: Mention): void {
    this.mentions ??= new Map();
    remember(this.mentions, from, () => []).push(mention);
  }
}

/** The inside of one item of a record or block. */
export interface Scope {
  readonly record: RecordScope;
  readonly item: Item;
  readonly parameters: readonly Parameter[];
}

export type Binding =
  | { readonly kind: 'parameter'; readonly parameter: Parameter }
  /** `from` is the item of `record` in which the name is written. */
  | {
      readonly kind: 'field';
      readonly record: RecordScope;
      readonly field: Field;
      readonly from: Item;
      readonly deferred: boolean;
    }
  | { readonly kind: 'self'; readonly method: MethodField }
  | { readonly kind: 'super'; readonly patch: Braces; readonly method: MethodField }
  | { readonly kind: 'built-in' };

export interface ModuleMention {
  readonly call: Call;
  readonly specifier: string;
  readonly span: Span;
  /** By `withModule`, which does not load the module. */
  readonly replaces: boolean;
  readonly inMethod: boolean;
}

export interface Names {
  readonly bindings: Map<Name, Binding>;
  readonly records: Map<Braces, RecordScope>;
  /** The special form behind each well-formed call of one. */
  readonly forms: Map<Call, string>;
  /** The literal that lists the keys of each `update`, `derive`, `context` and `withContext`. */
  readonly listings: Map<Call, RecordLiteral>;
  /** The methods that each patch calls through `super`, where it first names them. */
  readonly inherited: Map<Braces, Map<string, Label>>;
  readonly modules: ModuleMention[];
  readonly diagnostics: Diagnostic[];
}

export function resolveNames(root: Expression): Names {
  const resolver = new Resolver(root.span.source.origin === 'library');
  resolver.visit(root, undefined);
  return resolver.names;
}

/** The nearest parameter or field of that name. `skips` passes over parameters. */
export function lookUp(name: string, innermost: Scope | undefined, skipsParameters = false): Binding | undefined {
  let deferred = false;
  for (let scope = innermost; scope; scope = scope.record.outer) {
    const parameter = scope.parameters.find((each) => each.name.text === name);
    if (parameter && !skipsParameters) return { kind: 'parameter', parameter };
    const { record, item: from } = scope;
    const field = record.field(name);
    const isOwnName = field?.kind === 'data' && itemOf(field) === from && !deferred;
    if (field && !isOwnName) return { kind: 'field', record, field, from, deferred };
    deferred ||= from.kind === 'method';
  }
  return undefined;
}

function* scopesAround(innermost: Scope | undefined): Generator<Scope> {
  for (let scope = innermost; scope; scope = scope.record.outer) yield scope;
}

function isSuper(node: Expression, scope: Scope | undefined): node is Name {
  return node.kind === 'name' && node.text === 'super' && !lookUp('super', scope);
}

/** Each takes a search of all the names in scope. */
const MOST_SUGGESTIONS = 100;

class Resolver {
  readonly names: Names = {
    bindings: new Map(),
    records: new Map(),
    forms: new Map(),
    listings: new Map(),
    inherited: new Map(),
    modules: [],
    diagnostics: [],
  };
  private readonly builtIns: ReadonlySet<string>;
  /** The base of the innermost patch that is being visited. */
  private patched: Expression | undefined;

  constructor(isLibrary: boolean) {
    const namespaces = isLibrary ? LIBRARY_NAMESPACES : [];
    this.builtIns = new Set([...SPECIAL_FORMS.keys(), ...BUILT_IN_FUNCTIONS.keys(), ...CONSTANTS, ...namespaces]);
  }

  visit(expression: Expression, scope: Scope | undefined): void {
    switch (expression.kind) {
      case 'name':
        this.visitName(expression, scope, false);
        break;
      case 'record':
      case 'block':
        this.visitRecord(expression, scope, false);
        break;
      case 'template':
        for (const insert of expression.inserts) this.visit(insert, scope);
        break;
      case 'list':
        for (const item of expression.items) this.visit(item, scope);
        break;
      case 'group':
        this.visit(expression.inner, scope);
        break;
      case 'member':
        this.visit(expression.target, scope);
        break;
      case 'call':
        this.visitCall(expression, scope);
        break;
      case 'unary':
        this.visit(expression.operand, scope);
        break;
      case 'binary': {
        if (expression.operator === '|>') {
          this.visitCall(pipedCall(expression), scope);
          break;
        }
        const { first, links } = chainOf(expression, (link) => link.operator !== '|>');
        this.visit(first, scope);
        for (const link of links) this.visit(link.right, scope);
      }
    }
  }

  private visitName(name: Name, scope: Scope | undefined, isCalled: boolean): Binding | undefined {
    const binding = name.text === 'self' ? this.findSelf(name, scope) : this.find(name, scope, isCalled);
    if (binding) this.names.bindings.set(name, binding);
    return binding;
  }

  private find(name: Name, scope: Scope | undefined, isCalled: boolean): Binding | undefined {
    const { text } = name;
    const isReserved = text === 'if' || text === 'import' || CONSTANTS.includes(text);
    const binding = isReserved ? undefined : lookUp(text, scope, isCalled && text === 'context');
    if (binding?.kind === 'field') {
      binding.record.noteMention(binding.from, { target: binding.field, deferred: binding.deferred });
    }
    if (binding) return binding;
    if (this.builtIns.has(text)) {
      if (SPECIAL_FORMS.has(text) && !isCalled) this.fail(report.formAsValue(name));
      return { kind: 'built-in' };
    }
    const scopes = [...scopesAround(scope)];
    if (scopes.some((each) => each.record.field(text))) {
      this.fail(report.readsItself(name));
    } else if (text === 'super') {
      this.fail(report.superAsValue(name));
    } else {
      const searched = this.names.diagnostics.length < MOST_SUGGESTIONS ? scopes : [];
      const visible = searched.flatMap((each) => [
        ...each.parameters.map((p) => p.name.text),
        ...each.record.node.fields.map(({ key }) => key.text),
      ]);
      this.fail(report.unknownName(name, [...visible, ...this.builtIns], LIBRARY_MODULES, this.baseAround(scopes)));
    }
    return undefined;
  }

  /** How code in a patch reaches the record that it changes. */
  private baseAround(scopes: readonly Scope[]): string | undefined {
    if (scopes.some(({ record }) => record.isPatch)) return 'self';
    return this.patched?.kind === 'name' ? this.patched.text : undefined;
  }

  private findSelf(name: Name, innermost: Scope | undefined): Binding | undefined {
    let deferred = false;
    for (const { item: field, record } of scopesAround(innermost)) {
      if (isStep(field)) continue;
      if (field.key.text !== CALL_KEY) {
        record.noteMention(field, { target: 'self', deferred });
        return { kind: 'self', method: field };
      }
      deferred = true;
    }
    this.fail(report.misplacedSelf(name, deferred));
    return undefined;
  }

  private visitSuper(name: Name, key: Label, innermost: Scope | undefined): void {
    for (const { item: method, record } of scopesAround(innermost)) {
      if (isStep(method) || (method.key.text === CALL_KEY && !record.isPatch)) continue;
      if (!record.isPatch) break;
      this.names.bindings.set(name, { kind: 'super', patch: record.node, method });
      remember(
        remember(this.names.inherited, record.node, () => new Map()),
        key.text,
        () => key,
      );
      return;
    }
    this.fail(report.misplacedSuper(name));
  }

  private visitRecord(node: Braces, outer: Scope | undefined, isPatch: boolean): void {
    this.rejectRepeats(
      node.fields.map((field) => field.key),
      'key',
    );
    const record = new RecordScope(node, isPatch, outer);
    this.names.records.set(node, record);
    for (const item of node.items) {
      if (isStep(item)) {
        this.visit(item.value, isPatch ? outer : { record, item, parameters: [] });
        continue;
      }
      const { parameters } = item;
      this.rejectRepeats(
        parameters.map((parameter) => parameter.name),
        'parameter',
      );
      parameters.forEach(({ fallback }, index) => {
        if (fallback) this.visit(fallback, { record, item, parameters: parameters.slice(0, index) });
      });
      this.visit(item.body, { record, item, parameters });
    }
  }

  private visitPatch(node: RecordLiteral, base: Expression, outer: Scope | undefined): void {
    const { patched } = this;
    this.patched = base;
    this.visitRecord(node, outer, true);
    this.patched = patched;
  }

  private rejectRepeats(labels: readonly Label[], what: 'key' | 'parameter'): void {
    const seen = new Map<string, Label>();
    for (const label of labels) {
      const earlier = seen.get(label.text);
      if (earlier) this.fail(report.repeated(what, label, earlier));
      else seen.set(label.text, label);
    }
  }

  private visitCall(call: Call, scope: Scope | undefined): void {
    const callee = ungrouped(call.callee);
    let form: string | undefined;
    if (call.callee.kind === 'member' && !call.callee.isOptional && isSuper(call.callee.target, scope))
      this.visitSuper(call.callee.target, call.callee.key, scope);
    else if (callee.kind !== 'name') this.visit(callee, scope);
    else if (this.visitName(callee, scope, true)?.kind === 'built-in' && SPECIAL_FORMS.has(callee.text))
      form = callee.text;

    call.arguments.forEach(({ value }, index) => {
      const inner = ungrouped(value);
      if (PATCHING_FORMS.includes(form) && index === 1 && inner.kind === 'record')
        this.visitPatch(inner, call.arguments[0].value, scope);
      else this.visit(value, scope);
    });
    if (form && this.hasArgumentsFor(form, call)) this.visitForm(form, call, scope);
  }

  private hasArgumentsFor(form: string, call: Call): boolean {
    const names = SPECIAL_FORMS.get(form) ?? [];
    const count = call.arguments.length;
    const fits =
      form === 'if' ? count >= 3 && count % 2 === 1 : count === names.length || (form === 'withModule' && count === 2);
    const misnamed = call.arguments.find(({ name }, index) => name && name.text !== names[index]);
    if (!fits || misnamed) this.fail(report.misusedForm(form, call, misnamed?.name));
    return fits && !misnamed;
  }

  private visitForm(form: string, call: Call, scope: Scope | undefined): void {
    this.names.forms.set(call, form === 'extend' ? 'update' : form);
    if (form === 'if' || form === 'here') return;
    const argument = call.arguments[PATCHING_FORMS.includes(form) ? 1 : 0].value;
    const literal = this.literalBehind(argument);
    if (form === 'import' || form === 'withModule') {
      if (literal.kind !== 'string') {
        this.fail(report.notLexical(form, argument.span, literal));
        return;
      }
      const inMethod = [...scopesAround(scope)].some(({ item }) => item.kind === 'method');
      const replaces = form === 'withModule';
      this.names.modules.push({ call, specifier: literal.value, span: argument.span, replaces, inMethod });
    } else if (literal.kind === 'record') {
      this.names.listings.set(call, literal);
      const method = literal.fields.find((field) => field.kind === 'method');
      if (method && (form === 'context' || form === 'withContext')) this.fail(report.methodInContext(form, method));
    } else {
      this.fail(report.notLexical(form, argument.span, literal));
    }
  }

  /** The expression itself, or that of the data field which it names. */
  private literalBehind(expression: Expression): Expression {
    const inner = ungrouped(expression);
    const binding = inner.kind === 'name' ? this.names.bindings.get(inner) : undefined;
    return binding?.kind === 'field' && isData(binding.field) ? ungrouped(binding.field.value) : inner;
  }

  private fail(diagnostic: Diagnostic): void {
    this.names.diagnostics.push(diagnostic);
  }
}

export function isData(item: Item): item is DataField {
  return item.kind === 'data';
}
