// The definitions of a library's exports, in its glue.

import {
  CLOSED_PREFIX,
  type CompiledModule,
  type ExportedMember,
  type FieldForm,
  scalarKindOf,
  spreadFieldsOf,
  type WasmEntry,
} from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { isPlain, property, tapeWriter, usesTape } from './arguments.ts';
import { memberVariable } from './exports.ts';
import { bracketed, indent, propertyKey, quote, variableFor } from './javascript.ts';
import { isRuntimeName, type Linker } from './linker.ts';

/** An instance that the glue has made. */
export interface LinkedInstance {
  readonly linker: Linker;
  /** The variable that holds its exports. */
  readonly wasm: string;
  /** The function that turns what it throws into the error that callers get. */
  readonly explain: string;
  describePlace(span: Span): string;
}

/** How generated code calls the instance. */
interface Calls extends Pick<LinkedInstance, 'linker' | 'describePlace'> {
  /** An expression that calls a Wasm export. */
  call(entry: Pick<WasmEntry, 'name' | 'result'>, args: readonly string[]): string;
  /** Wraps statements that call these parts of the Wasm. `label` is what errors call them; `blame` runs before one. */
  guard(statements: string, label: string, prefixes: readonly string[], blame?: readonly string[]): string;
  /** The prefix of each part of the Wasm. */
  readonly prefixes: readonly string[];
}

/** Statements that evaluate the file, and define `$$value` and the variable of each member. `file` is a literal. */
export function exportDefinitions(module: CompiledModule, instance: LinkedInstance, file: string): string[] {
  if (!module.library) throw new Error('the module was not compiled as a library');
  const { members, value } = module.library;
  const calls = callsTo(module, instance);
  return members
    ? recordDefinitions(calls, members, file)
    : [evaluation(calls, [['$$value', calls.call({ name: 'value', result: value }, [])]], file)];
}

function callsTo(module: CompiledModule, { linker, wasm, explain, describePlace }: LinkedInstance): Calls {
  const providing = new Set([CLOSED_PREFIX, ''].filter((prefix) => module.wasmExports.includes(`${prefix}enter`)));
  return {
    linker,
    describePlace,
    prefixes: [CLOSED_PREFIX, ''].filter((prefix) => module.wasmExports.includes(`${prefix}init`)),
    call: ({ name, result }, args) =>
      `${wasm}[${quote(name)}](${args.join(', ')})${result === 'boolean' ? ' !== 0' : ''}`,
    guard(statements, label, prefixes, blame = []) {
      const handler = [...blame, `throw ${explain}($$error, ${quote(label)});`].join('\n');
      const guarded = `try {\n${indent(statements)}\n} catch ($$error) {\n${indent(handler)}\n}`;
      const parts = [...new Set(prefixes)].filter((prefix) => providing.has(prefix));
      if (parts.length === 0) return guarded;
      const enter = parts.map((prefix, index) => `const $$contexts${index} = ${property(wasm, `${prefix}enter`)}();\n`);
      const leave = parts.map((prefix, index) => `  ${property(wasm, `${prefix}leave`)}($$contexts${index});\n`);
      return `${enter.join('')}${guarded} finally {\n${leave.join('')}}`;
    },
  };
}

/** Evaluates the file, then gives each variable its value. */
function evaluation(calls: Calls, variables: readonly (readonly [string, string])[], file: string): string {
  const assignments = variables.map(([variable, value]) => `${variable} = ${value};`);
  const declaration = variables.length > 0 ? `let ${variables.map(([variable]) => variable).join(', ')};\n` : '';
  const inits = calls.prefixes.map((prefix) => `${calls.call({ name: `${prefix}init`, result: 'any' }, [])};`);
  return declaration + calls.guard([...inits, ...assignments].join('\n'), `the module ${file}`, calls.prefixes);
}

function recordDefinitions(calls: Calls, members: readonly ExportedMember[], file: string): string[] {
  const keys = members.map(({ summary }) => summary.key);
  const variables = keys.map(memberVariable);
  const fields = members.flatMap(({ summary, entries: [{ typed }] }, index) =>
    summary.parameters || !typed ? [] : [[variables[index], calls.call(typed, [])] as const],
  );
  const methods = members.flatMap((member, index) =>
    member.summary.parameters ? [methodWrapper(calls, member, variables[index])] : [],
  );
  const properties = keys.flatMap((key, index) => (key === CALL_KEY ? [] : `${propertyKey(key)}: ${variables[index]}`));
  let value = bracketed('{', properties, '}');
  if (keys.includes(CALL_KEY)) {
    const callable = `(...args) => ${variables[keys.indexOf(CALL_KEY)]}(...args)`;
    value = `Object.defineProperties(${callable}, Object.getOwnPropertyDescriptors(${value}))`;
  }
  return [evaluation(calls, fields, file), ...methods, `const $$value = Object.freeze(${value});`];
}

