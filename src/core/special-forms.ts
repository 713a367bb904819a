// Translates `if`, `update`, contexts and modules.

import { ungrouped } from '../resolve/forms.ts';
import { libraryFileName } from '../resolve/library.ts';
import { isData } from '../resolve/names.ts';
import type { Call, Expression, RecordLiteral } from '../source/ast.ts';
import { required } from '../support/collections.ts';
import { block, newClosure, newLiteral, newVariable, read, withValue } from './build.ts';
import type { Translator } from './translate.ts';
import type { Arm, Core, FieldValue, Global, Literal, LiteralMember } from './tree.ts';

export function translateForm(translator: Translator, form: string, call: Call): Core {
  const operands = call.arguments.map((argument) => argument.value);
  if (form === 'if') return translateIf(translator, call, operands);
  if (form === 'import') return translateImport(translator, call);
  if (form === 'withModule') return translateWithModule(translator, call, operands);
  const listing = required(translator.file.names.listings.get(call), 'listing');
  if (form === 'update') return translateUpdate(translator, call, operands, listing);
  if (form === 'context') return translateContext(translator, operands[0], listing);
  return withValue(translator.expression(operands[0]), (values) =>
    withValue(translator.expression(operands[1]), (fn) => {
      const { program } = translator;
      const provided = listing.fields.map(({ key }): [Global, Core] => [
        program.contextVariable(key.text, key.span),
        translator.member(values, key.text, key.span),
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
function outline(listing: RecordLiteral, name: string): Literal {
  const members = listing.fields.map(
    ({ key, doc }): LiteralMember => ({ kind: 'data', key: key.text, span: key.span, doc }),
  );
  return { ...newLiteral(name, listing.span), members };
}

function translateUpdate(
  translator: Translator,
  { span }: Call,
  operands: readonly Expression[],
  listing: RecordLiteral,
): Core {
  const base = translator.expression(operands[0]);
  const data = listing.fields.filter(isData);
  if (ungrouped(operands[1]) === listing) {
    const fields = data.map(({ key, value }): FieldValue => ({ key: key.text, value: translator.expression(value) }));
    return { kind: 'update', span, base, patch: translator.records.literalOf(listing), fields, forwardTo: undefined };
  }
  return withValue(base, (evaluatedBase) =>
    withValue(translator.expression(operands[1]), (named) => {
      const fields = data.map(
        ({ key }): FieldValue => ({ key: key.text, value: translator.member(named, key.text, span) }),
      );
      return { kind: 'update', span, base: evaluatedBase, patch: outline(listing, ''), fields, forwardTo: named };
    }),
  );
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
    return { kind: 'record', span: operand.span, literal: outline(listing, listing.name), fields };
  };
  if (operand === listing && data.every(({ value }) => isInert(value))) {
    return build(data.map(({ value }) => translator.expression(value)));
  }
  return withValue(translator.expression(operand), (defaults) =>
    build(data.map(({ key }) => translator.member(defaults, key.text, key.span))),
  );
}

function translateImport({ program, file }: Translator, call: Call): Core {
  const { span } = call;
  if (file.source.origin !== 'library')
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
