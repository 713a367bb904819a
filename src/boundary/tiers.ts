// Chooses the code that each exported method gets. docs/architecture.md describes the three tiers.

import { type Form, scalarKindOf } from '../model/compiled-module.ts';
import { CALL_KEY } from '../source/ast.ts';
import { remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';
import { hasMethod, holdsMethods } from '../types/shapes.ts';
import { calleesOf, type Instance, operationsIn } from '../types/typed-tree.ts';
import { escaping, partsOf } from './demands.ts';
import type { Call, Usage } from './usage.ts';

/** The size, in operations, of the typed copies that helpers may have in all: this, and a share of the other exports'. */
const HELPER_ALLOWANCE = 1200;
const HELPER_SHARE = 0.1;
/** A helper of a larger closed program never has both a typed and a generic copy. */
const SMALL_PROGRAM = 300;

export interface Plan {
  readonly call: Call;
  /** Absent if it has only generic code. */
  forms: readonly Form[] | undefined;
  /** Why it has none. */
  reason?: 'arguments' | 'helper' | 'function' | 'misuse';
  /** For each parameter, its form if every other value fails. */
  readonly required: readonly (Form | undefined)[];
  /** Any parameter that is not required is used as a number or not at all, so typed code serves for every value. */
  readonly poisons: boolean;
  /** Another export calls it. */
  readonly isHelper: boolean;
  /** It takes and gives only scalars, and no other export is built on it. */
  readonly isClosed: boolean;
}

export function makeGeneric(plan: Plan, reason: Plan['reason']): void {
  Object.assign(plan, { forms: undefined, reason });
}

export function needsGenericEntry({ forms, required, poisons }: Plan): boolean {
  return !forms || (required.includes(undefined) && !poisons);
}

/** Whether a generic entry must be able to look into its arguments. */
export function looksInside({ call, required }: Plan, { demands }: Usage): boolean {
  return call.parameters.some((unknown, index) => {
    const form = required[index];
    if (form && scalarKindOf(form)) return false;
    const isScalar = ['number', 'string', 'boolean', 'comparable', 'none'].includes(demands.of(unknown));
    return !isScalar || partsOf(unknown).length > 0 || demands.isGuarded(unknown) || demands.has(unknown, 'seen whole');
  });
}

export function planExports(usage: Usage, keys: readonly string[]): Map<string, Plan> {
  const { demands, solver } = usage;
  const { helpers, wrappers } = callersAmong([...usage.calls.values()]);
  const isKnownKey = (key: string): boolean => solver.program.survey.knownKeys.has(key);
  const plans = keys.flatMap((key): Plan[] => {
    const call = usage.calls.get(key);
    if (!call) return [];
    const forms = demands.formsOf(call);
    const givesScalars = call.root.result.type.every(({ kind }) => kind !== 'shape' && kind !== 'list');
    const isClosed = !!forms?.every(scalarKindOf) && givesScalars && (!helpers.has(call) || wrappers.has(call));
    const required = demands.requiredForms(call, isKnownKey);
    const leaving = escaping(call);
    const poisons = call.parameters.every(
      (each, index) => required[index] || (demands.isOnlyNumber(each) && !leaving.has(each)),
    );
    return [
      {
        call,
        forms,
        poisons,
        isHelper: helpers.has(call) && !isClosed,
        reason: forms ? undefined : 'arguments',
        required,
        isClosed,
      },
    ];
  });
  // A combinator's typed copy would only build a function for generic code to convert.
  for (const plan of plans) {
    const givesFunction = plan.call.root.result.type.some((atom) => hasMethod(atom, CALL_KEY));
    if (givesFunction && plan.forms?.every(scalarKindOf) === false && needsGenericEntry(plan))
      makeGeneric(plan, 'function');
  }
  const isHelper = (plan: Plan): boolean => plan.isHelper;
  const closed = postorder(
    plans.filter(({ isClosed }) => isClosed).map(({ call }) => call.root),
    calleesOf,
  );
  const inClosed = new Set(sizeOf(closed) > SMALL_PROGRAM ? closed.map(({ method }) => method) : []);
  for (const plan of plans.filter(isHelper))
    if (plan.forms && inClosed.has(plan.call.method) && needsGenericEntry(plan)) makeGeneric(plan, 'helper');
  if (plans.some(needsGenericEntry) || closed.length > 0) {
    const others = plans.filter((plan) => !isHelper(plan)).map(({ call }) => call.root);
    limitHelpers(plans.filter(isHelper), HELPER_ALLOWANCE + HELPER_SHARE * sizeOf(postorder(others, calleesOf)));
  }
  return new Map(plans.map((plan) => [plan.call.key, plan]));
}

/** The calls whose methods another reaches, and those of them that only methods with no parameters do, such as `main`. */
function callersAmong(calls: readonly Call[]): { helpers: Set<Call>; wrappers: Set<Call> } {
  const reachedBy = (callers: readonly Call[]): Set<Call> => {
    // Each specialisation remembers two of the methods that lead to it, which tells whether one is not its own.
    const sources = new Map<Instance, Set<Call>>();
    for (const call of callers) {
      const isNews = (instance: Instance): boolean => {
        const known = remember(sources, instance, () => new Set());
        return known.size < 2 && !known.has(call) && !!known.add(call);
      };
      postorder([call.root], (instance) => calleesOf(instance).filter(isNews));
    }
    const methods = new Set(
      [...sources].flatMap(([{ method }, from]) => ([...from].some((call) => call.method !== method) ? [method] : [])),
    );
    return new Set(calls.filter(({ method }) => methods.has(method)));
  };
  const helpers = reachedBy(calls);
  const used = reachedBy(calls.filter(({ parameters }) => parameters.length > 0));
  return { helpers, wrappers: new Set([...helpers].filter((call) => !used.has(call))) };
}

function sizeOf(instances: readonly Instance[]): number {
  return instances.reduce((total, { body }) => total + operationsIn(body).length, 0);
}

/** A typed helper repeats code that its callers have too, so only the smallest get one. */
function limitHelpers(helpers: readonly Plan[], allowance: number): void {
  const sizeUpTo = ({ call }: Plan): number => {
    let size = 0;
    postorder([call.root], (instance) => {
      size += sizeOf([instance]);
      return size > allowance ? [] : calleesOf(instance);
    });
    return holdsMethods(call.root.result.type) ? Number.POSITIVE_INFINITY : size;
  };
  const sized = helpers.filter(({ forms }) => forms).map((plan) => ({ plan, size: sizeUpTo(plan) }));
  let spent = 0;
  for (const { plan, size } of sized.sort((a, b) => a.size - b.size)) {
    spent += size;
    if (spent > allowance) makeGeneric(plan, 'helper');
  }
}
