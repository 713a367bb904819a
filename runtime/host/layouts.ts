// Lets records that are built one after another from the same keys share their layout.

import type { Flag, Index } from '../host-types.ts';

const MOST_KEYS = 32;

/** By the number of keys. */
const recentLayouts: unknown[] = [];

/** @contained */
export function hasRecentLayout(count: Index): Flag {
  return recentLayouts[count] === undefined ? 0 : 1;
}

/** @contained */
export function recentLayout(count: Index): unknown {
  return recentLayouts[count];
}

/** @contained */
export function keepLayout(count: Index, layout: unknown): void {
  if (count <= MOST_KEYS) recentLayouts[count] = layout;
}