function methodWrapper(calls: Calls, member: ExportedMember, variable: string): string {
  const { linker } = calls;
  const { key, parameters: declared = [] } = member.summary;
  const label = key === CALL_KEY ? 'the function' : `\`${key}\``;
  const names = declared.map(({ name }, index) => variableFor(name, index, isRuntimeName));
  const fewest = declared.filter(({ optional }) => !optional).length;
  const about = (path: string): string => `${quote(path)}, ${quote(label)}`;
  const expect = (value: string, kind: string, path: string): string =>
    `${linker.use('expectKind')}(${value}, "${kind}", ${about(path)});`;

  /** The statements that prepare an argument, the tests of its form, and the Wasm parameters that it becomes. */
  const taken = member.parameters.map(({ form, isRequired, isDoubtful, crossing }, index) => {
    const [name, path] = [names[index], declared[index].name];
    const kind = crossing === 'any' ? form && scalarKindOf(form) : crossing;
    if (kind && isRequired) return { statements: [expect(name, kind, path)], tests: [], values: [name] };
    const given = index < fewest ? [`${linker.use('expectGiven')}(arguments.length > ${index}, ${about(path)});`] : [];
    if (isDoubtful) return { statements: given, tests: [], values: [`typeof ${name} === "number" ? ${name} : 0`] };
    if (kind) return { statements: given, tests: [`typeof ${name} === "${kind}"`], values: [name] };
    const fields = (form && spreadFieldsOf(form)) ?? [];
    const values = fields.map((_, field) => `$$field${index}_${field}`);
    const reads = fields.map((field, at) => `const ${values[at]} = ${property(name, field.key, true)};`);
    if (isRequired) {
      const refuse = ({ key: field, form: { kind: wanted } }: FieldForm): string =>
        `${linker.use('refuseField')}(${name}, ${quote(field)}, "${wanted}", ${about(path)}, ${quote(calls.describePlace(member.span))});`;
      const checks = fields.map((field, at) => `if (typeof ${values[at]} !== "${field.form.kind}") ${refuse(field)}`);
      return { statements: [...given, ...reads, ...checks], tests: [], values };
    }
    const tests = fields.map((field, at) => `typeof ${values[at]} === "${field.form.kind}"`);
    return { statements: [...given, ...reads], tests: fields.length > 0 ? [...tests, isPlain(name)] : [], values };
  });

  const writers: string[] = [];
  const callWith = (count: number): string[] => {
    const { typed, generic } = member.entries[count - fewest];
    const fallback = generic ? [`return ${calls.call(generic, names.slice(0, count))};`] : [];
    if (!typed) return fallback;
    const tests = taken.slice(0, count).flatMap((each) => each.tests);
    const onTape = member.parameters
      .slice(0, count)
      .flatMap(({ form }, index) => (form && usesTape(form) ? [{ form, index }] : []));
    if (onTape.length > 0) {
      const writer = `$$write${variable}$${count}`;
      writers.push(
        tapeWriter(
          writer,
          onTape.map(({ form }) => form),
          linker,
        ),
      );
      tests.push(`${writer}(${onTape.map(({ index }) => names[index]).join(', ')})`);
    }
    const flags = names
      .slice(0, count)
      .flatMap((name, index) => (member.parameters[index].isDoubtful ? [`typeof ${name} !== "number"`] : []));
    const call = `return ${calls.call(typed, [...taken.slice(0, count).flatMap(({ values }) => values), ...flags])};`;
    return tests.length > 0 ? [`if (${tests.join(' && ')}) ${call}`, ...fallback] : [call];
  };

  // As in JavaScript, `undefined` at the end of the arguments asks for the default.
  const statements: string[] = [];
  for (let count = fewest; count < names.length; count++) {
    const omitted = names.slice(count).map((name) => `${name} === undefined`);
    statements.push(
      `if (${omitted.join(' && ')}) {\n${indent(callWith(count).join('\n'))}\n}`,
      ...taken[count].statements,
    );
  }
  statements.push(...callWith(names.length));

  // An argument of another kind is let in, since the call may not mind. If the call fails, that is the likely cause.
  const blame = declared.flatMap(({ name, type: { kind } }, index) => {
    if (member.parameters[index].isRequired || (kind !== 'number' && kind !== 'string' && kind !== 'boolean'))
      return [];
    return [`${index < fewest ? '' : `if (${names[index]} !== undefined) `}${expect(names[index], kind, name)}`];
  });
  const prefixes = member.entries.flatMap(({ typed, generic }) =>
    [typed, generic].flatMap((entry) => entry?.prefix ?? []),
  );
  const checks = taken.slice(0, fewest).flatMap((each) => each.statements);
  const body = [...checks, calls.guard(statements.join('\n'), label, prefixes, blame)].join('\n');
  return [...writers, `function ${variable}(${names.join(', ')}) {\n${indent(body)}\n}`].join('\n\n');
}
