// Translates record literals and blocks, and mentions of their fields.
//
// A method normally reads its siblings from its receiver. But where a literal is evaluated only once, a key that no
// `update` lists has one value for ever, so the field is a global and the method a plain function.

import { definedBy, evaluationOrder, type FieldOrder, reachedFrom } from '../resolve/field-order.ts';
import { itemOf } from '../resolve/forms.ts';
import { isData, type Mention, type Binding as NameBinding, type RecordScope } from '../resolve/names.ts';
import type { Block, Braces, DataField, Field, MethodField, RecordLiteral, Step } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { remember, required } from '../support/collections.ts';
import { reaching } from '../support/graphs.ts';
import { block, freshId, intrinsic, member, newLiteral, newVariable, read } from './build.ts';
import type { Translator } from './translate.ts';
import type { Binding, Core, FieldValue, Literal, LiteralMember, Method, Parameter, Variable } from './tree.ts';

interface Plan {
  readonly scope: RecordScope;
  readonly literal: Literal;
  readonly placement: 'library' | 'once' | 'local';
  readonly methods: Map<MethodField, Method>;
}

const NO_ORDER: FieldOrder = { dependencies: new Map(), late: new Set() };

export class Records {
  private readonly translator: Translator;
  private readonly plans = new Map<Braces, Plan>();
  private readonly constants = new Map<Step, Core>();

  constructor(translator: Translator) {
    this.translator = translator;
  }

  build(node: RecordLiteral): Core {
    const { literal, placement } = this.plan(node);
    if (placement === 'library') return { kind: 'record', span: node.span, literal, fields: [] };
    const bindings = this.evaluate(node, undefined);
    const fields = node.fields
      .filter(isData)
      .map((field) => ({ key: field.key.text, value: this.value(field, node.span) }));
    return block(bindings, { kind: 'record', span: node.span, literal, fields });
  }

  select(node: RecordLiteral, selected: DataField): Core {
    if (this.plan(node).placement === 'library') return this.constant(selected);
    const bindings = this.evaluate(node, selected);
    return block(bindings, this.value(selected, node.span));
  }

  block(node: Block): Core {
    const bindings = this.plan(node).placement === 'library' ? [] : this.evaluate(node, node.result);
    return block(bindings, this.translator.expression(node.result.value));
  }

  /** Evaluates a step, and gives each field that it defines to the variable that `variableOf` names. */
  bind(step: Step, variableOf: (field: DataField) => Variable): Binding[] {
    const value = this.translator.expression(step.value);
    if (step.kind !== 'pattern') return [{ variable: step.kind === 'data' ? variableOf(step) : undefined, value }];
    const whole = newVariable('');
    const parts = step.fields.map((field): Binding => {
      const { text, span } = field.key;
      return { variable: variableOf(field), value: member(read(whole, step.value.span), text, span) };
    });
    return [{ variable: whole, value }, ...parts];
  }

  /** The methods of a literal whose data fields someone else evaluates. */
  literalOf(node: RecordLiteral): Literal {
    return this.plan(node).literal;
  }

  mention({ record, field, from, deferred }: Extract<NameBinding, { kind: 'field' }>, span: Span): Core {
    const plan = required(this.plans.get(record.node), 'record');
    const { variables } = this.translator;
    if (field.kind === 'data' && plan.placement === 'library') return this.constant(field);
    if (from.kind !== 'method' || this.isFixed(plan, field)) {
      if (field.kind === 'data') {
        const mayBeEarly = this.order(record.node).late.has(field) && (deferred || from.kind === 'method');
        return mayBeEarly
          ? { kind: 'late', span, cell: this.cell(field, span), key: field.key.text }
          : this.value(field, span);
      }
      const method = required(plan.methods.get(field), 'method');
      if (!method.receiver) return { kind: 'function', span, method };
    }
    const receiver =
      from.kind === 'method' ? variables.read(variables.of(from), span) : this.partialReceiver(plan, field, span);
    return member(receiver, field.key.text, span);
  }

  private order(node: Braces): FieldOrder {
    return this.translator.file.orders.get(node) ?? NO_ORDER;
  }

  private value(field: DataField, span: Span): Core {
    return this.translator.variables.read(this.translator.variables.of(field), span);
  }

  /** A late field's cell is filed under its key, as its value is under the field itself. */
  private cell(field: DataField, span: Span): Core {
    return this.translator.variables.read(this.translator.variables.of(field.key), span);
  }

  private constant(field: DataField): Core {
    const { translator } = this;
    const step = itemOf(field);
    const value = remember(this.constants, step, () =>
      translator.variables.outsideMethods(() => translator.expression(step.value)),
    );
    return field.pattern ? member(value, field.key.text, field.key.span) : value;
  }

  private isFixed({ placement }: Pick<Plan, 'placement'>, field: Field): boolean {
    return (
      placement === 'library' ||
      (placement === 'once' && !this.translator.program.survey.updatedKeys.has(field.key.text))
    );
  }

