// What `y check --explain` prints: the inferred types, and what the compiler made of them.

import { specialiseFor } from '../boundary/goals.ts';
import { Summaries } from '../boundary/summary.ts';
import { Usage } from '../boundary/usage.ts';
import type { Checked } from '../check/check.ts';
import { findFaults } from '../check/faults.ts';
import { insightInto } from '../check/insight.ts';
import { memberText, signatureText, typeText } from '../check/type-text.ts';
import { functionsOf } from '../ir/graph.ts';
import { lower } from '../lower/module.ts';
import { chooseFlatLists } from '../passes/flat-lists/choose.ts';
import { prepare } from '../passes/schedule.ts';
import { libraryFile } from '../resolve/library.ts';
import { CALL_KEY, type Field } from '../source/ast.ts';
import { describePlace, type Span } from '../source/source.ts';
import { postorder } from '../support/graphs.ts';
import { calleesOf, type Instance, isLibrary, operationsIn } from '../types/typed-tree.ts';
import { describeExports } from './exports.ts';

const CONVERTERS = ['internal/js.y', 'internal/from-js.y', 'internal/to-js.y', 'internal/tape.y'];

function section(title: string, lines: readonly string[]): string {
  return [`${title}:`, ...(lines.length > 0 ? [...new Set(lines)] : ['none']).map((line) => `  ${line}`)].join('\n');
}

export function explain(checked: Checked): string {
  const { program } = checked.solver;
  const usage = new Usage(program);
  const isProgram = usage.calls.size === 0 || usage.calls.has('main');
  const typed = specialiseFor(program, isProgram ? { kind: 'program', render: 'text' } : { kind: 'library' });
  // In generic code every check is left to run time, so it is left out.
  const roots = typed.parts.flatMap(({ exports }) => exports.map(({ instance }) => instance)).filter(isTypedCode);
  const instances = postorder(roots, (instance) => calleesOf(instance).filter(isTypedCode));
  const checks = findFaults(
    roots.map((instance) => [instance, 'conditional']),
    () => true,
    (callee) => isTypedCode(callee) && !isConversion(callee),
  )
    .runTimeChecks.filter(({ span }) => !isLibrary(span))
    .sort((a, b) => a.span.start - b.span.start);
  const [types, dictLines] = [fieldTypes(checked, instances, usage), dicts(instances)];
  // Last, since it uses up the typed trees.
  const modules = typed.parts.map(lower);
  for (const module of modules) prepare(module, {});
  const choices = modules
    .flatMap((module) => chooseFlatLists(functionsOf(module)))
    .filter(({ record }) => record.description);
  const lists = choices.map(({ record, obstacle, walks }) => {
    const leaps = [...new Set(walks.flatMap(({ func }) => (func.method ? [`\`${func.method.name}\``] : [])))];
    return `${record.description}: ${obstacle ? `linked, because ${obstacle}` : `a flat array${leaps.length > 0 ? `; O(1): ${leaps.join(', ')}` : ''}`}`;
  });
  const sections = [
    section('Types', types),
    ...(typed.plans ? [section('Exports', describeExports(typed.plans, modules, usage))] : []),
    section('Recursive shapes', lists),
    section('Dicts', dictLines),
    section(
      'Checks left to run time',
      checks.map(({ span, problem }) => `${describePlace(span)}: fails if ${problem().message}`),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}

function isTypedCode({ world }: Instance): boolean {
  return world === 'typed';
}

/** The library's code for values that cross to or from JavaScript, whose checks are none of the user's. */
function isConversion({ method, isBridge }: Instance): boolean {
  return isBridge || CONVERTERS.some((name) => method.span.source === libraryFile(name).source);
}

function fieldTypes(checked: Checked, instances: readonly Instance[], usage: Usage): string[] {
  const { program } = checked.solver;
  const { tree, source } = program.graph.entry;
  const record = tree.kind === 'member' ? tree.target : tree;
  if (record.kind !== 'record') return [typeText(checked.entry.result.type)];
  const summaries = new Summaries(usage);
  const insight = insightInto(checked);
  const describe = (field: Field): string[] => {
    const { text, span } = field.key;
    if (field.kind === 'data') return [`${text}: ${insight.describeAt(source, span.start) ?? 'nothing'}`];
    const typed = instances.filter(({ method }) => method.span === span && method.literal && !method.isDefault);
    const call = usage.calls.get(text);
    const isExported = call && !usage.calls.has('main');
    if (typed.length > 0 && !isExported) return typed.map(signatureText);
    if (call) return [memberText(summaries.ofCall(call))];
    return [
      `${text === CALL_KEY ? '' : text}(${field.parameters.map(({ name }) => name.text).join(', ')}) is never called`,
    ];
  };
  return record.fields.flatMap(describe);
}

function dicts(instances: readonly Instance[]): string[] {
  const inLibrary = (instance: Instance): Instance[] =>
    calleesOf(instance).filter(({ method }) => isLibrary(method.span));
  const lines: [Span, string][] = [];
  for (const operation of instances.flatMap(({ body }) => operationsIn(body))) {
    if (operation.kind !== 'call' || isLibrary(operation.span) || !isLibrary(operation.callee.method.span)) continue;
    const { callee, span } = operation;
    if (callee.method.name !== 'dict' && callee.method.name !== CALL_KEY) continue;
    for (const isHashed of postorder([callee], inLibrary).flatMap((instance) => instance.dicts)) {
      lines.push([
        span,
        isHashed ? 'hashed' : 'scanned, because no hash can be derived from its equality; give it a method `hash(key)`',
      ]);
    }
  }
  return lines.sort(([a], [b]) => a.start - b.start).map(([span, text]) => `${describePlace(span)}: ${text}`);
}
