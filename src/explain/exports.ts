// Says which exports need generic code, why, and what it costs.

import { needsGenericEntry, type Plan } from '../boundary/tiers.ts';
import type { Usage } from '../boundary/usage.ts';
import { functionsOf, instructionsOf } from '../ir/graph.ts';
import type { Func, IrModule } from '../ir/nodes.ts';
import { CALL_KEY } from '../source/ast.ts';

function sizeOf(functions: readonly Func[]): number {
  return functions.reduce((total, func) => total + instructionsOf(func).length, 0);
}

export function describeExports(
  plans: ReadonlyMap<string, Plan>,
  modules: readonly IrModule[],
  usage: Usage,
): string[] {
  const lines = [...plans].map(([key, plan]) => `${key === CALL_KEY ? 'the function' : key}: ${tierOf(plan, usage)}`);
  if (![...plans.values()].some(needsGenericEntry)) return lines;
  const functions = modules.flatMap(functionsOf);
  const share = sizeOf(functions.filter(({ prefersSize }) => prefersSize)) / sizeOf(functions);
  return [
    ...lines,
    `generic code is ${Math.round(100 * share)}% of the module; \`--export\` keeps only the exports that you name`,
  ];
}

function tierOf(plan: Plan, { demands }: Usage): string {
  const { call, required, reason } = plan;
  const named = (isChosen: (index: number) => boolean): string =>
    call.method.parameters
      .flatMap(({ variable }, index) => (isChosen(index) ? [`\`${variable.name}\``] : []))
      .join(', ');
  if (reason === 'helper') return 'generic, because another export calls it, and a typed copy of it would be large';
  if (reason === 'function') return 'generic, because it gives a function that keeps what it was given';
  if (reason === 'misuse') return 'generic, because it keeps a record that it is given, or looks at all of its fields';
  if (reason === 'arguments') {
    const formless = named((index) => !demands.formsOf({ ...call, parameters: [call.parameters[index]] }));
    return `generic, because its uses give no one shape for ${formless}`;
  }
  return needsGenericEntry(plan)
    ? `typed, with generic code for other values of ${named((index) => !required[index])}`
    : 'typed';
}
