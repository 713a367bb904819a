// The Y code that takes in the arguments of a typed entry. src/bindings/arguments.ts writes what it reads.

import {
  block,
  callLibrary,
  intrinsic,
  invoke,
  newFunction,
  newVariable,
  number,
  read,
  recordOf,
  withValue,
} from '../core/build.ts';
import { type Core, type Method, requiredCount } from '../core/tree.ts';
import { SOURCE_KEY } from '../infer/rules/projections.ts';
import { type Crossing, type Form, type ScalarKind, scalarKindOf, spreadFieldsOf } from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { BOOLEAN, EXTERN, NUMBER, STRING, type Type } from '../types/atoms.ts';

export const CROSSING_TYPES: Readonly<Record<Crossing, Type>> = {
  number: [NUMBER],
  string: [STRING],
  boolean: BOOLEAN,
  any: [EXTERN],
};

function host(name: string, values: readonly Core[], span: Span): Core {
  return { kind: 'host', span, name, arguments: values };
}

function equals(left: Core, value: number): Core {
  const { span } = left;
  return { kind: 'binary', span, operator: '==', left, right: number(value, span) };
}

function choice(arms: readonly (readonly [Core, Core])[], otherwise: Core): Core {
  const written = arms.map(([condition, body]) => ({ condition, negated: false, body }));
  return { kind: 'if', span: otherwise.span, written: 'if', arms: written, otherwise };
}

/** The types of the entry's Wasm parameters. */
export function parameterTypes(forms: readonly Form[]): Type[] {
  return forms.flatMap((form) =>
    (spreadFieldsOf(form)?.map((field) => field.form) ?? [form]).flatMap((each) => {
      const kind = scalarKindOf(each);
      return kind ? [CROSSING_TYPES[kind]] : [];
    }),
  );
}

/** Builds the arguments from the entry's Wasm parameters and the tape, and gives them to `use`. `owner` is the export. */
export function withArguments(
  forms: readonly Form[],
  inputs: readonly Core[],
  owner: string,
  span: Span,
  use: (values: Core[]) => Core,
): Core {
  const projection = (entries: readonly (readonly [string, Core])[]): Core => {
    const record = recordOf('', entries, span);
    return record.kind === 'record' ? { ...record, literal: { ...record.literal, projects: owner } } : record;
  };
  const fromTape = (form: Form, optional = false): Core => {
    if (optional || form.nullable) {
      return withValue(host('readTape', [], span), (tag) => {
        const absent = optional ? [[equals(tag, 0), intrinsic('absent', [], span)] as const] : [];
        const empty = form.nullable ? [[equals(tag, 1), { kind: 'constant', span, value: null }] as const] : [];
        return choice([...absent, ...empty], fromTape({ ...form, nullable: false }));
      });
    }
    switch (form.kind) {
      case 'number':
        return host('readTape', [], span);
      case 'boolean':
        return equals(host('readTape', [], span), 1);
      case 'string':
        return host('readText', [], span);
      case 'scalar':
        return callLibrary('internal/tape.y', 'scalar', [], span);
      case 'callback':
        return callLibrary(
          'internal/from-js.y',
          'callable',
          [host('readOther', [], span), host('readOther', [], span)],
          span,
        );
      case 'list': {
        const method = newFunction('argument', [], fromTape(form.item));
        return callLibrary('internal/tape.y', 'list', [{ kind: 'function', span, method }], span);
      }
      case 'record':
        return projection([
          ...form.fields.map((field) => [field.key, fromTape(field.form, field.optional)] as const),
          ...(form.keepsSource ? [[SOURCE_KEY, host('readOther', [], span)] as const] : []),
        ]);
    }
  };
  let next = 0;
  const bindings = forms.map((form) => {
    const fields = spreadFieldsOf(form)?.map(({ key }) => [key, inputs[next++]] as const);
    const value = fields ? projection(fields) : scalarKindOf(form) ? inputs[next++] : fromTape(form);
    return { variable: newVariable('argument'), value };
  });
  const usesTape = forms.some((form) => !scalarKindOf(form) && !spreadFieldsOf(form));
  const around = (name: string) => (usesTape ? [{ variable: undefined, value: host(name, [], span) }] : []);
  const values = bindings.map(({ variable }) => read(variable, span));
  return block([...around('rewindTape'), ...bindings, ...around('clearTape')], use(values));
}

/** The values that a typed call takes for one argument. Any other goes to generic code. */
export type Taking = ScalarKind | 'scalar' | 'any';

/** A function of (callee, pinned callee, array of arguments) that calls `method` and converts its result. */
export function typedCall(method: Method, takings: readonly Taking[], span: Span): Method {
  const variables = ['callee', 'pinned', 'given'].map((name) => newVariable(name));
  const [callee, pinned, given] = variables.map((variable) => read(variable, span));
  const capitalised = (kind: string): string => kind[0].toUpperCase() + kind.slice(1);
  const item = (index: number): Core => host('itemAt', [given, number(index, span)], span);
  const argument = (kind: Taking, index: number): Core => {
    if (kind === 'any') return callLibrary('internal/js.y', 'fromJs', [item(index)], span);
    if (kind === 'scalar') return callLibrary('internal/from-js.y', 'scalarOf', [item(index)], span);
    return host(`as${capitalised(kind)}`, [item(index)], span);
  };
  const generic = callLibrary('internal/js.y', 'applyGeneric', [pinned, given], span);
  const callWith = (count: number): Core => {
    const taken = takings.slice(0, count);
    const nothing: Core = { kind: 'constant', span, value: null };
    if (count < requiredCount(method)) return invoke(callee, CALL_KEY, Array(count).fill(nothing), span);
    return taken.reduceRight(
      (rest, kind, index) =>
        kind === 'any' ? rest : choice([[host(`is${capitalised(kind)}`, [item(index)], span), rest]], generic),
      callLibrary('internal/js.y', 'toJs', [invoke(callee, CALL_KEY, taken.map(argument), span)], span),
    );
  };
  const body = withValue(host('lengthOf', [given], span), (count) =>
    choice(
      takings.map((_, index) => [equals(count, index), callWith(index)]),
      callWith(takings.length),
    ),
  );
  return newFunction('', variables, body);
}
