// The definitions of a library's exports, in its glue.

import type { CompiledModule, Crossing, ExportedMember } from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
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
}

/** How generated code calls the instance. */
interface Calls {
  readonly linker: Linker;
  /** An expression that calls a Wasm export. */
  call(name: string, args: readonly string[], result?: Crossing): string;
  /** Wraps statements that call Wasm. `entry` is what errors call them. */
  guard(statements: string, entry: string): string;
}

/** Statements that evaluate the file, and define `$$value` and the variable of each member. `file` is a literal. */
export function exportDefinitions(module: CompiledModule, instance: LinkedInstance, file: string): string[] {
  if (!module.library) throw new Error('the module was not compiled as a library');
  const { members, value } = module.library;
  const calls = callsTo(module, instance);
  return members
    ? recordDefinitions(calls, members, file)
    : [evaluation(calls, [['$$value', calls.call('value', [], value)]], file)];
}

function callsTo(module: CompiledModule, { linker, wasm, explain }: LinkedInstance): Calls {
  return {
    linker,
    call: (name, args, result) => `${wasm}[${quote(name)}](${args.join(', ')})${result === 'boolean' ? ' !== 0' : ''}`,
    guard(statements, entry) {
      const guarded = `try {\n${indent(statements)}\n} catch ($$error) {\n  throw ${explain}($$error, ${quote(entry)});\n}`;
      if (!module.wasmExports.includes('enter')) return guarded;
      return `const $$contexts = ${wasm}.enter();\n${guarded} finally {\n  ${wasm}.leave($$contexts);\n}`;
    },
  };
}

/** Evaluates the file, then gives each variable its value. */
function evaluation(calls: Calls, variables: readonly (readonly [string, string])[], file: string): string {
  const assignments = variables.map(([variable, value]) => `${variable} = ${value};`);
  const declaration = variables.length > 0 ? `let ${variables.map(([variable]) => variable).join(', ')};\n` : '';
  return declaration + calls.guard([`${calls.call('init', [])};`, ...assignments].join('\n'), `the module ${file}`);
}

function recordDefinitions(calls: Calls, members: readonly ExportedMember[], file: string): string[] {
  const keys = members.map(({ summary }) => summary.key);
  const variables = keys.map(memberVariable);
  const fields = members.flatMap(({ summary, result }, index) =>
    summary.parameters ? [] : [[variables[index], calls.call(`get:${summary.key}`, [], result)] as const],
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
  const { key, parameters = [] } = member.summary;
  const label = key === CALL_KEY ? 'the function' : `\`${key}\``;
  const names = parameters.map(({ name }, index) => variableFor(name, index, isRuntimeName));
  const required = parameters.filter(({ optional }) => !optional).length;

  const check = (index: number): string[] => {
    const crossing = member.parameters[index];
    const about = `${quote(parameters[index].name)}, ${quote(label)}`;
    if (crossing !== 'any') return [`${calls.linker.use('expectKind')}(${names[index]}, "${crossing}", ${about});`];
    return index < required ? [`${calls.linker.use('expectGiven')}(arguments.length > ${index}, ${about});`] : [];
  };
  const callWith = (count: number): string =>
    `return ${calls.call(`call:${key}:${count}`, names.slice(0, count), member.result)};`;

  // As in JavaScript, `undefined` at the end of the arguments asks for the default.
  const statements: string[] = [];
  for (let count = required; count < names.length; count++) {
    const omitted = names.slice(count).map((name) => `${name} === undefined`);
    statements.push(`if (${omitted.join(' && ')}) ${callWith(count)}`, ...check(count));
  }
  statements.push(callWith(names.length));
  const checks = names.slice(0, required).flatMap((_, index) => check(index));
  const body = [...checks, calls.guard(statements.join('\n'), label)].join('\n');
  return `function ${variable}(${names.join(', ')}) {\n${indent(body)}\n}`;
}
