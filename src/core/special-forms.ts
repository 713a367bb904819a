// Translates `if`, `update`, `derive`, `here`, contexts and modules.

import { isStep, PATCHING_FORMS, ungrouped } from '../resolve/forms.ts';
import { libraryFileName } from '../resolve/library.ts';
import { isData } from '../resolve/names.ts';
import type { Call, DataField, Expression, RecordLiteral } from '../source/ast.ts';
import { remember, required } from '../support/collections.ts';
import { block, member, newClosure, newLiteral, newVariable, read, withValue } from './build.ts';
import type { Translator } from './translate.ts';
import type { Arm, Binding, Core, FieldValue, Global, Literal, LiteralMember, Variable } from './tree.ts';

export function translateForm(translator: Translator, form: string, call: Call): Core {
  const operands = call.arguments.map((argument) => argument.value);
  if (form === 'if') return translateIf(translator, call, operands);
  if (form === 'here') return { kind: 'here', span: call.span };
  if (form === 'import') return translateImport(translator, call);
  if (form === 'withModule') return translateWithModule(translator, call, operands);
  const listing = required(translator.file.names.listings.get(call), 'listing');
  if (PATCHING_FORMS.includes(form)) return translateUpdate(translator, call, listing, form === 'derive');
  if (form === 'context') return translateContext(translator, operands[0], listing);
  return withValue(translator.expression(operands[0]), (values) =>
    withValue(translator.expression(operands[1]), (fn) => {
      const { program } = translator;
      const provided = listing.fields.map(({ key }): [Global, Core] => [
        program.contextVariable(key.text, key.span),
        member(values, key.text, key.span),
      ]);
      return program.provide(provided, fn, call.span);
    }),
  );
}

function translateIf(translator: Translator, { span }: Call, operands: readonly Expression[]): Core {
  const values = operands.map((operand) => translator.expression(operand));
  const arms: Arm[] = [];
  for (let at = 0; at + 1 < values.length; at += 2)
    arms.push({ condition: values[at], negated: false, body: values[at + 1] });
  return { kind: 'if', span, written: 'if', arms, otherwise: values[values.length - 1] };
}

/** The keys of a literal without its code. */
function keysOnly(listing: RecordLiteral, name: string): Literal {
  const members = listing.fields.map(
    ({ key, doc }): LiteralMember => ({ kind: 'data', key: key.text, span: key.span, doc }),
  );
  return { ...newLiteral(name, listing.span), members };
}

function translateUpdate(translator: Translator, call: Call, listing: RecordLiteral, derives: boolean): Core {
  const { span } = call;
  const [base, patch] = call.arguments.map(({ value }) => value);
  const data = listing.fields.filter(isData);
  const update = (evaluated: Core, literal: Literal, valueFor: (field: DataField) => Core, forwardTo?: Core): Core => {
    const fields = data.map((field): FieldValue => ({ key: field.key.text, value: valueFor(field) }));
    return { kind: 'update', span, base: evaluated, patch: literal, fields, forwardTo, derives };
  };
  if (ungrouped(patch) !== listing) {
    return withValue(translator.expression(base), (evaluated) =>
      withValue(translator.expression(patch), (named) =>
        update(evaluated, keysOnly(listing, listing.name), ({ key }) => member(named, key.text, span), named),
      ),
    );
  }
  const { records, variables, file } = translator;
  const inherited = [...(file.names.inherited.get(listing)?.values() ?? [])];
  if (inherited.length === 0 && !data.some(({ pattern }) => pattern)) {
    return update(translator.expression(base), records.literalOf(listing), ({ value }) => translator.expression(value));
  }
  return withValue(translator.expression(base), (evaluated) => {
    const values = new Map<DataField, Variable>();
    const variableOf = (field: DataField): Variable => remember(values, field, () => newVariable(''));
    const steps = listing.items.filter(isStep).flatMap((step) => records.bind(step, variableOf));
    const binders = inherited.map(
      (key): Binding => ({
        variable: variables.define(key, { text: 'super' }),
        value: { kind: 'inherited', span: key.span, base: evaluated, key: key.text },
      }),
    );
    const updated = update(evaluated, records.literalOf(listing), (field) => read(variableOf(field), field.span));
    return block([...steps, ...binders], updated);
  });
}

/** Whether an expression can be put off until its value is needed. */
function isInert(expression: Expression): boolean {
  if (expression.kind === 'list') return expression.items.every(isInert);
  return expression.kind === 'number' || expression.kind === 'string';
}

function translateContext(translator: Translator, operand: Expression, listing: RecordLiteral): Core {
  const { program } = translator;
  const data = listing.fields.filter(isData);
  const build = (defaults: readonly Core[]): Core => {
    const fields = data.map(({ key: { text, span } }, index): FieldValue => {
      const value = program.readProvided(program.contextVariable(text, span), defaults[index], true, span);
      return { key: text, value };
    });
    return { kind: 'record', span: operand.span, literal: keysOnly(listing, listing.name), fields };
  };
  if (operand === listing && data.every(({ value }) => isInert(value))) {
    return build(data.map(({ value }) => translator.expression(value)));
  }
  return withValue(translator.expression(operand), (defaults) =>
    build(data.map(({ key }) => member(defaults, key.text, key.span))),
  );
}

function translateImport({ program, file }: Translator, call: Call): Core {
  const { span } = call;
  if (file.source.origin !== 'library' && !file.isJson)
    return program.importModule(required(program.graph.targets.get(call), 'module'), span);
  const { specifier } = required(
    file.names.modules.find((mention) => mention.call === call),
    'import',
  );
  return { kind: 'library', span, file: libraryFileName(specifier, file.source) };
}

function translateWithModule(translator: Translator, call: Call, operands: readonly Expression[]): Core {
  const { program } = translator;
  const { span } = call;
  const global = program.moduleVariable(required(program.graph.targets.get(call), 'module'));
  const [value, fn] = [newVariable('value'), newVariable('fn')];
  const bindings = [{ variable: value, value: translator.expression(operands[1]) }];
  const body = program.provide([[global, read(value, span)]], read(fn, span), span);
  if (operands.length === 3)
    return block([...bindings, { variable: fn, value: translator.expression(operands[2]) }], body);

  const { method, literal, record } = newClosure([fn], span);
  method.body = body;
  literal.captures.add(value);
  return block(bindings, record);
}
