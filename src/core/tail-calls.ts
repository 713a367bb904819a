// Finds the calls that stand in tail position.

import type { Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import type { Core, Method } from './tree.ts';

const known = new WeakMap<Method, Set<Span>>();

function tailsOf(core: Core): Core[] {
  if (core.kind === 'if') return [...core.arms.map((arm) => arm.body), core.otherwise];
  if (core.kind === 'coalesce') return [core.right];
  if (core.kind !== 'block') return [];
  const last = core.bindings[core.bindings.length - 1];
  return [core.result.kind === 'variable' && core.result.variable === last.variable ? last.value : core.result];
}

export function tailCallsOf(method: Method): ReadonlySet<Span> {
  return remember(known, method, () => {
    const tails = [method.body];
    for (const core of tails) for (const inner of tailsOf(core)) tails.push(inner);
    return new Set(tails.filter(({ kind }) => kind === 'call' || kind === 'invoke').map(({ span }) => span));
  });
}