  /** Leaves out the result of a block. */
  private evaluate(node: Braces, selected: Step | undefined): Binding[] {
    const { variables } = this.translator;
    const order = this.order(node);
    const bindings: Binding[] = [...order.late].map((field) => ({
      variable: variables.of(field.key),
      value: intrinsic('newLateCell', [], field.key.span),
    }));
    for (const step of evaluationOrder(this.plan(node).scope, order, selected && itemOf(selected))) {
      if (step.kind === 'bare' && step === selected) continue;
      bindings.push(...this.bind(step, (field) => variables.of(field)));
      for (const field of definedBy(step)) {
        if (!order.late.has(field)) continue;
        const { span } = field.key;
        bindings.push({
          variable: undefined,
          value: intrinsic('writeCell', [this.cell(field, span), this.value(field, span)], span),
        });
      }
    }
    return bindings;
  }

  /** The receiver for a method that a data field calls: as much of the record as the method can reach. */
  private partialReceiver(plan: Plan, method: Field, span: Span): Core {
    const { scope, literal } = plan;
    if (plan.placement === 'library') return { kind: 'record', span, literal, fields: [] };
    // Where it is built inside a nested method, that one must capture what the literal does.
    for (const variable of literal.captures) this.translator.variables.read(variable, span);
    const reached = reachedFrom(scope, method, true);
    const usesSelf = [method, ...reached].some(
      (field) => field.kind === 'method' && scope.mentionsIn(field).some(({ target }) => target === 'self'),
    );
    const { late } = this.order(scope.node);
    const fields = reached
      .filter(isData)
      .filter((field) => usesSelf || !this.isFixed(plan, field))
      .map((field): FieldValue => {
        const key = field.key.text;
        return late.has(field)
          ? { key, value: this.cell(field, span), late: true }
          : { key, value: this.value(field, span) };
      });
    return { kind: 'record', span, literal, fields };
  }

  private plan(node: Braces): Plan {
    const known = this.plans.get(node);
    if (known) return known;
    const { variables, file } = this.translator;
    const scope = required(file.names.records.get(node), 'scope');
    let placement: Plan['placement'] = 'local';
    if (variables.atTopLevel && !scope.isPatch) {
      if (file.source.origin === 'library') placement = 'library';
      else if (variables.method.runsOnce) placement = 'once';
    }
    const plan: Plan = { scope, literal: newLiteral(node.name, node.span), placement, methods: new Map() };
    this.plans.set(node, plan);

    const needsReceiver = this.methodsNeedingReceiver(plan);
    for (const field of node.fields) plan.literal.members.push(this.memberFor(plan, field, needsReceiver.has(field)));
    for (const field of this.order(node).late) variables.define(field.key, { text: field.key.text });
    for (const [field, method] of plan.methods) variables.inside(method, () => this.define(field, method));
    return plan;
  }

  private methodsNeedingReceiver(plan: Plan): Set<Mention['target']> {
    const methods = plan.scope.node.fields.filter((field) => !isData(field));
    if (plan.placement === 'local') return new Set(methods);
    const targetsOf = (method: Field): Mention['target'][] => plan.scope.mentionsIn(method).map(({ target }) => target);
    const direct = methods.filter((method) =>
      targetsOf(method).some((target) => target === 'self' || !this.isFixed(plan, target)),
    );
    return reaching<Mention['target']>(
      direct,
      methods.map((method) => [method, targetsOf(method)]),
    );
  }

  private memberFor(plan: Plan, field: Field, needsReceiver: boolean): LiteralMember {
    const { variables } = this.translator;
    const { text: key, span } = field.key;
    const { doc } = field;
    if (field.kind === 'data') {
      if (plan.placement === 'library') return { kind: 'constant', key, span, doc, value: () => this.constant(field) };
      variables.define(field, field.key);
      return { kind: 'data', key, span, doc };
    }
    const method: Method = {
      id: freshId(),
      name: key,
      span,
      doc,
      receiver: needsReceiver ? variables.define(field, { text: 'self' }, true) : undefined,
      parameters: field.parameters.map(
        (parameter): Parameter => ({
          variable: variables.define(parameter, parameter.name, true),
          fallback: undefined,
        }),
      ),
      literal: plan.literal,
      body: { kind: 'constant', span, value: null },
    };
    plan.methods.set(field, method);
    return { kind: 'method', key, span, doc, method };
  }

  private define(field: MethodField, method: Method): void {
    field.parameters.forEach(({ fallback }, index) => {
      if (!fallback) return;
      const parameters = method.parameters.slice(0, index);
      const body = this.translator.expression(fallback);
      method.parameters[index].fallback = { ...method, id: freshId(), parameters, body, isDefault: true };
    });
    method.body = this.translator.expression(field.body);
  }
}
