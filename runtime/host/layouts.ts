// Lets records that are built one after another from the same keys share their layout.

import type { Flag, Index } from '../host-types.ts';

const SLOTS = 66;

const recentLayouts: unknown[] = [];

/** @contained */
export function hasRecentLayout(slot: Index): Flag {
  return recentLayouts[slot] === undefined ? 0 : 1;
}

/** @contained */
export function recentLayout(slot: Index): unknown {
  return recentLayouts[slot];
}

/** @contained */
export function keepLayout(slot: Index, layout: unknown): void {
  if (slot < SLOTS) recentLayouts[slot] = layout;
}
