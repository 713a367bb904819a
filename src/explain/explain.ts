// What `y check --explain` prints: the inferred types, and what the compiler made of them.

import { givesRecords, specialiseFor, type Usage, usageOfMethods } from '../boundary/goals.ts';
import type { Checked } from '../check/check.ts';
import { findFaults } from '../check/faults.ts';
import { insightInto } from '../check/insight.ts';
import { signatureText, typeText } from '../check/type-text.ts';
import { functionsOf } from '../ir/graph.ts';
import { lower } from '../lower/module.ts';
import type { Goal } from '../model/compiled-module.ts';
import { chooseFlatLists } from '../passes/flat-lists/choose.ts';
import { prepare } from '../passes/schedule.ts';
import { CALL_KEY, type Field } from '../source/ast.ts';
import { describePlace, type Span } from '../source/source.ts';
import { postorder } from '../support/graphs.ts';
import { calleesOf, type Instance, isLibrary, operationsIn } from '../types/typed-tree.ts';

function section(title: string, lines: readonly string[]): string {
  return [`${title}:`, ...(lines.length > 0 ? [...new Set(lines)] : ['none']).map((line) => `  ${line}`)].join('\n');
}

export function explain(checked: Checked): string {
  const { program } = checked.solver;
  const usage = usageOfMethods(program);
  const typed = specialiseFor(program, goalFor(usage));
  const instances = postorder(
    typed.exports.map(({ instance }) => instance),
    calleesOf,
  );
  const module = lower(typed);
  prepare(module, {});
  const choices = chooseFlatLists(functionsOf(module)).filter(({ record }) => record.description);
  const lists = choices.map(({ record, obstacle, walks }) => {
    const leaps = [...new Set(walks.flatMap(({ func }) => (func.method ? [`\`${func.method.name}\``] : [])))];
    return `${record.description}: ${obstacle ? `linked, because ${obstacle}` : `a flat array${leaps.length > 0 ? `; O(1): ${leaps.join(', ')}` : ''}`}`;
  });
  const checks = findFaults(
    typed.exports.map(({ instance }) => [instance, 'conditional']),
    () => true,
  )
    .runTimeChecks.filter(({ span }) => !isLibrary(span))
    .sort((a, b) => a.span.start - b.span.start);
  const sections = [
    section('Types', fieldTypes(checked, instances, usage)),
    section('Recursive shapes', lists),
    section('Dicts', dicts(instances)),
    section(
      'Checks left to run time',
      checks.map(({ span, problem }) => `${describePlace(span)}: fails if ${problem().message}`),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}

/**
 * A module of methods is explained as `y build` compiles it, and any other file as `y run` does. Methods that take
 * any JavaScript value are left out if there are others, since all of their checks are left to run time.
 */
function goalFor(usage: ReadonlyMap<string, Usage>): Goal {
  if (usage.size === 0 || usage.has('main')) return { kind: 'program', render: 'text' };
  const typed = [...usage].filter(([, { parameters }]) => !parameters.includes('any')).map(([key]) => key);
  const scalar = typed.filter((key) => !givesRecords(usage.get(key)));
  return { kind: 'library', only: [scalar, typed].find((keys) => keys.length > 0) };
}

function fieldTypes(checked: Checked, instances: readonly Instance[], usage: ReadonlyMap<string, Usage>): string[] {
  const { program } = checked.solver;
  const { tree, source } = program.graph.entry;
  const record = tree.kind === 'member' ? tree.target : tree;
  if (record.kind !== 'record') return [typeText(checked.entry.result.type)];
  const insight = insightInto(checked);
  const describe = (field: Field): string[] => {
    const { text, span } = field.key;
    if (field.kind === 'data') return [`${text}: ${insight.describeAt(source, span.start) ?? 'nothing'}`];
    const typed = instances.filter(({ method }) => method.span === span && method.literal && !method.isDefault);
    if (typed.length > 0) return typed.map(signatureText);
    const used = usage.get(text);
    const parameters = field.parameters.map(({ name }, index) =>
      used ? `${name.text}: ${used.parameters[index]}` : name.text,
    );
    return [
      `${text === CALL_KEY ? '' : text}(${parameters.join(', ')})${used ? `: ${typeText(used.result)}` : ' is never called'}`,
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
